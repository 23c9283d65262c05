package site

import (
	"errors"
	"io/fs"
	"path"
)

// ErrOutside is the cause of a failure to open a file above the repository's root.
var ErrOutside = errors.New("it is outside the repository")

// Repository is the tree that a site may take files from. As a file system it
// is the site's folder, except that a name may start with "../".
type Repository struct {
	Root fs.FS
	Dir  string // the site's folder within Root
}

// Open opens a file by its path from the site's folder.
func (r Repository) Open(name string) (fs.File, error) {
	full := path.Join(r.Dir, name)
	if path.IsAbs(name) || !fs.ValidPath(full) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: ErrOutside}
	}
	return r.Root.Open(full)
}
