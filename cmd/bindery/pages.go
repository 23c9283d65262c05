package main

import (
	"fmt"
	"slices"

	"bindery/loader"
	"bindery/nav"
	"bindery/transform"
)

// sitePages returns the transformed pages of the site in r.dir, in navigation
// order, each standing alone. It prints the site's warnings and faults.
func (r *reporter) sitePages() ([]transform.Chapter, error) {
	site, err := r.load(loader.Options{})
	if err != nil {
		return nil, r.failure(err)
	}
	defer site.Close()

	tree, err := nav.Build(site, nav.Options{})
	if err != nil {
		return nil, r.failure(err)
	}
	r.diagnostics(tree.Warnings)

	book, err := transform.Bind(site, tree, transform.Options{Standalone: true})
	if err != nil {
		return nil, r.failure(err)
	}
	r.diagnostics(book.Warnings)

	pages := slices.DeleteFunc(book.Chapters, func(c transform.Chapter) bool { return c.Path == "" })
	if len(pages) == 0 {
		return nil, fmt.Errorf("found no pages in %s; name the folder that holds the site", r.dir)
	}
	return pages, nil
}
