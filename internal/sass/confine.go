package sass

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bindery/internal/diag"
)

// The compilers cannot be told to stay in a folder, so a sheet's imports are
// followed here first, to every file that they could mean.

// maxNames ends a walk through links that give one file ever more names.
const maxNames = 32

// importWalk looks for an import that leaves a root.
type importWalk struct {
	Options
	listings map[string][]fs.DirEntry
	seen     map[string]bool
	names    map[string]int // how many of seen are each physical file
}

// checkImports fails if a sheet, or one that it imports, names a file outside opts.Root.
func checkImports(sheet Sheet, opts Options) error {
	w := importWalk{opts, map[string][]fs.DirEntry{}, map[string]bool{}, map[string]int{}}
	return w.sheet(sheet.At, sheet.Text, opts.Dir)
}

func (w importWalk) sheet(at diag.Position, text, dir string) error {
	for offset, name := range importsOf(text) {
		for _, file := range w.candidates(name, dir) {
			if w.seen[file] {
				continue
			}
			w.seen[file] = true
			physical, err := filepath.EvalSymlinks(file)
			if err != nil {
				continue
			}
			if rel, err := filepath.Rel(w.Root, physical); err != nil || !filepath.IsLocal(rel) {
				at.Line += strings.Count(text[:offset], "\n")
				return diag.Errorf(at, "cannot import %s: it is outside the repository; move it inside, or name a folder that holds it with --root", name)
			}
			if w.names[physical]++; w.names[physical] > maxNames {
				at.Line += strings.Count(text[:offset], "\n")
				return diag.Errorf(at, "cannot import %s: symbolic links lead to it in a circle; remove one of them", name)
			}
			if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() {
				continue
			}
			imported, _ := os.ReadFile(file) // the compiler reports what cannot be read
			shown, _ := filepath.Rel(w.Dir, file)
			if err := w.sheet(diag.Position{File: filepath.ToSlash(shown), Line: 1}, string(imported), filepath.Dir(file)); err != nil {
				return err
			}
		}
	}
	return nil
}

// candidates returns the files that an import in dir could mean.
func (w importWalk) candidates(name, dir string) (files []string) {
	for _, base := range append([]string{dir, w.Dir}, w.LoadPaths...) {
		for _, from := range follow(w.Dir, base) {
			for _, target := range follow(from, name) {
				files = slices.Concat(files, w.filesNamed(target), w.filesNamed(filepath.Join(target, "index")))
			}
		}
	}
	return files
}

// follow returns where a path can lead from dir. After a symbolic link, ".." is
// the link's folder to a compiler, but the one above its target to the system.
func follow(dir, name string) []string {
	name = filepath.FromSlash(name)
	if filepath.IsAbs(name) {
		volume := filepath.VolumeName(name)
		dir, name = volume+string(filepath.Separator), name[len(volume):]
	}
	places := []string{dir}
	for step := range strings.SplitSeq(name, string(filepath.Separator)) {
		var next []string
		for _, place := range places {
			next = append(next, filepath.Join(place, step))
			if step != ".." {
				continue
			}
			if physical, err := filepath.EvalSymlinks(place); err == nil {
				next = append(next, filepath.Dir(physical))
			}
		}
		slices.Sort(next)
		places = slices.Compact(next)
	}
	return places
}

// filesNamed returns the files that have a name, but for a partial's underscore
// and a style sheet's extension.
func (w importWalk) filesNamed(name string) (files []string) {
	dir, base := filepath.Split(name)
	entries, known := w.listings[dir]
	if !known {
		entries, _ = os.ReadDir(dir) // most places that an import could mean do not exist
		w.listings[dir] = entries
	}
	for _, entry := range entries {
		for _, have := range [...]string{entry.Name(), strings.TrimPrefix(entry.Name(), "_")} {
			if len(have) >= len(base) && strings.EqualFold(have[:len(base)], base) && !entry.IsDir() &&
				slices.Contains([]string{"", ".scss", ".sass", ".css", ".import.scss", ".import.sass"}, have[len(base):]) {
				files = append(files, dir+entry.Name())
			}
		}
	}
	return files
}
