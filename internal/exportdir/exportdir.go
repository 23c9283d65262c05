// Package exportdir keeps the files of one export in a folder that may hold
// other files too. A list in the folder says which are the export's.
package exportdir

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bindery/export"
	"bindery/internal/atomicfile"
	"bindery/internal/site"
)

const listName = ".bindery-export"

// Read returns the export that is in a folder: the files on its list, and any
// with the name of a wanted one. A folder that does not exist holds none.
func Read(dir string, wanted []export.File) ([]export.File, error) {
	root, err := os.OpenRoot(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer root.Close()
	return read(root, wanted)
}

func read(root *os.Root, wanted []export.File) (files []export.File, err error) {
	list, err := root.ReadFile(listName)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, inFolder(root, err)
	}
	names := strings.FieldsFunc(string(list), func(r rune) bool { return r == '\n' || r == '\r' })
	isWanted := map[string]bool{}
	for _, f := range wanted {
		names, isWanted[f.Name] = append(names, f.Name), true
	}
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name] {
			continue
		}
		seen[name] = true
		text, err := root.ReadFile(name)
		if err != nil && isWanted[name] && !errors.Is(err, fs.ErrNotExist) {
			return nil, inFolder(root, err)
		}
		// A listed file that has lost its stamp is now the user's.
		if err == nil && (isWanted[name] || site.IsExport(string(text))) {
			files = append(files, export.File{Name: name, Text: string(text)})
		}
	}
	return files, nil
}

// Write replaces the export in a folder. It overwrites and removes nothing but
// files of an earlier export, and only once all the new ones are on the disk.
// Runs on one folder take turns.
func Write(dir string, files []export.File) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	physical, err := filepath.Abs(dir)
	if err == nil {
		physical, err = filepath.EvalSymlinks(physical)
	}
	if err != nil {
		return err
	}
	unlock, err := atomicfile.Lock(physical)
	if err != nil {
		return err
	}
	defer unlock()
	root, err := os.OpenRoot(physical)
	if err != nil {
		return err
	}
	defer root.Close()
	earlier, err := read(root, files)
	if err != nil {
		return err
	}
	old := map[string]string{}
	for _, f := range earlier {
		if old[f.Name] = f.Text; f.Text != "" && !site.IsExport(f.Text) {
			return fmt.Errorf("%s is not an earlier export, and would be overwritten; name another folder", filepath.Join(dir, f.Name))
		}
	}
	var list strings.Builder
	r := replacement{root: root}
	for _, f := range files {
		list.WriteString(f.Name + "\n")
		if text, exists := old[f.Name]; exists && text == f.Text {
			r.unchanged = append(r.unchanged, f.Name)
		} else {
			r.changed = append(r.changed, f)
		}
		delete(old, f.Name)
	}
	r.list, r.stale = list.String(), slices.Collect(maps.Keys(old))
	return inFolder(root, r.run())
}

func inFolder(root *os.Root, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", root.Name(), err)
	}
	return nil
}
