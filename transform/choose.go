package transform

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"bindery/internal/diag"
	"bindery/internal/site"
	"bindery/nav"
)

// choose copies nodes without the pages that are left out, and without the
// headings that then stand over nothing.
func (b *binder) choose(nodes []*nav.Node) (kept []*nav.Node) {
	for _, n := range nodes {
		chosen := *n
		chosen.Children = b.choose(n.Children)
		if n.Path != "" && !b.wants(n.Path) {
			chosen.Path = ""
		}
		if len(b.opts.Include) > 0 {
			chosen.URL = "" // it has no source to match
		}
		isUnchanged := chosen.Path == n.Path && chosen.URL == n.URL && len(n.Children) == 0
		if isUnchanged || chosen.Path != "" || chosen.URL != "" || len(chosen.Children) > 0 {
			kept = append(kept, &chosen)
		}
	}
	return kept
}

func (b *binder) wants(file string) bool {
	if page := b.site.PageByPath(file); page != nil && !b.opts.IgnoreOptOut && optsOut(page) {
		return false
	}
	matchesFile := func(glob string) bool { return matches(glob, file) }
	return (len(b.opts.Include) == 0 || slices.ContainsFunc(b.opts.Include, matchesFile)) && !slices.ContainsFunc(b.opts.Exclude, matchesFile)
}

func optsOut(page *site.Page) bool {
	exported := page.FrontMatter.Get("export")
	return exported == false || exported == "false"
}

// matches reports whether a glob matches a file or a folder above it.
func matches(glob, file string) bool {
	glob = strings.TrimPrefix(path.Clean(filepath.ToSlash(glob)), "/")
	for ; file != "." && file != "/"; file = path.Dir(file) {
		if glob == file || doublestar.MatchUnvalidated(glob, file) {
			return true
		}
	}
	return glob == "."
}

func (b *binder) checkGlobs() {
	for _, glob := range slices.Concat(b.opts.Include, b.opts.Exclude) {
		if !doublestar.ValidatePattern(filepath.ToSlash(glob)) {
			b.log.Errorf(diag.Position{}, "%q is not a valid glob; close its brackets and braces", glob)
		} else if !slices.ContainsFunc(b.site.Pages, func(p *site.Page) bool { return matches(glob, p.Path) }) {
			b.log.Warnf(diag.Position{}, "%q matches no page; globs match source paths from the site's folder, and ** crosses folders", glob)
		}
	}
}
