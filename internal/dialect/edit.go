// Package dialect adapts exported GitHub Markdown to where it is going: to
// Notion, to Obsidian, or to another place in a set of files. It edits ranges
// of the source, and leaves code and all the rest as they are.
package dialect

import (
	"cmp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
)

// editor gathers the edits to a text.
type editor struct {
	source string
	doc    *markdown.Document
	edits  []edit
}

type edit struct {
	start, end int
	text       string
}

func newEditor(source string) *editor {
	// Formulas are read so that, like code, they are left alone.
	opts := markdown.Options{Math: func(markdown.Formula) string { return "" }}
	return &editor{source: source, doc: markdown.Parse([]byte(source), opts)}
}

// walk visits every node, parents first.
func (e *editor) walk(visit func(ast.Node)) {
	ast.Walk(e.doc.Root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if entering {
			visit(n)
		}
		return ast.WalkContinue, nil
	})
}

func (e *editor) replace(start, end int, text string) {
	e.edits = append(e.edits, edit{start, end, text})
}

// String applies the edits. One that starts inside another is dropped.
func (e *editor) String() string {
	if len(e.edits) == 0 {
		return e.source
	}
	slices.SortStableFunc(e.edits, func(a, b edit) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	var out strings.Builder
	done := 0
	for _, edit := range e.edits {
		if edit.start >= done {
			out.WriteString(e.source[done:edit.start])
			out.WriteString(edit.text)
			done = edit.end
		}
	}
	out.WriteString(e.source[done:])
	return out.String()
}

// prefix returns what keeps a new line in the quotes and lists around the
// block that starts at offset.
func (e *editor) prefix(offset int) string {
	return markdown.Margin(e.source[strings.LastIndexByte(e.source[:offset], '\n')+1 : offset])
}

// gap returns the line breaks that start a new block beside the one at offset.
func (e *editor) gap(offset int) string {
	prefix := e.prefix(offset)
	return "\n" + strings.TrimRight(prefix, " \t") + "\n" + prefix
}

// firstLine returns the range of the first line of a quote's opening paragraph.
func (e *editor) firstLine(quote ast.Node) (paragraph ast.Node, start, end int) {
	paragraph = quote.FirstChild()
	if paragraph == nil || paragraph.Kind() != ast.KindParagraph || paragraph.Lines().Len() == 0 {
		return nil, 0, 0
	}
	line := paragraph.Lines().At(0)
	return paragraph, line.Start, line.Start + len(strings.TrimRight(e.source[line.Start:line.Stop], " \n"))
}

func within(n ast.Node, kind ast.NodeKind) bool {
	for ; n != nil; n = n.Parent() {
		if n.Kind() == kind {
			return true
		}
	}
	return false
}
