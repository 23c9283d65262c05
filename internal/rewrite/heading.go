package rewrite

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
)

func (e *editor) editHeading(n *ast.Heading) {
	span := e.doc.Heading(n)
	h := &Heading{Level: n.Level, IDs: e.draft.anchors}
	e.draft.anchors = nil
	if span.ID != "" {
		h.IDs = append(h.IDs, span.ID)
	}
	gap := e.indented("\n" + e.containerPrefix(n, span.Range.Start))
	start, end := piece{kind: headingStart, heading: h}, piece{kind: headingEnd, heading: h}
	if n.PreviousSibling() != nil {
		start.text = gap
	}
	if n.NextSibling() != nil {
		end.text = gap
	}

	e.copyTo(span.Range.Start)
	e.skipTo(span.Content.Start)
	e.draft.add(start)
	first := len(e.draft.pieces)
	e.heading = h
	e.children(n)
	e.copyTo(span.Content.End)
	e.heading = nil
	trimLeadingSpace(e.draft.pieces[first:])
	content := write(e.draft.pieces[first:])
	e.draft.add(end)
	e.skipTo(span.Range.End)

	if content == "" {
		h.Redundant = true
		return
	}
	h.isBold = isAllBold(content)
	h.Text = PlainText(content)
	if h.SourceText = h.Text; content != e.slice(span.Content) {
		h.SourceText = e.doc.Text(n)
	}
	e.draft.Headings = append(e.draft.Headings, h)
}

// trimLeadingSpace removes the space that a dropped icon leaves.
func trimLeadingSpace(pieces []piece) {
	for i := 0; i < len(pieces) && pieces[i].kind == prose; i++ {
		if pieces[i].text = strings.TrimLeft(pieces[i].text, " \t"); pieces[i].text != "" {
			return
		}
	}
}

// PlainText returns what a reader sees of one line of GitHub's Markdown.
func PlainText(line string) string {
	if !strings.ContainsAny(line, "*_`[<&\\~\n") {
		return line
	}
	doc := markdown.Parse([]byte(strings.ReplaceAll(line, "\n", " ")), markdown.Options{InlineOnly: true})
	removeImages(doc.Root)
	return doc.Text(doc.Root)
}

func removeImages(parent ast.Node) {
	for n := parent.FirstChild(); n != nil; {
		next := n.NextSibling()
		if n.Kind() == ast.KindImage {
			parent.RemoveChild(parent, n)
		} else {
			removeImages(n)
		}
		n = next
	}
}
