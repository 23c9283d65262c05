package loader

import (
	"io/fs"
	"os"
	"path"
	"sync"
	"syscall"
)

// openFlags keep a named pipe from hanging a run, and spare the os package four
// system calls for each file.
const openFlags = os.O_RDONLY | syscall.O_NONBLOCK

// folder is the file system of an os.Root. A Root opens every folder on the way
// to a file, so the last few that files were read from are kept open.
type folder struct {
	rootFS
	root *os.Root

	mu     sync.Mutex
	recent [8]subfolder
	oldest int
}

type rootFS interface {
	fs.StatFS
	fs.ReadDirFS
	fs.ReadLinkFS
}

type subfolder struct {
	name string
	root *os.Root
}

func openFolder(dir string) (*folder, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, openError(dir, err)
	}
	return &folder{rootFS: root.FS().(rootFS), root: root}, nil
}

func (f *folder) Open(name string) (fs.File, error) { return anySpelling(f.rootFS, name, f.open) }

func (f *folder) Stat(name string) (fs.FileInfo, error) {
	return anySpelling(f.rootFS, name, f.rootFS.Stat)
}

func (f *folder) ReadDir(name string) ([]fs.DirEntry, error) {
	return anySpelling(f.rootFS, name, f.rootFS.ReadDir)
}

func (f *folder) open(name string) (fs.File, error) {
	if !fs.ValidPath(name) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	if dir := f.subfolder(path.Dir(name)); dir != nil {
		// This also fails if a link leaves dir, or if dir has just been closed.
		if file, err := dir.OpenFile(path.Base(name), openFlags, 0); err == nil {
			return file, nil
		}
	}
	file, err := f.root.OpenFile(name, openFlags, 0)
	if err != nil {
		return nil, err
	}
	return file, nil
}

// subfolder returns a folder below the root, or nil.
func (f *folder) subfolder(name string) *os.Root {
	if name == "." {
		return nil
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, known := range f.recent {
		if known.name == name {
			return known.root
		}
	}
	root, err := f.root.OpenRoot(name + "/.") // so that name must be a folder, and no pipe
	if err != nil {
		return nil
	}
	f.recent[f.oldest].close()
	f.recent[f.oldest], f.oldest = subfolder{name, root}, (f.oldest+1)%len(f.recent)
	return root
}

func (f *folder) Close() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, known := range f.recent {
		known.close()
	}
	return f.root.Close()
}

func (s subfolder) close() {
	if s.root != nil {
		s.root.Close()
	}
}
