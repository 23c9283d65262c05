// Package atomicfile replaces files so that a reader, a crash or a second
// writer sees either the old content or the new, never a part.
package atomicfile

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file at name with what fill writes, and makes its folder
// if need be. An existing file keeps its mode, and a symbolic link its place.
// After an error the file is as it was.
func Write(name string, fill func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	old, err := os.Stat(name)
	if err == nil && !old.Mode().IsRegular() {
		return writeThrough(name, fill)
	}
	dir := filepath.Dir(name)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	temp, release, err := claim(TempName(name))
	if err != nil {
		return about(name, err)
	}
	defer release()
	if old != nil { // first, or a kill would leave a private text for all to read
		err = temp.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = fill(temp)
	}
	if closeErr := temp.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(temp.Name(), name)
	}
	if err != nil {
		os.Remove(temp.Name())
	}
	return about(name, err)
}

// WriteString is [Write] for content that is known already.
func WriteString(name, content string) error {
	return Write(name, func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	})
}

// TempName returns the name beside a file or a folder under which its next
// content is written. The leading dot hides it from site generators.
func TempName(name string) string {
	dir, base := filepath.Split(name)
	return fmt.Sprintf("%s.bindery-%08x.tmp", dir, crc32.ChecksumIEEE([]byte(base)))
}

// writeThrough serves devices and pipes, which must not be renamed over.
func writeThrough(name string, fill func(io.Writer) error) error {
	f, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(fill(f), f.Close())
}

// about makes an error name the user's file, not the temporary one.
func about(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: "write", Path: name, Err: pathErr.Err}
	}
	return err
}
