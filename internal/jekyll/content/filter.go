package content

import (
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// alwaysExcluded is what Jekyll adds to every site's `exclude`.
var alwaysExcluded = []string{
	".sass-cache", ".jekyll-cache", "gemfiles", "Gemfile", "Gemfile.lock", "node_modules",
	"vendor/bundle/", "vendor/cache/", "vendor/gems/", "vendor/ruby/",
}

// patterns are the entries of `include` or `exclude`. Each matches the paths
// that start with it, and is also a glob in which "*" matches "/" too.
type patterns []pattern

type pattern struct {
	prefix string
	glob   string // with slashes hidden; empty if prefix has no wildcard
}

func (r *reader) setFilter() {
	include := r.Config.Strings("include")
	exclude := slices.DeleteFunc(append(r.Config.Strings("exclude"), alwaysExcluded...), func(entry string) bool {
		return slices.Contains(include, entry)
	})
	r.include, r.exclude = compilePatterns(include), compilePatterns(exclude)
}

func compilePatterns(entries []string) patterns {
	var list patterns
	for _, entry := range entries {
		p := pattern{prefix: norm.NFC.String(strings.TrimLeft(entry, "/"))}
		if strings.ContainsAny(entry, "*?[") {
			p.glob = strings.ReplaceAll(hideSlashes(p.prefix), "[!", "[^")
		}
		if p.prefix != "" {
			list = append(list, p)
		}
	}
	return list
}

// hideSlashes makes path.Match treat "/" as any other character.
func hideSlashes(name string) string { return strings.ReplaceAll(name, "/", "\x00") }

func (list patterns) match(name string, isDir bool) bool {
	name = norm.NFC.String(name)
	for _, p := range list {
		if strings.HasPrefix(name, p.prefix) || isDir && strings.TrimSuffix(p.prefix, "/") == name {
			return true
		}
		if p.glob != "" {
			if matched, _ := path.Match(p.glob, hideSlashes(name)); matched { // a bad glob matches nothing
				return true
			}
		}
	}
	return false
}

// admits reports whether Jekyll reads a file or folder of the source.
func (r *reader) admits(name string, isDir bool) bool {
	base := path.Base(name)
	switch {
	case strings.HasSuffix(base, ".") || name == r.destination:
		return false
	case r.include.match(base, isDir):
		return true
	}
	return !isSpecial(base) && !r.exclude.match(relative(r.Source, name), isDir)
}

// isSpecial reports whether a name is hidden, reserved or an editor's backup.
func isSpecial(base string) bool {
	return strings.IndexByte("._#~", base[0]) >= 0 || strings.HasSuffix(base, "~")
}
