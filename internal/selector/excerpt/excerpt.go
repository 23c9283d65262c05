// Package excerpt cuts a text down to what selectors have found, or cuts that
// out of it. What remains keeps its own bytes, but for what valid Markdown
// needs: the marks of containers that are gone, and the levels of headings.
package excerpt

import (
	"strings"

	"bindery/internal/mdtree"
	"bindery/internal/selector"
)

// Cut gathers what is to be kept and dropped of one document. Dropping wins.
type Cut struct {
	doc           *selector.Document
	kept, dropped map[key]bool
	gone          map[*mdtree.Node]bool // what isGone has found
	used          map[string]bool       // labels, those of footnotes after a "^"
	cited         []*mdtree.Node        // the footnotes in use

	out      strings.Builder
	last     *mdtree.Node // written to out
	headings []Heading
}

// key is the same for a node and the copies that selectors make of it.
type key struct {
	kind  mdtree.Kind
	start int
}

func keyOf(n *mdtree.Node) key { return key{n.Kind, n.Start} }

// Heading is a heading that remains.
type Heading struct {
	Start int // in the document
	Level int // in the excerpt
}

// New returns a cut that keeps nothing yet.
func New(doc *selector.Document) *Cut {
	return &Cut{doc: doc, kept: map[key]bool{}, dropped: map[key]bool{}, gone: map[*mdtree.Node]bool{}, used: map[string]bool{}}
}

// Keep adds an element that a selector has found, or the root.
func (c *Cut) Keep(n *mdtree.Node) {
	if n.Kind == mdtree.List {
		n = n.Children[0]
	}
	if c.kept[keyOf(n)] = true; n.Kind == mdtree.Table {
		mark(c.kept, n.Children)
		mark(c.kept, n.Children[0].Children)
	}
}

// Drop removes an element that a selector has found. Of a table that is its
// rows, if the selector picks those, and else its columns.
func (c *Cut) Drop(n *mdtree.Node, by *selector.Selector) {
	switch {
	case n.Kind == mdtree.List:
		mark(c.dropped, n.Children)
	case n.Kind != mdtree.Table:
		c.dropped[keyOf(n)] = true
	case by.PicksRows():
		mark(c.dropped, n.Children[1:])
	default:
		mark(c.dropped, n.Children[0].Children)
	}
}

func mark(set map[key]bool, nodes []*mdtree.Node) {
	for _, n := range nodes {
		set[keyOf(n)] = true
	}
}

// Text returns the excerpt, to stand under a heading of the given level, with
// the definitions that it uses. It may be called once.
func (c *Cut) Text(level int) (string, []Heading) {
	c.search(c.doc.Root, level)
	c.citeNotes()
	for _, n := range c.doc.Definitions {
		if n.Kind == mdtree.Footnote && !c.uses(n) {
			c.search(n, level)
		}
	}
	c.citeNotes()
	for _, n := range c.doc.Definitions {
		if c.uses(n) {
			c.write(n, c.definition(n))
		}
	}
	return c.out.String(), c.headings
}

// search writes the kept elements in n.
func (c *Cut) search(n *mdtree.Node, level int) {
	switch {
	case c.isGone(n):
	case !c.kept[keyOf(n)]:
		for _, child := range n.Children {
			c.search(child, level)
		}
	case n.Kind == mdtree.Table:
		c.whole(c.keptOf(n), level)
	default:
		c.whole(n, level)
	}
}

// keptOf drops the rows and columns of a table that no selector has kept.
func (c *Cut) keptOf(table *mdtree.Node) *mdtree.Node {
	for _, parts := range [][]*mdtree.Node{table.Children, table.Children[0].Children} {
		for _, n := range parts {
			if !c.kept[keyOf(n)] {
				c.dropped[keyOf(n)], c.gone[n] = true, true
			}
		}
	}
	delete(c.gone, table)
	return table
}

// whole writes all of n that is not dropped.
func (c *Cut) whole(n *mdtree.Node, level int) {
	switch {
	case c.isGone(n):
		return
	case n.Kind == selector.Section:
		level = min(n.Children[0].Level, level+1)
	case n.Kind != mdtree.Root:
		c.write(n, c.lifted(n, level))
		return
	}
	for _, child := range n.Children {
		c.whole(child, level)
	}
}

// write keeps neighbouring items, and neighbouring definitions, as tight as they were.
func (c *Cut) write(n *mdtree.Node, text string) {
	if c.last != nil {
		c.out.WriteString("\n")
		if !c.isOnNextLine(n) {
			c.out.WriteString("\n")
		}
	}
	c.out.WriteString(text)
	c.last = n
}

func (c *Cut) isOnNextLine(n *mdtree.Node) bool {
	if n.Kind != c.last.Kind || n.Start < c.last.End || n.Kind != mdtree.Item && n.Kind != mdtree.Footnote && n.Kind != mdtree.Definition {
		return false
	}
	return strings.Trim(c.doc.Source[c.last.End:n.Start], " \t>") == "\n"
}

func (c *Cut) uses(definition *mdtree.Node) bool {
	if definition.Kind == mdtree.Footnote {
		return c.used["^"+selector.LabelKey(definition.Value)]
	}
	return c.used[selector.LabelKey(definition.Target.Label)]
}

// cite records the definition that n needs, if it needs one.
func (c *Cut) cite(n *mdtree.Node) {
	if n.Target != nil && n.Target.Label != "" {
		c.used[selector.LabelKey(n.Target.Label)] = true
	}
	if n.Kind != mdtree.FootnoteRef {
		return
	}
	if note := c.doc.Footnote(n.Value); note != nil && !c.uses(note) {
		c.used["^"+selector.LabelKey(n.Value)], c.cited = true, append(c.cited, note)
	}
}

// citeNotes records what the footnotes in use cite in their turn.
func (c *Cut) citeNotes() {
	for len(c.cited) > 0 {
		note := c.cited[0]
		c.cited = c.cited[1:]
		c.definition(note)
	}
}

// definition leaves a footnote's headings out of the outline, as readers do.
func (c *Cut) definition(n *mdtree.Node) string {
	defer func(headings []Heading) { c.headings = headings }(c.headings)
	return c.lifted(n, maxLevel)
}
