// Package starter writes a small site to start from.
package starter

import (
	"embed"
	"errors"
	"io/fs"
	"os"
	"path"
	"strings"
)

//go:embed all:site
var files embed.FS

// Write puts the starter site in dir. It returns the files that it wrote, and
// those that it left alone because they were there already.
func Write(dir string) (written, kept []string, err error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, nil, err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, nil, err
	}
	defer root.Close()
	err = fs.WalkDir(files, "site", func(source string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		name := strings.TrimPrefix(source, "site/")
		if err = create(root, name, source); errors.Is(err, fs.ErrExist) {
			kept = append(kept, name)
			return nil
		} else if err == nil {
			written = append(written, name)
		}
		return err
	})
	return written, kept, err
}

func create(root *os.Root, name, source string) error {
	content, err := files.ReadFile(source)
	if err != nil {
		return err
	}
	if err := root.MkdirAll(path.Dir(name), 0o777); err != nil {
		return err
	}
	file, err := root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return errors.Join(err, file.Close())
}
