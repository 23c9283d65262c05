package transform

import (
	"slices"

	"bindery/internal/markdown"
	"bindery/internal/rewrite"
	"bindery/internal/slug"
)

// Heading is a heading of a chapter.
type Heading struct {
	Level  int    // past six it is written as a bold line
	Anchor string // in the book, without "#"; empty for a bold line
	ID     string // on the live page; empty for the chapter's own heading, and if it has none
}

// outline is what a Chapter keeps of its draft, to name its headings when asked.
type outline struct {
	own      Heading
	headings []*rewrite.Heading
	anchors  []string
	dialect  markdown.Dialect
	body     span // the headings to which the generator gives ids

	picked []Heading // stands for all the rest once selectors have cut the book
}

// span is a range of indexes.
type span struct{ start, end int }

// Headings returns the headings that [Bind] wrote in a chapter, its own first.
func (c Chapter) Headings() []Heading {
	o := c.outline
	if o == nil {
		return []Heading{{Level: c.Depth}}
	}
	if o.picked != nil {
		return slices.Clone(o.picked)
	}
	headings := []Heading{o.own}
	var kramdown markdown.KramdownIDs
	var github slug.Set
	for i, h := range o.headings {
		var id string
		switch {
		case len(h.IDs) > 0:
			id = h.IDs[len(h.IDs)-1]
		case i < o.body.start || i >= o.body.end:
		case o.dialect == markdown.Kramdown:
			id = kramdown.Next(h.SourceText)
		default:
			id = github.Unique(slug.GitHub(h.SourceText))
		}
		if !h.Redundant {
			headings = append(headings, Heading{Level: h.Level, Anchor: o.anchors[i], ID: id})
		}
	}
	return headings
}
