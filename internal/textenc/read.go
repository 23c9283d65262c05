package textenc

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"

	"bindery/internal/diag"
)

// MaxSize is the most bytes that a file which is read as text may have.
const MaxSize = 64 << 20

var (
	errTooLarge = errors.New("it is larger than 64 MiB, the limit for a text file; split it, or exclude it")
	errNotAFile = errors.New("it is not a file")
)

// ReadFile returns the decoded text of a regular file.
func ReadFile(fsys fs.FS, name string) (string, error) { return ReadChecked(fsys, name, nil) }

// ReadChecked is like [ReadFile], and warns as [Check] does.
func ReadChecked(fsys fs.FS, name string, log *diag.Log) (string, error) {
	file, err := fsys.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	var raw bytes.Buffer
	if info, err := file.Stat(); err == nil {
		switch {
		case !info.Mode().IsRegular():
			return "", &fs.PathError{Op: "read", Path: name, Err: errNotAFile}
		case info.Size() > MaxSize:
			return "", &fs.PathError{Op: "read", Path: name, Err: errTooLarge}
		}
		raw.Grow(int(info.Size()) + bytes.MinRead)
	}
	if err := Fill(&raw, file); err != nil {
		return "", err
	}
	Check(name, raw.Bytes(), log)
	return Decode(raw.Bytes()), nil
}

// ReadPath returns the bytes of a file or a pipe that the user named. Its error
// does not repeat the name.
func ReadPath(name string) (raw []byte, err error) {
	file, err := os.Open(name)
	if err == nil {
		defer file.Close()
		raw, err = ReadAll(file)
	}
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Err
	}
	return raw, err
}

// ReadAll is like [io.ReadAll], up to [MaxSize].
func ReadAll(r io.Reader) ([]byte, error) {
	var raw bytes.Buffer
	err := Fill(&raw, r)
	return raw.Bytes(), err
}

// Fill appends the rest of r to raw, unless that makes it larger than [MaxSize].
func Fill(raw *bytes.Buffer, r io.Reader) error {
	const usualSize = 1 << 20 // up to which asking for the size costs more than it saves
	if n, err := raw.ReadFrom(io.LimitReader(r, usualSize)); err != nil || n < usualSize && raw.Len() <= MaxSize {
		return err
	}
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > MaxSize {
				return errTooLarge
			}
			raw.Grow(max(0, int(info.Size())-raw.Len()) + bytes.MinRead)
		}
	}
	_, err := raw.ReadFrom(io.LimitReader(r, int64(MaxSize+1-raw.Len())))
	if err == nil && raw.Len() > MaxSize {
		return errTooLarge
	}
	return err
}
