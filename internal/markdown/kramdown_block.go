package markdown

import (
	"bytes"
	"unicode/utf8"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
)

// kramdownParser builds goldmark's tree by kramdown's rules. It does not run
// inside goldmark's parser, which must settle each line as it meets it: whether
// kramdown sees a fence, a table or emphasis depends on what comes later.
type kramdownParser struct {
	doc            *Document
	source         []byte
	lookahead      budget
	parseBlockHTML bool
	forgiving      bool
	arena          *arena
	scratch        []line
}

func parseKramdown(d *Document, opts Options) {
	d.arena = arenas.Get().(*arena)
	p := &kramdownParser{doc: d, arena: d.arena, source: d.Source, lookahead: budgetFor(len(d.Source))}
	p.parseBlockHTML, p.forgiving = opts.ParseBlockHTML, opts.Forgiving
	d.Root = ast.NewDocument()
	if opts.InlineOnly {
		d.Root.AppendChild(d.Root, wholeText(d.Source))
	} else {
		c := container{kramdownParser: p, parent: d.Root, lines: splitLines(d.Source, &d.arena.lines)}
		c.parse()
		d.endsInBlankLine = c.afterBlank || len(d.Source) == 0
	}
	// Spans come second, as a link may be defined after its use.
	p.parseSpansUnder(d.Root)
}

// wholeText returns a block whose content is all of source.
func wholeText(source []byte) ast.Node {
	block := ast.NewTextBlock()
	all := Range{0, len(source)}.trim(source)
	for _, l := range splitLines(source[:all.End], new(slab[line])) {
		if l.Start = max(l.Start, all.Start); l.Start < l.Stop {
			block.Lines().Append(l)
		}
	}
	return block
}

// inside returns a container for the content of parent.
func (c *container) inside(parent ast.Node, lines []line) *container {
	return c.arena.containers.clone(&container{kramdownParser: c.kramdownParser, parent: parent, lines: lines, depth: c.depth + 1})
}

func (c *container) mayNest() bool { return c.depth < maxDepth }

// parse reads blocks up to the end of the lines or the container's end tag.
func (c *container) parse() {
	c.atBoundary = true
	for c.next < len(c.lines) {
		switch t := c.content(c.next); {
		case t.isBlank():
			c.next++
			c.afterBlank, c.atBoundary, c.previous = true, true, nil
			// An attribute list between blank lines still waits for the next block.
			if len(c.pending) > 0 && !c.pending[0].HasBlankPreviousLines() {
				c.pending = nil
			}
		case c.isOwnEndTag(t):
			return
		case t.indent >= tabWidth:
			c.indentedCode()
		case c.markedBlock(t), c.setextHeading(t), c.mathBlock(t), c.table(t), c.definition(t):
		default:
			c.paragraph(t)
		}
	}
}

// markedBlock reads a block that its first character announces.
func (c *container) markedBlock(t content) bool {
	switch mark := t.mark(); mark {
	case '`', '~':
		return c.fencedCode(t)
	case '>':
		return c.blockquote(t)
	case '#':
		return c.atxHeading(t)
	case '*', '-', '_', '+':
		return c.thematicBreak(t) || c.list(t)
	case ':':
		return c.definitionList(t)
	case '<':
		return c.htmlBlock(t)
	default:
		return isDigit(mark) && c.list(t)
	}
}

// definition reads a line that shows nothing where it stands.
func (c *container) definition(t content) bool {
	switch t.mark() {
	case '[':
		return c.footnoteDefinition(t) || c.linkDefinition(t)
	case '*':
		return c.abbreviation(t)
	case '{':
		return c.attributeLine(t) || c.extensionBlock(t)
	case '^':
		return c.endOfBlock(t)
	}
	return false
}

func (c *container) append(n ast.Node) {
	n.SetBlankPreviousLines(c.afterBlank)
	c.parent.AppendChild(c.parent, n)
	c.afterBlank = false
}

// add appends a block that starts at offset start.
func (c *container) add(n ast.Node, start int) {
	n.SetPos(start)
	c.append(n)
	for _, list := range c.pending {
		c.doc.apply(list, n)
	}
	c.atBoundary, c.previous, c.pending = false, n, nil
}

func (c *container) paragraph(t content) {
	lines := c.scratch[:0]
	last := t
	for c.next++; c.next < len(c.lines); c.next++ {
		following := c.content(c.next)
		if c.endsParagraph(following) {
			break
		}
		lines = append(lines, line{Start: last.start, Stop: c.lines[c.next-1].Stop})
		last = following
	}
	c.scratch = append(lines, last.extent().segment())

	var n ast.Node
	if c.isTight && (c.next == len(c.lines) || !c.content(c.next).isBlank()) && !c.hasBlocks() {
		n = c.arena.textBlocks.clone(ast.NewTextBlock())
	} else {
		n = c.arena.paragraphs.clone(ast.NewParagraph())
	}
	n.Lines().AppendAll(c.scratch)
	c.add(n, t.start)
}

// hasBlocks reports whether the container holds more than attribute lists so far.
func (c *container) hasBlocks() bool { return blockAtOrBefore(c.parent.LastChild()) != nil }

func blockAtOrBefore(n ast.Node) ast.Node {
	for n != nil && n.Kind() == KindAttributeList {
		n = n.PreviousSibling()
	}
	return n
}

// endsParagraph reports whether the current line, t, starts another block.
func (c *container) endsParagraph(t content) bool {
	switch mark := t.mark(); mark {
	case 0:
		return t.isBlank()
	case '`', '~':
		return c.closingFence(t) >= 0
	case '>':
		return c.mayNest()
	case '#':
		_, level := atxContent(t)
		return level > 0
	case ':':
		return c.mayNest() && c.markerWidth(t, descriptionMarker) > 0
	case '<':
		return startsWithBlockTag(t) && (c.isOwnEndTag(t) || c.startsElement(t))
	case '{':
		return isAttributeLine(t)
	case '^':
		return isEndOfBlock(t)
	default:
		return c.mayNest() && c.isListItem(t)
	}
}

func (c *container) blockquote(t content) bool {
	if !c.mayNest() {
		return false
	}
	var lines []line
	for ; !c.endsLazyLines(c.next); c.next++ {
		l := c.line(c.next)
		if quoted := c.contentOf(l); quoted.mark() == '>' {
			l = line{Start: quoted.start + 1, Stop: l.Stop}
			if byteAt(c.source, l.Start) == ' ' {
				l.Start++
			}
		}
		lines = append(lines, l)
	}
	quote := ast.NewBlockquote()
	c.add(quote, t.start)
	inner := c.inside(quote, lines)
	inner.parse()
	return true
}

func isThematicBreak(t content) bool {
	mark, count := t.mark(), 0
	if mark != '*' && mark != '-' && mark != '_' {
		return false
	}
	for _, b := range t.text {
		if b == mark {
			count++
		} else if !isSpace(b) {
			return false
		}
	}
	return count >= 3
}

func (c *container) thematicBreak(t content) bool {
	if !isThematicBreak(t) {
		return false
	}
	c.add(ast.NewThematicBreak(), t.start)
	c.next++
	return true
}

func (c *container) endOfBlock(t content) bool {
	if !isEndOfBlock(t) {
		return false
	}
	c.pending = nil
	c.add(&EndOfBlock{leaf{Range: t.extent()}}, t.start)
	c.next++
	c.atBoundary, c.previous = true, nil
	return true
}

// atxContent returns what follows the #s of a heading, and its level or 0.
func atxContent(t content) (content, int) {
	level := runLength(t.text)
	if t.indent > 0 || level > 6 || !isSpace(byteAt(t.text, level)) {
		return content{}, 0
	}
	i := skip(t.text, level, isSpace)
	return content{text: t.text[i:], start: t.start + i}, level
}

func (c *container) atxHeading(t content) bool {
	title, level := atxContent(t)
	if level == 0 {
		return false
	}
	var id string
	title.text, id = cutHeadingID(title.text)
	if open := bytes.TrimRight(title.text, "#"); isSpace(byteAt(open, len(open)-1)) {
		title.text = trimRight(open)
	}
	c.addHeading(level, HeadingSpan{t.extent(), title.extent(), id})
	c.next++
	return true
}

func (c *container) setextHeading(t content) bool {
	if !c.atBoundary {
		return false
	}
	rule := c.content(c.next + 1)
	if rule.indent > 0 || rule.mark() != '=' && rule.mark() != '-' || len(bytes.Trim(rule.text, "=-")) > 0 {
		return false
	}
	level := 1
	if rule.mark() == '-' {
		level = 2
	}
	var id string
	t.text, id = cutHeadingID(t.text)
	c.addHeading(level, HeadingSpan{Range{t.start, rule.end()}, t.extent(), id})
	c.next += 2
	return true
}

func (c *container) addHeading(level int, span HeadingSpan) {
	heading := c.arena.headings.clone(ast.NewHeading(level))
	heading.Lines().Append(text.NewSegment(span.Content.Start, span.Content.End))
	put(&c.doc.headings, ast.Node(heading), span)
	c.add(heading, span.Range.Start)
}

// cutHeadingID splits "Title {#id}".
func cutHeadingID(title []byte) (rest []byte, id string) {
	if byteAt(title, len(title)-1) != '}' {
		return title, ""
	}
	open := bytes.LastIndex(title, []byte("{#"))
	if open < 1 || !isSpace(title[open-1]) || !startsID(title[open+2]) || skip(title, open+2, isIDByte) != len(title)-1 {
		return title, ""
	}
	return trimRight(title[:open]), string(title[open+2 : len(title)-1])
}

// An id is an XML name, which may be in any script.
func startsID(c byte) bool { return isLetter(c) || c == '_' || c == ':' || c >= utf8.RuneSelf }
func isIDByte(c byte) bool { return startsID(c) || isName(c) || c == '.' }
