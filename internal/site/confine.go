package site

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// CheckDefaultOutput fails if a file or folder that the user has not named
// leads out of the repository through a symbolic link, or into .git, whose
// files can make Git run programs.
func (s *Site) CheckDefaultOutput(name string) error {
	rel, err := filepath.Rel(s.Root, Physical(name))
	if err != nil || !filepath.IsLocal(rel) {
		return fmt.Errorf("%s leads out of the repository through a symbolic link; remove the link, or name the place with -o", name)
	}
	if slices.Contains(strings.Split(strings.ToLower(filepath.ToSlash(rel)), "/"), ".git") {
		return fmt.Errorf("%s lies among Git's own files; name another place with -o", name)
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
