package loader

import (
	"io/fs"
	"os"
	"syscall"
)

// folder is the file system of an os.Root that opens files without blocking.
// A named pipe then cannot hang a run, and the os package makes four system
// calls fewer for each file.
type folder struct {
	rootFS
	root *os.Root
}

type rootFS interface {
	fs.StatFS
	fs.ReadDirFS
	fs.ReadLinkFS
}

func newFolder(root *os.Root) fs.FS { return folder{root.FS().(rootFS), root} }

func (f folder) Open(name string) (fs.File, error) {
	if !fs.ValidPath(name) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	file, err := f.root.OpenFile(name, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	return file, nil
}
