package loader

import (
	"io/fs"

	"bindery/internal/diag"
	"bindery/internal/jekyll"
	"bindery/internal/mdbook"
	"bindery/internal/mkdocs"
	"bindery/internal/plain"
	"bindery/internal/site"
)

// generator is a tool that sites are written for.
type generator struct {
	name   string
	detect func(fs.FS) bool
	load   loadFunc
}

type loadFunc func(fs.FS, site.Options, *diag.Log) *site.Site

// generators are tried in order. Jekyll is last, as GitHub Pages leaves its
// configuration in repositories whose documentation is written for another.
var generators = []generator{
	{"MkDocs", mkdocs.Detect, mkdocs.Load},
	{"mdBook", mdbook.Detect, mdbook.Load},
	{"Jekyll", jekyll.Detect, jekyll.Load},
}

func detect(fsys fs.FS, opts site.Options, log *diag.Log) loadFunc {
	for _, g := range generators {
		if g.detect(fsys) {
			return g.load
		}
	}
	if len(opts.ConfigFiles) > 0 {
		return jekyll.Load
	}
	noteSitesBelow(fsys, log)
	return plain.Load
}

// noteSitesBelow helps one who names a repository and means the site inside it.
func noteSitesBelow(fsys fs.FS, log *diag.Log) {
	for _, dir := range []string{"docs", "doc", "documentation", "guide", "book", "manual", "site", "website"} {
		below, _ := fs.Sub(fsys, dir) // the name is valid
		for _, g := range generators {
			if g.detect(below) {
				log.Add(diag.Diagnostic{Position: diag.Position{File: dir}, Severity: diag.Note,
					Message: "this " + g.name + " site is read as plain Markdown, without its navigation and templates; to get those, run bindery on this folder"})
				break
			}
		}
	}
}
