package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
)

// indentedEnd returns the end of the indented lines from line i on, with the
// blank lines among them and the lazy lines that carry them on.
func (c *container) indentedEnd(i int) int {
	end := i
	for ; i < len(c.lines); i++ {
		switch t := c.content(i); {
		case t.isBlank():
		case t.indent >= tabWidth, i == end && !c.endsLazyLines(i) && !c.isFirstAfterNote(i):
			end = i + 1
		default:
			return end
		}
	}
	return end
}

// isFirstAfterNote reports whether line i directly follows a footnote's label
// line, which only an indented line carries on.
func (c *container) isFirstAfterNote(i int) bool {
	return i == c.next+1 && c.content(c.next).indent < tabWidth
}

func (c *container) indentedCode() {
	code := ast.NewCodeBlock()
	lines, start := code.Lines(), c.content(c.next).start
	for end := c.indentedEnd(c.next); c.next < end; c.next++ {
		l := c.line(c.next)
		switch t := c.contentOf(l); {
		case t.indent >= tabWidth:
			l = c.dedent(l, tabWidth)
		case !t.isBlank():
			// A lazy line joins the one before, after a space.
			last := lines.At(lines.Len() - 1)
			last.Stop, last.ForceNewline = c.contentOf(last).end(), false
			lines.Set(lines.Len()-1, last)
			l.Padding++
		}
		l.ForceNewline = true
		lines.Append(l)
	}
	c.add(code, start)
}

// closingFence returns the index of the line that closes the fence on the
// current line, t, or -1 if that opens no code block. It is past the last line
// for a fence that is forgiven for staying open.
func (c *container) closingFence(t content) int {
	length := runLength(t.text)
	notInInfo := " \t"
	if c.forgiving {
		notInInfo = string(t.mark())
	}
	if length < 3 || c.lookahead.isSpent() || bytes.ContainsAny(t.text[skip(t.text, length, isSpace):], notInInfo) {
		return -1
	}
	for i := c.next + 1; i < len(c.lines); i++ {
		end := c.content(i)
		c.lookahead.spend(end.indent + 1)
		if end.mark() == t.mark() && len(end.text) >= length && runLength(end.text) == len(end.text) {
			return i
		}
	}
	if c.forgiving && c.depth == 0 && c.next+1 < len(c.lines) {
		return len(c.lines)
	}
	return -1
}

func (c *container) fencedCode(t content) bool {
	last := c.closingFence(t)
	if last < 0 {
		return false
	}
	fence := Range{t.start, t.start + runLength(t.text)}
	var info *ast.Text
	if r := (Range{fence.End, t.end()}).trim(c.source); !r.IsEmpty() {
		// Options for the highlighter follow a question mark.
		if i := bytes.IndexByte(r.of(c.source), '?'); i > 0 {
			r.End = r.Start + i
		}
		info = ast.NewTextSegment(r.segment())
	}
	code := ast.NewFencedCodeBlock(info)
	code.Lines().AppendAll(c.lines[c.next+1 : last])
	span := FenceSpan{Fence: fence, Unclosed: last == len(c.lines)}
	last = min(last, len(c.lines)-1)
	span.Range = Range{t.start, c.content(last).end()}.trim(c.source)
	put(&c.doc.fences, ast.Node(code), span)
	c.add(code, t.start)
	c.next = last + 1
	return true
}

// mathBlock reads "$$...$$" that stands alone between block boundaries. A
// backslash before it asks for a paragraph with inline maths instead.
func (c *container) mathBlock(t content) bool {
	isInline := hasPrefix(t.text, `\$$`)
	if isInline {
		t.text, t.start = t.text[1:], t.start+1
	}
	if !c.atBoundary || !hasPrefix(t.text, "$$") {
		return false
	}
	length := c.lookahead.index(c.rest()[t.start+2:], "$$")
	if length < 0 {
		return false
	}
	body := Range{t.start + 2, t.start + 2 + length}
	last := c.lineAt(body.End)
	if c.content(last).end() != body.End+2 || !c.isBoundary(last+1) {
		return false
	}
	if isInline {
		c.paragraph(t)
		return true
	}
	math := &Math{leaf: leaf{Range: Range{t.start, body.End + 2}}, Body: body}
	c.appendLines(math.Lines(), c.next, body)
	c.add(math, t.start)
	c.next = last + 1
	return true
}
