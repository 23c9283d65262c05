package mdtree

import (
	"bytes"
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"

	"bindery/internal/markdown"
)

func (b builder) blocks(parent ast.Node) (nodes []*Node) {
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		n := b.block(child)
		if n == nil {
			continue
		}
		if len(n.Children) > 0 {
			n.Start, n.End = min(n.Start, n.Children[0].Start), max(n.End, n.Children[len(n.Children)-1].End)
		}
		if len(nodes) > 0 && nodes[len(nodes)-1].End > n.Start {
			// Maths that is closed outside its container, for one, overlaps what follows.
			for before := range nodes[len(nodes)-1].All() {
				before.Start, before.End = min(before.Start, n.Start), min(before.End, n.Start)
			}
		}
		nodes = append(nodes, n)
	}
	return nodes
}

func (b builder) block(from ast.Node) *Node {
	switch from := from.(type) {
	case *ast.Heading:
		span := b.doc.Heading(from)
		return &Node{Kind: Heading, Range: span.Range, Level: from.Level, ID: span.ID, Children: b.inlines(from)}
	case *ast.Paragraph, *ast.TextBlock:
		if !from.HasChildren() {
			return nil // all that it held were definitions
		}
		return &Node{Kind: Paragraph, Range: b.extent(from), Children: b.inlines(from)}
	case *ast.Blockquote:
		return b.container(Quote, from)
	case *ast.List:
		n := b.container(List, from)
		n.Ordered, n.Number, n.Tight = from.IsOrdered(), from.Start, from.IsTight
		return n
	case *ast.ListItem:
		return b.item(from)
	case *ast.FencedCodeBlock:
		n := &Node{Kind: Code, Range: b.doc.Fence(from).Range, Value: b.lines(from), Fenced: true}
		if from.Info != nil {
			n.Info = b.slice(b.trim(from.Info.Segment.Start, from.Info.Segment.Stop))
		}
		return n
	case *ast.CodeBlock:
		return &Node{Kind: Code, Range: b.extent(from), Value: b.lines(from)}
	case *ast.HTMLBlock:
		n := &Node{Kind: HTML, Range: b.extent(from), Value: b.lines(from)}
		if from.HasClosure() {
			n.Range = b.trim(n.Start, from.ClosureLine.Stop)
			n.Value += unixLines(string(from.ClosureLine.Value(b.doc.Source)))
		}
		n.Value = strings.TrimRight(n.Value, "\n")
		return n
	case *markdown.Math:
		return &Node{Kind: Math, Range: from.Range, Value: strings.TrimSpace(b.lines(from))}
	case *east.Table:
		return b.table(from)
	case *ast.ThematicBreak:
		return &Node{Kind: Rule, Range: b.toLineEnd(from.Pos(), from.Pos())}
	case *ast.LinkReferenceDefinition:
		return b.definition(from)
	case *markdown.FootnoteDefinition:
		return &Node{Kind: Footnote, Range: from.Range, Value: b.slice(from.Label), Children: b.blocks(from)}
	}
	return nil
}

// extent returns the range of a block's lines.
func (b builder) extent(n ast.Node) Range {
	lines := n.Lines()
	return b.trim(lines.At(0).Start, lines.At(lines.Len()-1).Stop)
}

func (b builder) container(kind Kind, from ast.Node) *Node {
	return &Node{Kind: kind, Range: b.toLineEnd(from.Pos(), from.Pos()), Children: b.blocks(from)}
}

// item moves a check box from the item's first paragraph to the item itself.
func (b builder) item(from *ast.ListItem) *Node {
	n := b.container(Item, from)
	if from.FirstChild() == nil {
		return n
	}
	box, isTask := from.FirstChild().FirstChild().(*east.TaskCheckBox)
	if !isTask {
		return n
	}
	if n.Task = Open; box.IsChecked {
		n.Task = Done
	}
	if first := n.Children[0]; len(first.Children) == 0 {
		n.Children = n.Children[1:]
	} else {
		first.Start = first.Children[0].Start
	}
	return n
}

func (b builder) table(from *east.Table) *Node {
	n := &Node{Kind: Table}
	for _, align := range from.Alignments {
		n.Aligns = append(n.Aligns, Align(align.String()))
	}
	for row := from.FirstChild(); row != nil; row = row.NextSibling() {
		n.Children = append(n.Children, b.row(row))
	}
	header := n.Children[0]
	n.Range = Range{Start: header.Start, End: n.Children[len(n.Children)-1].End}
	if len(n.Children) == 1 {
		rule := header.End + bytes.IndexByte(b.doc.Source[header.End:], '\n') + 1
		n.Range = b.toLineEnd(header.Start, rule)
	}
	return n
}

func (b builder) row(from ast.Node) *Node {
	n := &Node{Kind: Row, Range: b.toLineEnd(from.Pos(), from.Pos())}
	for cell := from.FirstChild(); cell != nil; cell = cell.NextSibling() {
		place := Range{Start: n.End, End: n.End} // of a cell that the row lacks
		if cell.Lines().Len() > 0 {
			place = b.extent(cell)
		}
		n.Children = append(n.Children, &Node{Kind: Cell, Range: place, Children: b.inlines(cell)})
	}
	return n
}

func (b builder) definition(from *ast.LinkReferenceDefinition) *Node {
	n := &Node{Kind: Definition, Range: b.doc.Definition(from), Target: &Target{Label: string(from.Label)}}
	link := ast.NewLink()
	link.Destination, link.Title = from.Destination, from.Title
	n.Target.URL, n.Target.Title = b.doc.Destination(link)

	label, rest, _ := strings.Cut(b.slice(n.Range), "]:")
	start := n.Start + len(label) + len("]:") + max(strings.Index(rest, string(from.Destination)), 0)
	n.Target.Written = Range{Start: start, End: start + len(from.Destination)}
	return n
}
