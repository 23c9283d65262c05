package site

import (
	"fmt"
	"os"
	"path/filepath"
)

// CheckDefaultOutput fails if a file or folder that the user has not named
// leads out of the repository through a symbolic link.
func (s *Site) CheckDefaultOutput(name string) error {
	if rel, err := filepath.Rel(s.Root, Physical(name)); err != nil || !filepath.IsLocal(rel) {
		return fmt.Errorf("%s leads out of the repository through a symbolic link; remove the link, or name the place with -o", name)
	}
	return nil
}

// Physical returns the absolute path without symbolic links, as far as it exists.
func Physical(name string) string {
	if full, err := filepath.Abs(name); err == nil {
		name = full
	}
	if _, err := os.Stat(name); err != nil && filepath.Dir(name) != name {
		return filepath.Join(Physical(filepath.Dir(name)), filepath.Base(name))
	}
	if real, err := filepath.EvalSymlinks(name); err == nil {
		return real
	}
	return name
}
