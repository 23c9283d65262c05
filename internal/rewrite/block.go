package rewrite

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
)

// remove takes out a block or a span.
func (e *editor) remove(n ast.Node, r markdown.Range) {
	if n.Type() == ast.TypeBlock {
		e.removeBlock(n, r)
		return
	}
	e.replace(r, "")
	if r.Start == 0 || e.source[r.Start-1] == ' ' {
		e.skipSpaces()
	}
}

// removeBlock takes out a block. Between two others it leaves a blank line, as
// they might otherwise join.
func (e *editor) removeBlock(n ast.Node, r markdown.Range) {
	start := e.lineStart(r.Start)
	ownLine := start >= e.cursor && strings.Trim(e.source[start:r.Start], " \t>") == ""
	atEdge := n.PreviousSibling() == nil || n.NextSibling() == nil
	if ownLine && atEdge && strings.HasPrefix(e.source[r.End:], "\n") {
		e.replace(markdown.Range{Start: start, End: r.End + 1}, "")
		return
	}
	e.replace(r, "")
	e.skipSpaces()
}

// replaceBlock puts Markdown blocks in the place of a block, set off by blank
// lines from its neighbours.
func (e *editor) replaceBlock(n ast.Node, r markdown.Range, replacement string) {
	if replacement == "" {
		e.removeBlock(n, r)
		return
	}
	prefix := e.containerPrefix(n, r.Start)
	e.copyTo(r.Start)
	if n.PreviousSibling() != nil || prefix == "" {
		e.emit(prose, "\n"+prefix+"\n"+prefix)
	}
	e.fail(e.edit(replacement, blocks, prefix))
	e.skipTo(r.End)
	e.skipSpaces()
	if n.NextSibling() != nil {
		e.emit(prose, "\n"+prefix+"\n"+prefix)
	}
}

// containerPrefix returns what must start a line for it to stay in the quotes
// and list items around a block that starts at offset.
func (e *editor) containerPrefix(n ast.Node, offset int) string {
	switch parent := n.Parent().(type) {
	case *ast.Document:
		return ""
	case *markdown.FootnoteDefinition:
		return e.containerPrefix(parent, parent.Range.Start) + "    "
	}
	// A block that shares its line with HTML before it has that HTML's prefix.
	for before, ok := n.PreviousSibling().(*markdown.HTMLBlock); ok; before, ok = before.PreviousSibling().(*markdown.HTMLBlock) {
		if strings.Contains(e.source[before.Range.End:offset], "\n") {
			break
		}
		offset = before.Range.Start
	}
	return markdown.Margin(e.source[e.lineStart(offset):offset])
}

func (e *editor) lineStart(offset int) int { return strings.LastIndexByte(e.source[:offset], '\n') + 1 }

func (e *editor) lineEnd(offset int) int {
	if i := strings.IndexByte(e.source[offset:], '\n'); i >= 0 {
		return offset + i
	}
	return len(e.source)
}

func (e *editor) skipSpaces() {
	e.cursor = len(e.source) - len(strings.TrimLeft(e.source[e.cursor:], " \t"))
}

// fence passes fenced code through, and closes it if its author did not, so
// that it cannot swallow the pages after it.
func (e *editor) fence(n *ast.FencedCodeBlock) {
	span := e.doc.Fence(n)
	if prefix := e.containerPrefix(n, span.Fence.Start); n.Parent().Kind() != ast.KindDocument && hasLazyLine(e.slice(span.Range), prefix) {
		// kramdown keeps such a line in the list or quote, and GitHub does not.
		e.keep(markdown.Range{Start: span.Range.Start, End: e.lineEnd(span.Range.Start)})
		e.emit(verbatim, strings.ReplaceAll("\n"+e.lines(n), "\n", "\n"+prefix)+e.slice(span.Fence))
		e.skipTo(span.Range.End)
		return
	}
	e.keep(span.Range)
	if span.Unclosed {
		e.emit(verbatim, "\n"+e.containerPrefix(n, span.Fence.Start)+e.slice(span.Fence))
	}
}

// hasLazyLine reports whether a line after the first lacks its containers' prefix.
func hasLazyLine(block, prefix string) bool {
	_, rest, _ := strings.Cut(block, "\n")
	for line := range strings.Lines(rest) {
		if !strings.HasPrefix(line, prefix) && strings.Trim(line, " \t\n>") != "" && line[0] != '\t' {
			return true
		}
	}
	return false
}
