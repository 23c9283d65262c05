package markdown

import (
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
)

// scanCode reads the run of backticks at s[i:]. It returns the run's length and
// the end of the code span that it opens, or 0 for that if it opens none.
func scanCode(s []byte, i int, lookahead *budget) (ticks, end int) {
	ticks = runLength(s[i:])
	if ticks == 1 && (i == 0 || isSpace(s[i-1])) && isSpace(byteAt(s, i+1)) {
		return ticks, 0
	}
	length := lookahead.index(s[i+ticks:], string(s[i:i+ticks]))
	if length < 0 {
		return ticks, 0
	}
	return ticks, i + length + 2*ticks
}

// skipCodeOrByte returns the end of the code span, escape or byte at s[i:].
func skipCodeOrByte(s []byte, i int, lookahead *budget) int {
	switch {
	case s[i] == '`':
		ticks, end := scanCode(s, i, lookahead)
		return max(end, i+ticks)
	case s[i] == '\\' && isEscapable(byteAt(s, i+1)):
		return i + 2
	}
	return i + 1
}

func (p *spanParser) codeSpan(s scope, i int) (ast.Node, int) {
	ticks, end := scanCode(p.text[:s.end], i, &p.lookahead)
	if end == 0 {
		return nil, i + ticks
	}
	start, stop := i+ticks, end-ticks
	if ticks > 1 && p.text[start] == ' ' {
		start++
	}
	if ticks > 1 && start < stop && p.text[stop-1] == ' ' {
		stop--
	}
	n := p.arena.codeSpans.clone(ast.NewCodeSpan())
	p.eachLine(start, stop, func(l text.Segment) { p.appendText(n, l, true) })
	return n, end
}

func (p *spanParser) math(s scope, i int) (ast.Node, int) {
	end, mark := delimitedEnd(p.text[:s.end], i, "$$", "$$", &p.lookahead), 2
	if end == 0 && p.doc.readsMath {
		before := byte(' ')
		if i > 0 {
			before = p.text[i-1]
		}
		if end, mark = dollarMath(p.text[i:s.end], before); end > 0 {
			end += i
		}
	}
	if end == 0 {
		return nil, 0
	}
	n := &Math{leaf: leaf{Range: p.locate(i, end), Inline: true}, Body: p.locate(i+mark, end-mark)}
	p.eachLine(i+mark, end-mark, n.Lines().Append)
	return n, end
}

// braces reads an extension, or the attribute list of the span just before.
func (p *spanParser) braces(s scope, i int, followsSpan bool) (ast.Node, int) {
	rest := p.text[i:s.end]
	if !hasPrefix(rest, "{:") || p.lookahead.index(rest, "}") < 0 {
		return nil, 0
	}
	if hasPrefix(rest, "{::") {
		return p.extension(s, i)
	}
	target := s.parent.LastChild()
	if list, ok := target.(*AttributeList); ok {
		target = list.Target
	}
	length := attributeListLength(rest)
	if length == 0 || !followsSpan || target == nil || target.Kind() == ast.KindText {
		return nil, 0
	}
	if start, isEndTag := p.doc.startTags[target]; isEndTag {
		target = start
	}
	list := newAttributeList(rest[:length], p.offset(i))
	list.Range, list.Inline = p.locate(i, i+length), true
	p.doc.apply(list, target)
	return list, i + length
}

func (p *spanParser) extension(s scope, i int) (ast.Node, int) {
	text := p.text[:s.end]
	n, length, isOpen := scanExtension(text[i:])
	if length == 0 {
		return nil, 0
	}
	start := i + length
	stop, end := start, start
	for isOpen {
		gap := p.lookahead.index(text[end:], "{:/")
		if gap < 0 {
			return nil, 0
		}
		stop = end + gap
		closer := n.endLength(text[stop:])
		end, isOpen = stop+max(closer, 1), closer == 0
	}
	n.Range, n.Body, n.Inline = p.locate(i, end), p.locate(start, stop), true
	p.eachLine(start, stop, n.Lines().Append)
	return n, end
}

// html reads a comment or an inline element, as span does. The tags become
// siblings of the element's content, as they are in goldmark.
func (p *spanParser) html(s scope, prose, i int) (end int, isSpan bool) {
	text := p.text[:s.end]
	if end := commentEnd(text, i, &p.lookahead); end > 0 {
		p.addText(s, prose, i)
		p.addHTML(s, i, end)
		return end, true
	}
	tag, ok := scanStartTag(text, i, &p.lookahead)
	if !ok {
		return i + 1, false
	}
	if tag.isBlockLevel() {
		return tag.end, false
	}
	p.addText(s, prose, i)
	start := p.addHTML(s, i, tag.end)
	neverClosed := p.forgiving && !tag.isEmpty() && p.lookahead.index(text[tag.end:], "</"+string(text[i+1:i+1+len(tag.name)])) < 0
	if tag.isEmpty() || neverClosed || s.depth >= maxDepth {
		return tag.end, true
	}
	inherited := ElementContent(tag.name)
	if s.isRaw {
		inherited = RawContent
	}
	inner := s.nested(s.parent, s.end)
	inner.endTag, inner.isRaw = tag.name, tag.content(inherited) == RawContent
	stop := p.parse(inner, tag.end)
	if stop == s.end {
		closer := ast.NewString([]byte("</" + tag.name + ">"))
		closer.SetCode(true)
		s.parent.AppendChild(s.parent, closer)
		return stop, true
	}
	end = endTagEnd(text, stop, tag.name)
	if closer := p.addHTML(s, stop, end); hasPrefix(text[end:], "{:") {
		put(&p.doc.startTags, closer, start)
	}
	return end, true
}

func (p *spanParser) addHTML(s scope, start, end int) ast.Node {
	n := ast.NewRawHTML()
	n.SetPos(p.offset(start))
	p.eachLine(start, end, n.Segments.Append)
	s.parent.AppendChild(s.parent, n)
	return n
}
