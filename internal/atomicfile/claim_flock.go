//go:build linux || darwin || freebsd || netbsd || openbsd || dragonfly

package atomicfile

import (
	"errors"
	"os"
	"syscall"
)

// hold locks a file until release, even if it is closed before that. Where the
// file system has no locks it does nothing, and removeWhenFree fails.
func hold(file *os.File) (release func()) {
	syscall.ForkLock.RLock() // a Sass compiler must not inherit the lock
	fd, err := syscall.Dup(int(file.Fd()))
	syscall.CloseOnExec(fd)
	syscall.ForkLock.RUnlock()
	if err != nil {
		return func() {}
	}
	flock(fd)
	return func() { syscall.Close(fd) }
}

// removeWhenFree waits until nobody holds a file, and removes it if it is still there.
func removeWhenFree(name string) error {
	file, err := os.OpenFile(name, os.O_RDONLY|syscall.O_NOFOLLOW|syscall.O_NONBLOCK, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	if err := flock(int(file.Fd())); err != nil || !isAt(file, name) {
		return err
	}
	return os.Remove(name)
}

func flock(fd int) error {
	for {
		if err := syscall.Flock(fd, syscall.LOCK_EX); !errors.Is(err, syscall.EINTR) {
			return err
		}
	}
}
