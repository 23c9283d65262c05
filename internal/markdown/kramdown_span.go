package markdown

import (
	"sort"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
)

// parseSpansUnder gives every block of prose under parent its inline children.
func (p *kramdownParser) parseSpansUnder(parent ast.Node) {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		switch block := n.(type) {
		case *ast.Paragraph, *ast.TextBlock, *ast.Heading, *east.TableCell, *east.DefinitionTerm:
			p.parseSpans(n)
		case *HTMLBlock:
			for _, patch := range block.patches {
				if patch.markdown != nil {
					p.parseSpansUnder(patch.markdown)
				}
			}
		default:
			p.parseSpansUnder(n)
		}
	}
}

// A spanParser reads the text of one block. Its indexes are into that text.
type spanParser struct {
	*kramdownParser
	text      []byte // the block's lines, joined
	lines     *text.Segments
	starts    []int // where each line starts in text; nil if text is a slice of the source
	base      int   // offset of text in the source
	lookahead budget
}

// A scope is the span that is being filled.
type scope struct {
	parent ast.Node
	end    int // of the text that it may use
	depth  int

	closer string // the emphasis mark that ends it
	endTag string // the element whose end tag ends it

	isRaw, inEmphasis, inStrong, inLink bool
}

// nested returns the scope for a span inside s.
func (s scope) nested(parent ast.Node, end int) scope {
	s.parent, s.end, s.closer, s.endTag = parent, end, "", ""
	s.depth++
	return s
}

func (p *kramdownParser) parseSpans(block ast.Node) {
	lines := block.Lines()
	if lines.Len() == 0 {
		return
	}
	s := spanParser{kramdownParser: p, lines: lines}
	s.join()
	s.lookahead = budget(64*len(s.text) + 1<<10)
	s.parse(scope{parent: block, end: len(s.text)}, s.taskBox(block))
}

// join sets text, with a copy only if something lies between the lines.
func (p *spanParser) join() {
	whole, size := extent(p.lines), 0
	for i := range p.lines.Len() {
		size += p.lines.At(i).Stop - p.lines.At(i).Start
	}
	if p.base = whole.Start; size == whole.End-whole.Start {
		p.text = whole.of(p.source)
		return
	}
	p.text, p.starts = make([]byte, 0, size), make([]int, p.lines.Len())
	for i := range p.starts {
		p.starts[i] = len(p.text)
		p.text = append(p.text, rangeOf(p.lines.At(i)).of(p.source)...)
	}
}

// offset returns where text[i] is in the source.
func (p *spanParser) offset(i int) int {
	if p.starts == nil {
		return p.base + i
	}
	n := sort.SearchInts(p.starts, i+1) - 1
	return p.lines.At(n).Start + i - p.starts[n]
}

// locate returns where text[start:end] is in the source.
func (p *spanParser) locate(start, end int) Range {
	if start == end {
		return Range{p.offset(start), p.offset(start)}
	}
	return Range{p.offset(start), p.offset(end-1) + 1}
}

// eachLine visits text[start:end] in the source, cut after each newline.
func (p *spanParser) eachLine(start, end int, visit func(text.Segment)) {
	for i := start; i < end; i++ {
		if p.text[i] == '\n' || i == end-1 {
			visit(p.locate(start, i+1).segment())
			start = i + 1
		}
	}
}

// taskBox reads the "[ ]" or "[x]" that opens a list item, and returns its end.
func (p *spanParser) taskBox(block ast.Node) int {
	state := byteAt(p.text, 1)
	if byteAt(p.text, 0) != '[' || state != ' ' && state|0x20 != 'x' || byteAt(p.text, 2) != ']' || !isSpace(byteAt(p.text, 3)) {
		return 0
	}
	if item := block.Parent(); item.Kind() != ast.KindListItem || !isParagraph(block) || firstBlock(item) != block {
		return 0
	}
	box := east.NewTaskCheckBox(state != ' ')
	box.SetPos(p.base)
	block.AppendChild(block, box)
	return skip(p.text, 3, isSpace)
}

var startsSpan = [256]bool{'\n': true, '\\': true, '*': true, '_': true, '`': true, '[': true, '!': true, '<': true, '{': true, '$': true, '~': true}

// proseLength counts the bytes at the start of s that start no span.
func proseLength(s []byte) int {
	for i, c := range s {
		if startsSpan[c] {
			return i
		}
	}
	return len(s)
}

// parse fills s from text[i:] on. It returns the index of the mark or tag that
// closes s, or else s.end.
func (p *spanParser) parse(s scope, i int) int {
	first, prose, text := i, i, p.text[:s.end]
	for i < len(text) {
		c := text[i]
		switch {
		case !startsSpan[c]:
			i += proseLength(text[i:])
		case c == '\n':
			p.addLineEnd(s, prose, i)
			i++
			prose = i
		case p.closes(s, first, i):
			p.addText(s, prose, i)
			return i
		case s.isRaw && c != '<':
			i++
		default:
			end, isSpan := p.span(s, prose, i)
			if i = end; isSpan {
				prose = end
			}
		}
	}
	p.addText(s, prose, s.end)
	return s.end
}

func (p *spanParser) closes(s scope, first, i int) bool {
	if s.endTag != "" {
		return p.text[i] == '<' && endTagEnd(p.text[:s.end], i, s.endTag) > 0
	}
	return s.closer != "" && i > first && closesEmphasis(p.text[:s.end], i, s.closer)
}

// span reads what starts at text[i], and returns its end. If that is a span,
// it is added to s after the prose before it; else it is more prose.
func (p *spanParser) span(s scope, prose, i int) (end int, isSpan bool) {
	var n ast.Node
	switch p.text[i] {
	case '\\':
		if isEscapable(byteAt(p.text[:s.end], i+1)) {
			return i + 2, false
		}
	case '*', '_':
		n, end = p.emphasis(s, i)
	case '~':
		n, end = p.strikethrough(s, i)
	case '`':
		n, end = p.codeSpan(s, i)
	case '[', '!':
		n, end = p.bracket(s, i)
	case '$':
		n, end = p.math(s, i)
	case '{':
		n, end = p.braces(s, i, prose == i)
	case '<':
		if !s.isRaw && hasPrefix(p.text[i:s.end], "<<") {
			return i + 2, false // a guillemet, as in <<name>>
		}
		if n, end = p.autolink(s, i); n == nil {
			return p.html(s, prose, i)
		}
	}
	if n == nil {
		return max(end, i+1), false
	}
	p.addText(s, prose, i)
	n.SetPos(p.offset(i))
	s.parent.AppendChild(s.parent, n)
	return end, true
}

func isEscapable(c byte) bool {
	switch c {
	case '\\', '.', '*', '_', '+', '`', '<', '>', '(', ')', '[', ']', '{', '}', '#', '!', ':', '|', '"', '\'', '$', '=', '-', '~':
		return true
	}
	return false
}

func (p *spanParser) appendText(parent ast.Node, segment text.Segment, isRaw bool) *ast.Text {
	n := &p.arena.texts.take(1)[0]
	n.Segment = segment
	n.SetRaw(isRaw)
	parent.AppendChild(parent, n)
	return n
}

func (p *spanParser) addText(s scope, start, end int) {
	if start < end {
		p.appendText(s.parent, p.locate(start, end).segment(), s.isRaw)
	}
}

// addLineEnd adds the prose before the newline at text[end].
func (p *spanParser) addLineEnd(s scope, start, end int) {
	prose := p.text[start:end]
	if byteAt(prose, len(prose)-1) == '\r' {
		prose = prose[:len(prose)-1]
	}
	last, beforeLast := byteAt(prose, len(prose)-1), byteAt(prose, len(prose)-2)
	isHard := !s.isRaw && (last == '\\' || last == ' ' && beforeLast == ' ')
	switch {
	case !isHard || last == ' ':
		prose = trimRight(prose)
	case beforeLast == '\\':
		prose = prose[:len(prose)-2]
	default:
		prose = prose[:len(prose)-1]
	}
	n := p.appendText(s.parent, p.locate(start, start+len(prose)).segment(), s.isRaw)
	n.SetSoftLineBreak(!isHard)
	n.SetHardLineBreak(isHard)
}
