package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
)

// Each element that holds Markdown lists all its lines, so from this many lines
// on they may not nest as deep.
const manyLines = 10_000

// A patch is a place where an HTML block is not rendered as it was written.
type patch struct {
	Range
	replacement string
	markdown    ast.Node // rendered in place of the range, if not nil
}

func (c *container) isOwnEndTag(t content) bool {
	return c.endTag != "" && t.mark() == '<' && endTagEnd(t.text, 0, c.endTag) > 0
}

// startsElement reports whether the current line, t, opens an HTML block.
func (c *container) startsElement(t content) bool {
	tag, ok := scanStartTag(c.rest(), t.start, &c.lookahead)
	return ok && (!isSpanElement(tag.name) || c.isBlockLink(tag))
}

func (c *container) htmlBlock(t content) bool {
	end := commentEnd(c.rest(), t.start, &c.lookahead)
	if end == 0 && !c.startsElement(t) {
		return false
	}
	block, first := &HTMLBlock{parsesMarkdown: c.parseBlockHTML}, c.next
	s := elementScanner{container: c, block: block, html: c.rest()}
	if end == 0 {
		end = s.scan(t.start)
	}
	if block.Unclosed && c.forgiving {
		c.next = first
		var isElement bool
		if end, isElement = c.forgivingEnd(t.start); !isElement {
			return false
		}
	}
	block.Range = Range{t.start, end}.trim(c.source)
	c.appendLines(block.Lines(), first, block.Range)
	c.add(block, t.start)
	c.next = first
	if s.leavesNewline {
		c.next, c.from = c.lineAt(end-1), end
	} else {
		c.resumeAt(end)
	}
	return true
}

// An elementScanner finds the end of an HTML element. As in kramdown, an end
// tag closes only the innermost open element, and is text otherwise.
type elementScanner struct {
	*container
	block *HTMLBlock
	html  []byte
	open  []string

	// leavesNewline is set for a lone tag such as <hr>, a script and a style
	// sheet, after which the end of the line counts as a blank line.
	leavesNewline bool
}

// scan returns the end of the element at offset i.
func (s *elementScanner) scan(i int) int {
	start := i
	for i = s.markup(i); len(s.open) > 0; i = s.markup(i) {
		length := bytes.IndexByte(s.html[i:], '<')
		if length < 0 || s.forgiving && s.lookahead.isSpent() {
			if s.forgiving {
				s.lookahead.spend(len(s.html) - start) // the text will be read again
			}
			s.block.Unclosed, s.block.leftOpen = true, s.open
			return len(s.html)
		}
		i += length
	}
	return i
}

// markup reads what starts with the "<" at offset i, and returns its end.
func (s *elementScanner) markup(i int) int {
	if tag, ok := scanStartTag(s.html, i, &s.lookahead); ok {
		return s.element(i, tag)
	}
	if len(s.open) > 0 {
		if end := endTagEnd(s.html, i, s.open[len(s.open)-1]); end > 0 {
			s.open = s.open[:len(s.open)-1]
			return end
		}
	}
	if end := max(commentEnd(s.html, i, &s.lookahead), delimitedEnd(s.html, i, "<?", "?>", &s.lookahead)); end > 0 {
		return end
	}
	s.patch(patch{Range: Range{i, i + 1}, replacement: "&lt;"})
	return i + 1
}

func (s *elementScanner) patch(p patch) { s.block.patches = append(s.block.patches, p) }

// element reads a start tag, and the content too unless that is plain HTML.
func (s *elementScanner) element(start int, tag startTag) int {
	if tag.markdown != "" {
		s.patch(patch{Range: Range{start, tag.end}, replacement: rewriteTag(s.html[start:tag.end], nil)})
	}
	if len(s.open) == 0 {
		s.leavesNewline = tag.isEmpty() || tag.holdsCode()
	}
	if tag.isEmpty() {
		return tag.end
	}
	inherited := RawContent
	if s.parseBlockHTML && len(s.open) == 0 {
		inherited = ElementContent(tag.name)
	}
	s.open = append(s.open, tag.name)
	switch content := tag.content(inherited); {
	case tag.holdsCode():
		return findEndTag(s.html, tag.end, tag.name, &s.lookahead).Start
	case content == SpanContent:
		return s.spans(tag)
	case content == BlockContent && s.mayNest() && (s.depth < maxDepth/4 || len(s.lines)-s.next < manyLines):
		return s.blocks(tag)
	}
	return tag.end
}

// spans reads one paragraph's worth of Markdown, and returns where it ends.
func (s *elementScanner) spans(tag startTag) int {
	inside := Range{tag.end, findEndTag(s.html, tag.end, tag.name, &s.lookahead).Start}
	text := ast.NewTextBlock()
	s.next = s.lineAt(tag.end - 1)
	s.appendLines(text.Lines(), s.next, inside)
	root := ast.NewDocument()
	root.AppendChild(root, text)
	s.patch(patch{Range: inside, markdown: root})
	return inside.End
}

// blocks reads Markdown up to an end tag that starts a line, and returns where
// that is.
func (s *elementScanner) blocks(tag startTag) int {
	inner := s.inside(ast.NewDocument(), s.lines)
	inner.next, inner.endTag = s.next, tag.name
	inner.resumeAt(tag.end)
	inner.parse()
	end := len(s.html)
	if inner.next < len(inner.lines) {
		end = inner.content(inner.next).start
	}
	s.next = min(inner.next, len(s.lines)-1)
	s.patch(patch{Range: Range{tag.end, end}, markdown: inner.parent})
	return end
}
