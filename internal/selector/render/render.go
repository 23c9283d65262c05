// Package render writes what selectors have found as Markdown, JSON or plain
// text, in the shapes that mdq gives them. The Markdown is made anew from the
// tree; package excerpt keeps a text's own bytes.
package render

import (
	"bindery/internal/mdtree"
	"bindery/internal/selector"
)

// Result is one element that was found.
type Result struct {
	Node *mdtree.Node
	Doc  *selector.Document
	Page string // the source file of a site's page, else empty
	URL  string // of that page
}

// LinkFormat is a way to write links.
type LinkFormat string

// The formats.
const (
	NeverInline LinkFormat = "never-inline" // inline links become numbered references
	Keep        LinkFormat = "keep"
	Inline      LinkFormat = "inline"
)

// Position is where definitions go.
type Position string

// The positions.
const (
	AfterSection  Position = "section"
	AfterDocument Position = "doc"
)

// Options are the choices of the writers.
type Options struct {
	LinkFormat        LinkFormat
	LinkPos           Position
	FootnotePos       Position
	RenumberFootnotes bool
	WrapWidth         int  // 0 for none
	Breaks            bool // a rule between results, or in plain text a blank line between blocks
}
