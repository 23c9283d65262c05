// Package nav arranges a site's pages into the tree of sections, groups and
// pages that its navigation describes.
//
// Of the site's candidates for a navigation, [Build] takes the one that reaches
// most pages. A site without any is arranged by its folders.
//
// An entry with a target finds its page by source path or URL. An entry with
// only a title finds it by slug, nearest context first: in the folder that its
// section and groups spell (slug.md, slug/index.md), anywhere under its group
// or section, anywhere in the site or its content_dirs, and last by the title
// in a page's front matter. All entries get their turn at one step before any
// goes on to the next, so a page belongs to the entry that matches it best. An
// entry with children only takes a page that lies with them.
//
// No page is in a tree twice. An entry without a page is left out with a
// warning, and so is a group that has nothing left in it.
package nav

import (
	"bindery/internal/site"
	"bindery/loader"
)

// Options are the choices of [Build]. The zero value needs no configuration.
type Options struct {
	// File is the navigation file, relative to the site's folder. If it is
	// empty, `nav` in bindery.yml names the file, or else it is looked for.
	File string

	// Unlisted appends the pages that the navigation does not reach, in a last
	// section "Other pages".
	Unlisted bool
}

// Tree is a site's navigation with its pages looked up.
type Tree struct {
	File     string // the navigation file; empty if front matter or folders gave the tree
	Sections []*Node
	Warnings []loader.Diagnostic

	// Selected holds the slugs of what [Tree.Select] was asked for: a, b and c
	// for "a/b" and "c". It is empty for a whole site.
	Selected []string

	// listed is the navigation as it is written, repeated and missing pages
	// included, since a selection may need what the whole tree leaves out.
	listed []*Node
}

// Node is a section, a group, a page or a link that leaves the site.
type Node struct {
	Title    string // plain text
	Slug     string // what [Tree.Select] knows the node by
	Path     string // the page's source file; empty for a heading without a page
	URL      string // set only for an entry that leads to something other than a page
	Children []*Node

	warnings []loader.Diagnostic
	repeat   bool // Path belongs to another node, unless that one is not selected
}

// Build finds the site's navigation and the page of each of its entries. It is
// an error if a navigation file was named and cannot be read.
func Build(s *loader.Site, opts Options) (*Tree, error) {
	return build(site.Of(s), opts)
}
