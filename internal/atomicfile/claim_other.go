//go:build !(linux || darwin || freebsd || netbsd || openbsd || dragonfly)

package atomicfile

import (
	"errors"
	"os"
	"runtime"
	"syscall"
	"time"
)

// hold has nothing to do on Windows, where a file that is open cannot be removed.
func hold(*os.File) (release func()) { return func() {} }

// removeWhenFree waits until nobody has a file open, and removes it.
func removeWhenFree(name string) error {
	const sharingViolation = syscall.Errno(32)
	if runtime.GOOS != "windows" {
		return errors.ErrUnsupported
	}
	for {
		if err := os.Remove(name); !errors.Is(err, sharingViolation) {
			return err
		}
		time.Sleep(20 * time.Millisecond)
	}
}
