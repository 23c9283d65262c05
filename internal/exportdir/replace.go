package exportdir

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"bindery/export"
	"bindery/internal/atomicfile"
)

// stageName is the folder in which new files wait until all are on the disk.
const stageName = ".bindery-stage"

// replacement is the way from the export in a locked folder to a new one.
type replacement struct {
	root             *os.Root
	list             string
	changed          []export.File
	unchanged, stale []string
}

func (r *replacement) run() error {
	// A kill may have left either folder behind.
	sweep := func() {
		r.root.RemoveAll(stageName)
		os.RemoveAll(atomicfile.TempName(r.root.Name()))
	}
	sweep()
	defer sweep()
	for _, f := range append(r.changed, export.File{Name: listName, Text: r.list}) {
		if err := r.makeAt(path.Join(stageName, f.Name), func(name string) error { return r.root.WriteFile(name, []byte(f.Text), 0o666) }); err != nil {
			return inFile(f.Name, err)
		}
	}
	if len(r.changed)+len(r.stale) > 1 && r.canSwap() {
		if swapped, err := r.swap(); swapped || err != nil {
			return err
		}
	}
	return r.moveFiles()
}

// makeAt calls create, and again after making the folder if that is missing.
func (r *replacement) makeAt(name string, create func(name string) error) error {
	if err := create(name); !os.IsNotExist(err) {
		return err
	}
	if err := r.root.MkdirAll(path.Dir(name), 0o777); err != nil {
		return err
	}
	return create(name)
}

// canSwap reports whether nobody would miss the folder itself: it holds nothing
// but the export, and is not where the user stands.
func (r *replacement) canSwap() bool {
	here, _ := filepath.Abs(".")
	here, _ = filepath.EvalSymlinks(here)
	if rel, err := filepath.Rel(r.root.Name(), here); err == nil && filepath.IsLocal(rel) {
		return false
	}
	ours := map[string]bool{".": true, atomicfile.LockName: true, listName: true}
	for _, name := range slices.Concat(r.stale, strings.Split(r.list, "\n")) {
		for name = path.Clean(name); !ours[name]; name = path.Dir(name) {
			ours[name] = true
		}
	}
	return nil == fs.WalkDir(r.root.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		if name == stageName {
			return fs.SkipDir
		}
		if err == nil && (!ours[name] || entry.Type()&fs.ModeSymlink != 0) {
			return fs.ErrExist
		}
		return err
	})
}

// swap puts the stage in the folder's place in one step, if the system can.
func (r *replacement) swap() (bool, error) {
	for _, name := range append(r.unchanged, atomicfile.LockName) {
		if r.makeAt(path.Join(stageName, name), func(link string) error { return r.root.Link(name, link) }) != nil {
			return false, nil
		}
	}
	dir := r.root.Name()
	stage, beside := filepath.Join(dir, stageName), atomicfile.TempName(dir)
	info, err := os.Stat(dir)
	if err != nil || os.Chmod(stage, info.Mode()) != nil || os.Rename(stage, beside) != nil {
		return false, nil
	}
	if exchange(beside, dir) != nil {
		return false, os.Rename(beside, stage)
	}
	return true, nil
}

// moveFiles replaces the files one by one. The list changes after the stale
// ones have gone and before new ones come, so that after a kill it lacks none.
func (r *replacement) moveFiles() error {
	for _, name := range r.stale { // first, also as a new name may differ only in letter case
		if err := remove(r.root, name); err != nil {
			return err
		}
	}
	for _, f := range slices.Insert(r.changed, 0, export.File{Name: listName}) {
		if err := r.makeAt(f.Name, func(name string) error { return r.root.Rename(path.Join(stageName, name), name) }); err != nil {
			return err
		}
	}
	return nil
}

// remove removes a file, and the folders that it leaves empty.
func remove(root *os.Root, name string) error {
	err := root.Remove(name)
	for folder := path.Dir(name); err == nil && folder != "."; folder = path.Dir(folder) {
		if info, err := root.Lstat(folder); err != nil || !info.IsDir() || root.Remove(folder) != nil {
			break
		}
	}
	return err
}

// inFile makes an error name the export's file, not the staged one.
func inFile(name string, err error) error {
	if fault, ok := err.(*fs.PathError); ok {
		return &fs.PathError{Op: "write", Path: name, Err: fault.Err}
	}
	return err
}
