package loader

import (
	"io/fs"

	"bindery/internal/diag"
	"bindery/internal/jekyll"
	"bindery/internal/site"
)

// generator is a tool that sites are written for.
type generator struct {
	detect func(fs.FS) bool
	load   func(fs.FS, site.Options, *diag.Log) *site.Site
}

// generators are tried in order. The last also reads a folder that none claims.
var generators = []generator{
	{jekyll.Detect, jekyll.Load},
}

func detect(fsys fs.FS) generator {
	for _, g := range generators {
		if g.detect(fsys) {
			return g
		}
	}
	return generators[len(generators)-1]
}
