package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
)

const tabWidth = 4

// A line is a line of the source, with its newline and without the prefixes of
// its containers. Padding is what remains of a tab that a prefix cut in two.
type line = text.Segment

func splitLines(source []byte, memory *slab[line]) []line {
	lines := memory.take(bytes.Count(source, []byte("\n")) + 1)[:0]
	for start := 0; start < len(source); {
		stop := len(source)
		if i := bytes.IndexByte(source[start:], '\n'); i >= 0 {
			stop = start + i + 1
		}
		lines = append(lines, line{Start: start, Stop: stop})
		start = stop
	}
	return lines
}

// A container is the document, or the inside of a quote, a list item, a
// footnote or an HTML element, while its lines are being read. kramdown first
// decides which lines a container has, and only then what they mean.
type container struct {
	*kramdownParser
	parent ast.Node
	lines  []line
	next   int // index of the current line
	from   int // the source before this offset is read, which may be part of a line
	depth  int

	endTag  string // the HTML element whose end tag ends the container
	isTight bool   // a first paragraph that no blank line follows gets no <p>

	afterBlank bool
	atBoundary bool             // nothing, a blank line or a "^" comes before
	previous   ast.Node         // the block that an attribute list here applies to
	pending    []*AttributeList // lists that wait for the block after them
}

// line returns line i, or an empty line past the end.
func (c *container) line(i int) line {
	if i >= len(c.lines) {
		return line{}
	}
	l := c.lines[i]
	if l.Start < c.from {
		return line{Start: min(c.from, l.Stop), Stop: l.Stop}
	}
	return l
}

// content is a line's text without the white space around it.
type content struct {
	text   []byte
	start  int // offset of text in the source
	indent int // columns before text
}

func (t content) isBlank() bool { return len(t.text) == 0 }
func (t content) end() int      { return t.start + len(t.text) }
func (t content) extent() Range { return Range{t.start, t.end()} }

// mark returns the first byte, if the indentation allows a block to start there.
func (t content) mark() byte {
	if t.indent >= tabWidth || t.isBlank() {
		return 0
	}
	return t.text[0]
}

func (c *container) content(i int) content { return c.contentOf(c.line(i)) }

func (p *kramdownParser) contentOf(l line) content {
	indent, i := l.Padding, l.Start
	for ; i < l.Stop; i++ {
		if b := p.source[i]; b == ' ' {
			indent++
		} else if b == '\t' {
			indent += tabWidth - indent%tabWidth
		} else {
			break
		}
	}
	return content{trimRight(p.source[i:l.Stop]), i, indent}
}

// dedent removes up to width columns of indentation.
func (p *kramdownParser) dedent(l line, width int) line {
	column := l.Padding
	for ; column < width && l.Start < l.Stop; l.Start++ {
		if b := p.source[l.Start]; b == ' ' {
			column++
		} else if b == '\t' {
			column += tabWidth - column%tabWidth
		} else {
			break
		}
	}
	l.Padding = max(column-width, 0)
	return l
}

// rest returns the source up to the end of the container.
func (c *container) rest() []byte { return c.source[:c.lines[len(c.lines)-1].Stop] }

// lineAt returns the index of the line that holds offset, from the current one on.
func (c *container) lineAt(offset int) int {
	i := c.next
	for i < len(c.lines) && c.lines[i].Stop <= offset {
		i++
	}
	return i
}

// resumeAt continues reading at offset, or on the next line if only white
// space is left on that one.
func (c *container) resumeAt(offset int) {
	c.next, c.from = c.lineAt(offset-1), offset
	if c.next < len(c.lines) && c.content(c.next).isBlank() {
		c.next++
	}
}

// appendLines adds to lines the parts of the container's lines that lie in r,
// searching from line first.
func (c *container) appendLines(lines *text.Segments, first int, r Range) {
	for _, l := range c.lines[first:] {
		if l.Start >= r.End {
			break
		}
		if l.Start <= r.Start {
			l = line{Start: r.Start, Stop: l.Stop}
		}
		if l.Stop = min(l.Stop, r.End); l.Start < l.Stop {
			lines.Append(l)
		}
	}
}

// isBoundary reports whether line i ends every block before it.
func (c *container) isBoundary(i int) bool {
	t := c.content(i)
	return t.isBlank() || isEndOfBlock(t) || isAttributeLine(t)
}

// endsLazyLines reports whether line i cannot carry on a block whose prefix or
// indentation it lacks.
func (c *container) endsLazyLines(i int) bool {
	return c.isBoundary(i) || startsWithBlockTag(c.content(i))
}

func isEndOfBlock(t content) bool { return t.indent == 0 && string(t.text) == "^" }
