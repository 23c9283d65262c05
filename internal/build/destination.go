package build

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"bindery/internal/output"
	"bindery/internal/site"
)

// DefaultDir returns the folder that a site builds to, from the site's own.
func DefaultDir(s *site.Site) string {
	// A site's configuration cannot send files out of its folder; only the user can.
	if dir := filepath.FromSlash(s.Destination); filepath.IsLocal(dir) {
		return dir
	}
	return "_site"
}

// Destination returns dir as a place to write the plan to, unless it holds the
// site's source. The plan loses the files that were read from inside dir.
func Destination(s *site.Site, plan *output.Plan, dir string) (output.Destination, error) {
	home, target := site.Physical(s.Dir), site.Physical(dir)
	source := filepath.Join(home, filepath.FromSlash(cmp.Or(s.ContentDir, ".")))
	holdsSource := fmt.Errorf("%s holds the site's source, which a build there would overwrite; name another folder", dir)
	if _, inside := within(target, source); inside {
		return output.Destination{}, holdsSource
	}
	name, inside := within(home, target)
	if !inside {
		return output.Destination{Dir: dir}, nil
	}
	isInside := func(f output.File) bool { return strings.HasPrefix(f.Source, filepath.ToSlash(name)+"/") }
	if slices.ContainsFunc(plan.Files, func(f output.File) bool { return isInside(f) && f.IsPage() && s.PageByPath(f.Source) != nil }) {
		return output.Destination{}, holdsSource
	}
	plan.Files = slices.DeleteFunc(plan.Files, isInside)
	return output.Destination{Dir: dir, Customary: name == filepath.Clean(DefaultDir(s))}, nil
}

// within returns the path of name from dir, and whether it is dir or lies in it.
func within(dir, name string) (string, bool) {
	rel, err := filepath.Rel(dir, name)
	return rel, err == nil && filepath.IsLocal(rel)
}
