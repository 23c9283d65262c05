// Package check finds what is broken on a site before it is published: entries
// of the navigation without a page, dead links, anchors and images, and
// templates that do not resolve.
//
// It judges the HTML that the site serves, layouts included, and then looks for
// each dead address in the author's files. What a theme, a plugin or another
// site on the same host may supply cannot be judged, and is never an error.
package check

import (
	"slices"

	"bindery/internal/diag"
	"bindery/internal/site"
	"bindery/nav"
)

// Result is the outcome of a check.
type Result struct {
	Pages       int
	Links       int               // the links and images that lead into the site
	Diagnostics []diag.Diagnostic // ordered by file and line
}

// Site checks every page of s, whether or not tree has it. The tree is nil if
// the navigation cannot be read.
func Site(s *site.Site, tree *nav.Tree) Result {
	var log diag.Log
	w := newWebsite(s, &log)
	w.render(&log)
	if tree != nil {
		checkNavigation(s, tree, &log)
	}
	links, faults := w.judge()
	w.report(faults, &log)
	return Result{Pages: len(s.Pages), Links: links, Diagnostics: log.All()}
}

func checkNavigation(s *site.Site, tree *nav.Tree, log *diag.Log) {
	for _, d := range tree.Warnings {
		grade(d, site.Gaps{}, log)
	}
	listed := map[string]bool{}
	for nodes := slices.Clone(tree.Sections); len(nodes) > 0; {
		listed[nodes[0].Path] = true
		nodes = append(nodes[1:], nodes[0].Children...)
	}
	for _, page := range s.Pages {
		if !listed[page.Path] && page.RedirectTo == "" {
			log.Add(diag.Diagnostic{Position: diag.Position{File: page.Path}, Severity: diag.Note,
				Message: "this page is not in the navigation; list it there, or export it with --unlisted"})
		}
	}
}
