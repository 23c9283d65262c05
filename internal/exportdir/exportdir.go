// Package exportdir keeps the files of one export in a folder that may hold
// other files too. A list in the folder says which are the export's.
package exportdir

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"bindery/export"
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
func Write(dir string, files []export.File) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	root, err := os.OpenRoot(dir)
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
	var changed []export.File
	for _, f := range files {
		list.WriteString(f.Name + "\n")
		if old[f.Name] != f.Text {
			changed = append(changed, f)
		}
		delete(old, f.Name)
	}
	staged, err := stage(root, append(changed, export.File{Name: listName, Text: list.String()}))
	// Old files go first, as a new name may differ from one only in letter case.
	for name := range old {
		if err == nil {
			err = remove(root, name)
		}
	}
	for _, s := range staged {
		if err == nil {
			err = root.Rename(s.temp, s.name)
		}
		if err != nil {
			remove(root, s.temp)
		}
	}
	return inFolder(root, err)
}

type stagedFile struct{ temp, name string }

// stage writes each file under a hidden name beside its place.
func stage(root *os.Root, files []export.File) (staged []stagedFile, err error) {
	for _, f := range files {
		folder := path.Dir(f.Name)
		if err := root.MkdirAll(folder, 0o777); err != nil {
			return staged, err
		}
		temp := path.Join(folder, ".bindery-"+rand.Text()+".tmp")
		staged = append(staged, stagedFile{temp, f.Name})
		if err := root.WriteFile(temp, []byte(f.Text), 0o666); err != nil {
			return staged, err
		}
	}
	return staged, nil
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

func inFolder(root *os.Root, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", root.Name(), err)
	}
	return nil
}
