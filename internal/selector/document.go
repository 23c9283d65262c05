package selector

import (
	"strings"

	"bindery/internal/mdtree"
)

// Section is the kind of a node whose children are a heading and all that
// follows it, up to the next heading of its level or above.
const Section mdtree.Kind = -1

// Document is a text as selectors see it: headings own what follows them,
// definitions stand outside the tree, and rows have the cells that were written.
type Document struct {
	Source      string
	Root        *mdtree.Node
	Definitions []*mdtree.Node // of links and footnotes, in the order of the source

	footnotes map[string]*mdtree.Node
}

// NewDocument parses a text.
func NewDocument(source string) *Document {
	d := &Document{Source: source, Root: mdtree.Parse(source, mdtree.Options{}), footnotes: map[string]*mdtree.Node{}}
	d.arrange(d.Root)
	if strings.Contains(source, "[^") {
		for _, n := range append([]*mdtree.Node{d.Root}, d.Definitions...) {
			d.demoteUndefined(n)
		}
	}
	return d
}

// NewBody parses the text below a heading, where a rule opens no front matter.
// Selectors see its sections as deeper by some levels.
func NewBody(text string, deeper int) *Document {
	d := NewDocument("\n" + text)
	for n := range d.Root.All() {
		if n.Kind == Section {
			n.Level = min(n.Level+deeper, maxLevel)
		}
	}
	return d
}

// Footnote returns the definition of a label, or nil.
func (d *Document) Footnote(label string) *mdtree.Node { return d.footnotes[LabelKey(label)] }

// LabelKey is the same for labels that name the same link or footnote.
func LabelKey(label string) string { return strings.ToLower(strings.Join(strings.Fields(label), " ")) }

func (d *Document) arrange(parent *mdtree.Node) {
	blocks := parent.Children
	parent.Children = nil
	open := []*mdtree.Node{parent}
	for _, n := range blocks {
		switch n.Kind {
		case mdtree.Definition:
			d.Definitions = append(d.Definitions, n)
			continue
		case mdtree.Footnote:
			d.Definitions = append(d.Definitions, n)
			if d.Footnote(n.Value) == nil {
				d.footnotes[LabelKey(n.Value)] = n
			}
			d.arrange(n)
			continue
		case mdtree.Quote, mdtree.List, mdtree.Item:
			d.arrange(n)
		case mdtree.Table:
			for _, row := range n.Children[1:] {
				d.restoreCells(row)
			}
		case mdtree.Heading:
			for len(open) > 1 && open[len(open)-1].Level >= n.Level {
				open = open[:len(open)-1]
			}
			n = &mdtree.Node{Kind: Section, Range: n.Range, Level: n.Level, Children: []*mdtree.Node{n}}
		}
		for _, section := range open[1:] {
			section.End = n.End
		}
		owner := open[len(open)-1]
		if owner.Children = append(owner.Children, n); n.Kind == Section {
			open = append(open, n)
		}
	}
}

// demoteUndefined makes text of references to no footnote, such as [^a-z].
func (d *Document) demoteUndefined(root *mdtree.Node) {
	for n := range root.All() {
		if n.Kind == mdtree.FootnoteRef && d.Footnote(n.Value) == nil {
			n.Kind, n.Value = mdtree.Text, d.Source[n.Start:n.End]
		}
	}
}

// restoreCells undoes the parser's fitting of a row to its header.
func (d *Document) restoreCells(row *mdtree.Node) {
	last := row.Children[len(row.Children)-1]
	for len(row.Children) > 1 && last.Start == row.End {
		row.Children = row.Children[:len(row.Children)-1]
		last = row.Children[len(row.Children)-1]
	}
	bar := strings.IndexByte(d.Source[min(last.End, row.End):row.End], '|')
	if bar < 0 {
		return
	}
	start := last.End + bar + 1
	for end := start; start < row.End; end++ {
		if end == row.End || d.Source[end] == '|' && d.Source[end-1] != '\\' {
			row.Children = append(row.Children, d.extraCell(start, end))
			start = end + 1
		}
	}
}

// extraCell parses a cell beyond the header's width, as a header of its own.
func (d *Document) extraCell(start, end int) *mdtree.Node {
	for n := range mdtree.Parse("|"+d.Source[start:end]+" |\n|-|", mdtree.Options{}).All() {
		if n.Kind == mdtree.Cell {
			for inner := range n.All() {
				inner.Start, inner.End = min(inner.Start+start-1, end), min(inner.End+start-1, end)
			}
			return n
		}
	}
	return &mdtree.Node{Kind: mdtree.Cell, Range: mdtree.Range{Start: start, End: end}}
}

// SplitInfo returns a code block's language, and the words after it.
func SplitInfo(code *mdtree.Node) (language, metadata string) {
	if end := strings.IndexAny(code.Info, " \t"); end >= 0 {
		return code.Info[:end], strings.TrimSpace(code.Info[end:])
	}
	return code.Info, ""
}

// CodeBody returns a code block's text without its last line end.
func CodeBody(code *mdtree.Node) string { return strings.TrimSuffix(code.Value, "\n") }

// Text returns what matchers see of inline nodes: their words and their HTML.
func Text(nodes []*mdtree.Node) string {
	var text strings.Builder
	for _, n := range nodes {
		for inner := range n.All() {
			text.WriteString(ownText(inner))
		}
	}
	return text.String()
}

func ownText(n *mdtree.Node) string {
	switch n.Kind {
	case mdtree.Text, mdtree.InlineCode, mdtree.InlineHTML:
		return n.Value
	case mdtree.SoftBreak, mdtree.HardBreak:
		return "\n"
	}
	return ""
}
