package query

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/output"
	"bindery/internal/source"
	"bindery/internal/textenc"
)

// Search says which files of a folder are read.
type Search struct {
	Hidden   bool // also names that start with a dot
	NoIgnore bool // also what .gitignore and .ignore name, and the folders that a build wrote
	Follow   bool // also symbolic links
}

// Files returns paths with each folder replaced by its Markdown files, in the
// order of their names, and each file once.
func (s Search) Files(paths []string, log *diag.Log) []string {
	w := walker{Search: s, log: log, seen: map[string]bool{}}
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			w.add(path) // reading it tells what is wrong
			continue
		}
		w.ignored = source.Patterns{}
		full := absolute(path)
		w.readRulesAbove(full)
		w.walk(path, full)
	}
	return w.files
}

type walker struct {
	Search
	log     *diag.Log
	ignored source.Patterns // over absolute paths
	seen    map[string]bool // files and folders, with links resolved
	files   []string
}

func absolute(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

func (w *walker) isNew(path string) bool {
	full := absolute(path)
	wasSeen := w.seen[full]
	w.seen[full] = true
	return !wasSeen
}

func (w *walker) add(file string) {
	if w.isNew(file) {
		w.files = append(w.files, file)
	}
}

func (w *walker) readRules(dir string) {
	if w.NoIgnore {
		return
	}
	for _, name := range []string{".gitignore", ".ignore"} {
		if raw, err := os.ReadFile(filepath.Join(dir, name)); err == nil {
			w.ignored.Add(filepath.ToSlash(dir), textenc.Decode(raw))
		}
	}
}

// readRulesAbove reads those of the folders above dir, up to the top of its
// repository, or else to the working folder.
func (w *walker) readRulesAbove(dir string) {
	var above []string
	top, here := -1, absolute(".")
	for ; ; dir = filepath.Dir(dir) {
		_, err := os.Stat(filepath.Join(dir, ".git"))
		if above = append(above, dir); err == nil || dir == here {
			top = len(above) - 1
		}
		if err == nil || dir == filepath.Dir(dir) {
			break
		}
	}
	for i := top; i > 0; i-- {
		if w.readRules(above[i]); w.ignored.Match(filepath.ToSlash(above[i-1]), true) {
			w.ignored = source.Patterns{} // the user asks for what is ignored
		}
	}
}

func (w *walker) walk(dir, full string) {
	if !w.isNew(dir) {
		return
	}
	w.readRules(full)
	entries, err := os.ReadDir(dir)
	if err != nil {
		w.log.Fail(diag.Position{File: dir}, err)
	}
	for _, entry := range entries {
		name, mode := entry.Name(), entry.Type()
		path, fullPath := filepath.Join(dir, name), filepath.Join(full, name)
		if mode&fs.ModeSymlink != 0 && w.Follow {
			if info, err := os.Stat(path); err == nil {
				mode = info.Mode()
			}
		}
		switch {
		case name == ".git", name[0] == '.' && !w.Hidden, w.ignored.Match(filepath.ToSlash(fullPath), mode.IsDir()):
		case mode.IsDir() && !w.NoIgnore && output.HoldsBuild(path):
		case mode.IsDir():
			w.walk(path, fullPath)
		case mode.IsRegular() && slices.Contains([]string{".md", ".markdown", ".mdx"}, strings.ToLower(filepath.Ext(name))):
			w.add(path)
		}
	}
}
