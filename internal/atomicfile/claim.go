package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// LockName is the file that is in a folder while it is locked.
const LockName = ".bindery-lock"

// Lock waits until no other run has locked a folder, and locks it. The lock of a
// run that was killed holds nobody up.
func Lock(dir string) (unlock func(), err error) {
	file, release, err := claim(filepath.Join(dir, LockName))
	if err != nil {
		return nil, about(dir, err)
	}
	return func() {
		err := os.Remove(file.Name())
		file.Close()
		if err != nil { // Windows removes no open file
			os.Remove(file.Name())
		}
		release()
	}, nil
}

// claim creates a file that is the caller's until release. If the name is
// another run's it waits, and if that run is dead it takes the name over, so
// that what kills leave behind does not pile up.
func claim(name string) (file *os.File, release func(), err error) {
	for {
		file, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		switch {
		case err == nil:
			if release = hold(file); isAt(file, name) {
				return file, release, nil
			}
			file.Close() // another run took it for abandoned before it was held
			release()
		case !errors.Is(err, fs.ErrExist):
			return nil, nil, err
		default:
			if err := removeWhenFree(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
				name = filepath.Join(filepath.Dir(name), ".bindery-"+rand.Text()+".tmp") // it is not ours to remove
			}
		}
	}
}

func isAt(file *os.File, name string) bool {
	opened, err := file.Stat()
	if err != nil {
		return true // nothing says otherwise
	}
	named, err := os.Lstat(name)
	return err == nil && os.SameFile(opened, named)
}
