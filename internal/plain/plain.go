// Package plain presents a folder of Markdown files as a [site.Site], as its
// repository's host would show them.
package plain

import (
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"bindery/internal/diag"
	"bindery/internal/outline"
	"bindery/internal/site"
	"bindery/internal/source"
	"bindery/internal/textenc"
)

// summaryFile is the navigation, if the folder has it, as in a GitBook.
const summaryFile = "SUMMARY.md"

// Load reads the Markdown files in the site's folder, and lists the other files
// that they mention.
func Load(_ fs.FS, opts site.Options, log *diag.Log) *site.Site {
	s := source.NewSite(opts, ".", "", log)
	source.AddFiles(s, source.Walk(s.FS, ".", notIgnored(opts.Repository), log), false, log)
	s.Files = mentioned(s.Files, s.Pages)
	if home := slices.IndexFunc(s.Pages, func(p *site.Page) bool { return p.URL == "/" }); home >= 0 {
		s.Description = s.Pages[home].Description
		if title := outline.Title(s.Pages[home]); title != "Home" {
			s.Title = title
		}
	}
	s.Generator = generator{s}
	return s
}

type generator struct{ site *site.Site }

func (g generator) Menus(file string, log *diag.Log) []site.Menu {
	if file != "" {
		return source.NamedMenu(g.site, file, log)
	}
	summary := g.site.PageByPath(summaryFile)
	if summary == nil {
		return nil
	}
	// A summary in the everyday sense links to few of the pages.
	entries := source.Summary(summaryFile, strings.Repeat("\n", summary.BodyLine-1)+summary.Body)
	if 2*g.countPages(entries) < len(g.site.Pages)-1 {
		return nil
	}
	return source.Menus(summaryFile, entries)
}

func (g generator) countPages(entries []site.Entry) (n int) {
	for _, e := range entries {
		if n += g.countPages(e.Children); g.site.PageByPath(e.Target) != nil {
			n++
		}
	}
	return n
}

func (generator) Expander(*diag.Log) site.ExpandFunc {
	return func(page *site.Page) site.Expansion { return site.Expansion{Body: page.Body} }
}

// notIgnored leaves out what is hidden, installed, built or ignored by Git.
func notIgnored(repo site.Repository) source.Filter {
	var ignored source.Patterns
	read := func(dir string) {
		if text, err := textenc.ReadFile(repo.Root, path.Join(dir, ".gitignore")); err == nil {
			ignored.Add(dir, text)
		}
	}
	above := "."
	for name := range strings.SplitSeq(repo.Dir, "/") {
		read(above)
		if above = path.Join(above, name); ignored.Match(above, true) {
			ignored = source.Patterns{} // the user asks for what Git ignores
		}
	}
	return source.Filter{
		Enter: func(dir string) { read(path.Join(repo.Dir, dir)) },
		Skip: func(name string, isDir bool) bool {
			return source.IsHidden(name) || isDir && isInstalled(repo, name) || ignored.Match(path.Join(repo.Dir, name), isDir)
		},
	}
}

func isInstalled(fsys fs.FS, dir string) bool {
	switch path.Base(dir) {
	case "node_modules", "bower_components", "jspm_packages", "vendor", "venv", "site-packages", "__pycache__", "Pods", "_site":
		return true
	}
	return source.Exists(fsys, dir+"/pyvenv.cfg") || source.Exists(fsys, dir+"/CACHEDIR.TAG")
}

// mentioned returns the files whose name stands in a page, so that a build does
// not publish all of a repository's code.
func mentioned(files []site.File, pages []*site.Page) []site.File {
	if len(files) == 0 {
		return nil
	}
	seen := make(map[string]bool, len(files))
	for _, f := range files {
		seen[lastWord(f.Path)] = false
	}
	for _, p := range pages {
		for word := range strings.FieldsFuncSeq(norm.NFC.String(p.Body), endsName) {
			if decoded, err := url.PathUnescape(word); err == nil && decoded != word {
				word = lastWord(decoded)
			}
			if _, isFile := seen[word]; isFile {
				seen[word] = true
			}
		}
	}
	return slices.DeleteFunc(files, func(f site.File) bool { return !seen[lastWord(f.Path)] })
}

func endsName(r rune) bool { return r <= ' ' || strings.ContainsRune(`/\()<>"'#?=,`, r) }

func lastWord(name string) string {
	name = strings.TrimRightFunc(name, endsName)
	return norm.NFC.String(name[strings.LastIndexFunc(name, endsName)+1:])
}
