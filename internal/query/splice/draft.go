package splice

import (
	"iter"
	"slices"
	"strings"

	"bindery/internal/mdtree"
)

// Draft is a node as a query has left it.
type Draft struct {
	mdtree.Node        // its attributes; the range and the children mean nothing
	Origin      *Place // nil for a new node
	Depth       int    // how far a new item is indented when it stands alone

	parts  []*Draft
	intact bool // it is its origin, and parts is not filled

	followsDefinition bool // it is a reference whose new target is written at its definition
}

// Keep returns the draft of a node that nothing has changed.
func Keep(p *Place) *Draft { return &Draft{Node: *p.Node, Origin: p, intact: true} }

// Parts returns the draft's children.
func (d *Draft) Parts() []*Draft {
	if !d.intact {
		return d.parts
	}
	parts := make([]*Draft, len(d.Origin.Inner))
	for i := range parts {
		parts[i] = Keep(&d.Origin.Inner[i])
	}
	return parts
}

// Finish gives the draft its children, and finds out whether anything has changed.
func (d *Draft) Finish(parts []*Draft) {
	old := d.Origin
	same := old != nil && len(parts) == len(old.Inner) && d.Depth == 0 && sameAttributes(&d.Node, old.Node) &&
		(d.Target == nil || d.Target.Style == old.Target.Style)
	for i, part := range parts {
		same = same && part.intact && part.Origin == &old.Inner[i]
	}
	if d.intact = same; same {
		return
	}
	d.SetParts(parts)
	switch {
	case old == nil:
	case isIndented(&d.Node) && !isIndented(old.Node):
		d.Fenced = true // a fence without a language does the same anywhere
	case len(d.parts) < len(old.Inner):
		d.closeHoles()
	case d.Kind == mdtree.Link && d.Target.Style == mdtree.Auto && len(parts) == 1 && parts[0].intact:
		d.showAddress()
	}
}

// showAddress lets <address> stay that short when it leads somewhere else.
func (d *Draft) showAddress() {
	shown := d.parts
	address := d.Target.URL
	if !strings.HasPrefix(d.PlainText(), "mailto:") {
		address = strings.TrimPrefix(address, "mailto:")
	}
	for _, address := range []string{d.PlainText(), address} {
		d.parts = []*Draft{{Node: mdtree.Node{Kind: mdtree.Text, Value: address}}}
		if _, fits := d.autolink(); fits {
			return
		}
	}
	d.parts = shown
}

// IsIntact reports whether the draft is what its origin is.
func (d *Draft) IsIntact() bool { return d.intact }

// SetParts gives the draft its children. Inline nodes among blocks get a
// paragraph, items outside a list a list, and an empty list is left out.
func (d *Draft) SetParts(parts []*Draft) {
	d.parts, d.intact = nil, false
	var wrapper *Draft
	for _, part := range parts {
		kind, wraps := wrapperFor(d.Kind, part.Kind)
		switch {
		case !part.intact && len(part.parts) == 0 && slices.Contains([]mdtree.Kind{mdtree.List, mdtree.Paragraph, mdtree.Table, mdtree.Emphasis, mdtree.Strong, mdtree.Strikethrough}, part.Kind):
		case !wraps:
			d.parts, wrapper = append(d.parts, part), nil
		case wrapper != nil && wrapper.Kind == kind && kind != mdtree.Item && kind != mdtree.Cell:
			wrapper.parts = append(wrapper.parts, part)
		default:
			wrapper = &Draft{Node: mdtree.Node{Kind: kind, Tight: true}}
			wrapper.SetParts([]*Draft{part})
			d.parts = append(d.parts, wrapper)
		}
	}
}

func wrapperFor(parent, child mdtree.Kind) (mdtree.Kind, bool) {
	switch {
	case parent == mdtree.List:
		return mdtree.Item, child != mdtree.Item
	case parent == mdtree.Row:
		return mdtree.Cell, child != mdtree.Cell
	case !HoldsBlocks(parent):
		return parent, false
	case child == mdtree.Item:
		return mdtree.List, true
	case child == mdtree.Row:
		return mdtree.Table, true
	}
	return mdtree.Paragraph, !child.IsBlock()
}

// HoldsBlocks reports whether a kind's children may be any blocks.
func HoldsBlocks(kind mdtree.Kind) bool {
	return kind == mdtree.Root || kind == mdtree.Quote || kind == mdtree.Item || kind == mdtree.Footnote || kind == mdtree.JSXBlock
}

// changed yields the drafts from d down that are not intact.
func (d *Draft) changed() iter.Seq[*Draft] {
	return func(yield func(*Draft) bool) { d.walkChanged(yield) }
}

func (d *Draft) walkChanged(yield func(*Draft) bool) bool {
	return d.intact || yield(d) && !slices.ContainsFunc(d.parts, func(part *Draft) bool { return !part.walkChanged(yield) })
}

// Replace puts drafts where their origins are in the tree of root. One that
// lies inside another is put in too, as long as that one still holds it.
func Replace(root *Draft, drafts []*Draft) *Draft {
	edits, leadsToEdit := map[*Place]*Draft{}, map[*Place]bool{}
	for _, d := range drafts {
		if !d.intact {
			edits[d.Origin] = d
			for p := d.Origin.Parent; p != nil && !leadsToEdit[p]; p = p.Parent {
				leadsToEdit[p] = true
			}
		}
	}
	var visit func(d *Draft) *Draft
	visit = func(d *Draft) *Draft {
		if edit := edits[d.Origin]; edit != nil {
			delete(edits, d.Origin)
			d = edit
		}
		if leadsToEdit[d.Origin] {
			parts := d.Parts()
			for i, part := range parts {
				parts[i] = visit(part)
			}
			d.SetParts(parts)
		}
		return d
	}
	return visit(root)
}

// PlainText returns the words of d, with its blocks on lines of their own.
func (d *Draft) PlainText() string {
	switch d.Kind {
	case mdtree.SoftBreak, mdtree.HardBreak:
		return "\n"
	case mdtree.Code:
		return strings.TrimSuffix(d.Value, "\n")
	case mdtree.Definition:
		return d.Target.URL
	}
	parts := d.Parts()
	if len(parts) == 0 {
		return d.Value
	}
	var texts []string
	for _, part := range parts {
		if text := part.PlainText(); part.Kind == mdtree.Cell || text != "" && part.Kind != mdtree.FrontMatter && part.Kind != mdtree.Definition {
			texts = append(texts, text)
		}
	}
	switch {
	case d.Kind == mdtree.Row:
		return strings.Join(texts, "\t")
	case parts[0].Kind.IsBlock():
		return strings.Join(texts, "\n")
	}
	return strings.Join(texts, "")
}
