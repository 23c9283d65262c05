package mdtree

import (
	"bytes"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"

	"bindery/internal/markdown"
)

func (b builder) inlines(parent ast.Node) (nodes []*Node) {
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		first, isText := child.(*ast.Text)
		if !isText {
			if n := b.inline(child); n != nil {
				nodes = append(nodes, n)
			}
			continue
		}
		if len(nodes) > 0 {
			// The parser puts the marks that closing emphasis leaves over before those it uses.
			overlap := max(nodes[len(nodes)-1].End-first.Segment.Start, 0)
			first.Segment.Start, first.Segment.Stop = first.Segment.Start+overlap, first.Segment.Stop+overlap
		}
		last := lastOfRun(first)
		child = last
		run := Range{Start: first.Segment.Start, End: last.Segment.Stop}
		if last.SoftLineBreak() || last.HardLineBreak() {
			run = b.trim(run.Start, run.End)
		}
		if !run.IsEmpty() {
			nodes = append(nodes, b.text(run))
		}
		newline := Range{Start: run.End, End: run.End + strings.IndexByte(b.source[run.End:], '\n') + 1}
		if last.HardLineBreak() {
			nodes = append(nodes, &Node{Kind: HardBreak, Range: newline})
		} else if last.SoftLineBreak() {
			nodes = append(nodes, &Node{Kind: SoftBreak, Range: newline})
		}
	}
	return nodes
}

// lastOfRun finds the end of prose that the parser has split at its marks.
func lastOfRun(last *ast.Text) *ast.Text {
	for !last.SoftLineBreak() && !last.HardLineBreak() {
		next, ok := last.NextSibling().(*ast.Text)
		if !ok || next.Segment.Start != last.Segment.Stop {
			break
		}
		last = next
	}
	return last
}

func (b builder) inline(from ast.Node) *Node {
	switch from := from.(type) {
	case *ast.Emphasis:
		if from.Level == 2 {
			return b.delimited(Strong, from, 2)
		}
		return b.delimited(Emphasis, from, 1)
	case *east.Strikethrough:
		n := b.delimited(Strikethrough, from, 1)
		if strings.HasSuffix(b.source[:n.Start], "~") && strings.HasPrefix(b.source[n.End:], "~") {
			n.Start, n.End = n.Start-1, n.End+1
		}
		return n
	case *ast.CodeSpan:
		return b.codeSpan(from)
	case *ast.RawHTML:
		parts := from.Segments
		place := Range{Start: parts.At(0).Start, End: parts.At(parts.Len() - 1).Stop}
		return &Node{Kind: InlineHTML, Range: place, Value: unixLines(string(parts.Value(b.doc.Source)))}
	case *markdown.Math:
		return &Node{Kind: InlineMath, Range: from.Range, Value: b.doc.Text(from)}
	case *ast.Link:
		return b.link(Link, from, from.Reference)
	case *ast.Image:
		return b.link(Image, from, from.Reference)
	case *ast.AutoLink:
		return b.autoLink(from)
	case *markdown.FootnoteReference:
		return &Node{Kind: FootnoteRef, Range: from.Range, Value: b.slice(from.Label)}
	}
	return nil
}

// delimited returns a span whose marks stand right beside its content.
func (b builder) delimited(kind Kind, from ast.Node, marks int) *Node {
	children := b.inlines(from)
	place := Range{Start: children[0].Start - marks, End: children[len(children)-1].End + marks}
	return &Node{Kind: kind, Range: place, Children: children}
}

func (b builder) codeSpan(from *ast.CodeSpan) *Node {
	start := from.Pos()
	ticks := b.source[start : len(b.source)-len(strings.TrimLeft(b.source[start:], "`"))]
	end := start + len(ticks)
	var code []byte
	for child := from.FirstChild(); child != nil; child = child.NextSibling() {
		part := child.(*ast.Text).Segment
		code, end = append(code, b.source[part.Start:part.Stop]...), part.Stop
	}
	end += strings.Index(b.source[end:], ticks) + len(ticks)
	return &Node{Kind: InlineCode, Range: Range{Start: start, End: end}, Value: strings.ReplaceAll(unixLines(string(code)), "\n", " ")}
}

func (b builder) link(kind Kind, from ast.Node, reference *ast.ReferenceLink) *Node {
	span := b.doc.Link(from)
	target := &Target{Written: span.Destination}
	target.URL, target.Title = b.doc.Destination(from)
	if reference != nil {
		target.Label = string(reference.Value)
		switch reference.Type {
		case ast.ReferenceLinkFull:
			target.Style = Full
		case ast.ReferenceLinkCollapsed:
			target.Style = Collapsed
		default:
			target.Style = Shortcut
		}
	}
	return &Node{Kind: kind, Range: b.trim(span.Start, span.End), Target: target, Children: b.inlines(from)}
}

func (b builder) autoLink(from *ast.AutoLink) *Node {
	label := string(from.Label(b.doc.Source))
	start := from.Pos() + max(bytes.Index(b.doc.Source[from.Pos():], []byte(label)), 0)
	written := Range{Start: start, End: start + len(label)}
	n := &Node{Kind: Link, Range: written, Children: []*Node{{Kind: Text, Range: written, Value: label}}}
	n.Target = &Target{URL: string(from.URL(b.doc.Source)), Style: Bare, Written: written}
	if from.AutoLinkType == ast.AutoLinkEmail && !strings.HasPrefix(label, "mailto:") {
		n.Target.URL = "mailto:" + label
	}
	if b.source[from.Pos()] == '<' {
		n.Start, n.End, n.Target.Style = written.Start-1, written.End+1, Auto
	}
	return n
}

// unlink makes the bare links below root part of the text around them.
func (b builder) unlink(root *Node) {
	isBare := func(n *Node) bool { return n.Kind == Link && n.Target.Style == Bare }
	for parent := range root.All() {
		if !slices.ContainsFunc(parent.Children, isBare) {
			continue
		}
		var kept []*Node
		for _, n := range parent.Children {
			if isBare(n) {
				n = n.Children[0]
			}
			if last := len(kept) - 1; last >= 0 && n.Kind == Text && kept[last].Kind == Text && kept[last].End == n.Start {
				kept[last].End = n.End
			} else {
				kept = append(kept, n)
			}
		}
		for _, n := range kept {
			if n.Kind == Text {
				*n = *b.text(n.Range)
			}
		}
		parent.Children = kept
	}
}

func (b builder) text(r Range) *Node {
	return &Node{Kind: Text, Range: r, Value: markdown.Unescape(b.slice(r))}
}
