// Package source holds what the generators without templates share: finding a
// site's files, reading its pages, including files from its repository, and
// reading a navigation that is written as a Markdown list.
package source

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/output"
)

const exportFolder = "exports"

// Filter chooses the files of a walk.
type Filter struct {
	Enter func(dir string)                   // if set, is told of a folder before its entries
	Skip  func(name string, isDir bool) bool // if set, leaves out a file or a whole folder
}

// Walk returns the sorted paths of the regular files below dir, without earlier
// builds and the site's folder of exports.
func Walk(fsys fs.FS, dir string, filter Filter, log *diag.Log) []string {
	w := walker{fsys: fsys, filter: filter, log: log}
	w.walk(dir, true)
	slices.Sort(w.files)
	return w.files
}

type walker struct {
	fsys   fs.FS
	filter Filter
	log    *diag.Log
	files  []string
}

func (w *walker) walk(dir string, isTop bool) {
	entries, err := fs.ReadDir(w.fsys, dir)
	if err != nil {
		w.log.Warnf(diag.Position{File: dir}, "this folder is left out: %s", Explain(err))
	}
	if !isTop && output.IsDestination(entries) {
		return
	}
	if w.filter.Enter != nil {
		w.filter.Enter(dir)
	}
	for _, entry := range entries {
		name, mode := path.Join(dir, entry.Name()), entry.Type()
		switch {
		case name == exportFolder && mode.IsDir(), w.skips(name, mode.IsDir()):
		case mode.IsDir():
			w.walk(name, false)
		case mode.IsRegular():
			w.files = append(w.files, name)
		case mode&fs.ModeSymlink != 0:
			w.follow(name)
		}
	}
}

func (w *walker) skips(name string, isDir bool) bool {
	return w.filter.Skip != nil && w.filter.Skip(name, isDir)
}

func (w *walker) follow(name string) {
	target, err := fs.Stat(w.fsys, name)
	switch {
	case err != nil:
		if IsMarkdown(name) || path.Ext(name) == "" {
			w.log.Warnf(diag.Position{File: name}, "this link is left out: %s", Explain(err))
		}
	case target.Mode().IsRegular():
		w.files = append(w.files, name)
	case target.IsDir() && !w.skips(name, true) && !w.isAbove(target, name):
		w.walk(name, false)
	}
}

// isAbove reports whether folder holds name, so that to enter it is to loop.
func (w *walker) isAbove(folder fs.FileInfo, name string) bool {
	for {
		name = path.Join(name, "..")
		above, err := fs.Stat(w.fsys, name)
		if err != nil || os.SameFile(above, folder) {
			return err == nil
		}
	}
}

// IsHidden reports whether a file's name starts with a dot.
func IsHidden(name string) bool { return strings.HasPrefix(path.Base(name), ".") }

// Exists reports whether fsys has a file or a folder of that name.
func Exists(fsys fs.FS, name string) bool {
	_, err := fs.Stat(fsys, name)
	return err == nil
}

// Relative returns the path of name from dir, which holds it.
func Relative(dir, name string) string { return strings.TrimPrefix(name, dir+"/") }
