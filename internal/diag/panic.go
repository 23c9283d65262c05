package diag

import (
	"fmt"
	"os"
)

// Guard calls work, and turns a panic in it into an error that names the file
// that was being worked on, if there is one. With GOTRACEBACK set it lets the
// panic through.
func Guard(file string, work func() error) (err error) {
	returned := false
	defer func() {
		if !returned && !WantsTraceback() {
			err = Errorf(Position{File: file}, "%s", PanicMessage(recover()))
		}
	}()
	err = work()
	returned = true
	return err
}

// Guard is like the function [Guard], and records the error.
func (l *Log) Guard(file string, work func()) {
	if err := Guard(file, func() error { work(); return nil }); err != nil {
		l.Fail(Position{}, err)
	}
}

// WantsTraceback reports whether the user has asked to see where a panic arose.
func WantsTraceback() bool { return os.Getenv("GOTRACEBACK") != "" }

// PanicMessage says what a panic was, and how to see where.
func PanicMessage(cause any) string {
	return fmt.Sprintf("%v; this is a fault of bindery, and GOTRACEBACK=1 shows where", cause)
}
