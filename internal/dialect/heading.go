package dialect

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/rewrite"
)

// Heading is a heading of a text.
type Heading struct {
	Level  int
	Text   string // plain
	Source string // as it is written, without its marks
	End    int    // the offset after it; 0 if it is inside a quote or a list
}

// Headings returns all the headings of a text.
func Headings(text string) (headings []Heading) {
	e := newEditor(text)
	e.walk(func(n ast.Node) {
		if h, ok := n.(*ast.Heading); ok {
			span := e.doc.Heading(h)
			found := Heading{Level: h.Level, Source: text[span.Content.Start:span.Content.End]}
			found.Text = rewrite.PlainText(found.Source)
			if h.Parent() == e.doc.Root {
				found.End = span.Range.End
			}
			headings = append(headings, found)
		}
	})
	return headings
}

// Raise moves every heading up by some levels, as far as the first.
func Raise(text string, levels int) string {
	if levels == 0 {
		return text
	}
	e := newEditor(text)
	e.walk(func(n ast.Node) {
		if h, ok := n.(*ast.Heading); ok {
			if start := e.doc.Heading(h).Range.Start; strings.HasPrefix(text[start:], "#") {
				e.replace(start, start+min(levels, h.Level-1), "")
			}
		}
	})
	return e.String()
}
