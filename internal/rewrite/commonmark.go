package rewrite

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"golang.org/x/net/html"

	"bindery/internal/markdown"
)

// commonMarkHTML converts a block of HTML. CommonMark ends that at a blank line,
// so an element that it leaves open takes in the blocks up to its end tag, which
// then leave the tree.
func (e *editor) commonMarkHTML(first *ast.HTMLBlock) {
	r, source := e.htmlPiece(first)
	last := e.closingBlock(first)
	if e.err != nil {
		return
	}
	var whole strings.Builder
	whole.WriteString(source)
	margin := len(strings.TrimRight(e.containerPrefix(first, r.Start), "\t"))
	for n := ast.Node(first); n != last; {
		n = first.NextSibling()
		first.Parent().RemoveChild(first.Parent(), n)
		if !e.isHTML(n) {
			continue
		}
		next, source := e.htmlPiece(n)
		if between := e.withoutMargin(markdown.Range{Start: r.End, End: e.lineStart(next.Start)}, margin); between != "" {
			whole.WriteString("<div markdown=\"1\">\n" + between + "\n</div>\n")
		}
		whole.WriteString(source)
		r.End = next.End
	}
	e.htmlBlock(first, r, whole.String())
}

// isHTML reports whether a block inside an element is HTML. Indented tags are
// code to CommonMark, but their author was only laying out the source.
func (e *editor) isHTML(n ast.Node) bool {
	if n.Kind() == ast.KindCodeBlock {
		code := strings.TrimSpace(e.lines(n))
		return strings.HasPrefix(code, "<") && strings.HasSuffix(code, ">")
	}
	return n.Kind() == ast.KindHTMLBlock
}

func (e *editor) htmlPiece(n ast.Node) (markdown.Range, string) {
	r, source := linesRange(n, e.source), e.lines(n)
	if block, ok := n.(*ast.HTMLBlock); ok && block.HasClosure() {
		r.End = e.lineEnd(block.ClosureLine.Start)
		source += string(block.ClosureLine.Value(e.doc.Source))
	}
	return r, source
}

// closingBlock returns the block that closes all that first leaves open, or else first.
func (e *editor) closingBlock(first ast.Node) ast.Node {
	// So many searches in vain, each to the end of the text, and the rest are spared.
	const maxUnclosed = 20
	var open []string
	for n := first; n != nil && e.unclosed < maxUnclosed; n = n.NextSibling() {
		if e.isHTML(n) {
			_, source := e.htmlPiece(n)
			if open = stillOpen(open, source); len(open) == 0 {
				return n
			}
			if len(open) > maxOpen {
				e.fail(errNesting)
				return first
			}
		}
	}
	e.unclosed++
	return first
}

// maxOpen is the most elements that package html lets be open.
const maxOpen = 512

// stillOpen returns the elements that are open after source, given those before.
// It stops when there are more than maxOpen.
func stillOpen(open []string, source string) []string {
	tokens := html.NewTokenizer(strings.NewReader(source))
	for kind := tokens.Next(); kind != html.ErrorToken && len(open) <= maxOpen; kind = tokens.Next() {
		raw, _ := tokens.TagName()
		switch name := string(raw); name {
		case "details", "div", "table", "blockquote", "ul", "ol", "dl", "figure", "section", "aside", "center":
			if kind == html.StartTagToken {
				open = append(open, name)
			} else if kind == html.EndTagToken {
				for i, opened := range slices.Backward(open) {
					if opened == name {
						open = open[:i]
						break
					}
				}
			}
		}
	}
	return open
}

// withoutMargin returns whole lines of the source without their containers' prefix.
func (e *editor) withoutMargin(r markdown.Range, margin int) string {
	var text strings.Builder
	for line := range strings.Lines(e.source[r.Start:max(r.Start, r.End)]) {
		prefix := len(line) - len(strings.TrimLeft(line, " >"))
		text.WriteString(line[min(prefix, margin):])
	}
	return strings.Trim(text.String(), "\n")
}
