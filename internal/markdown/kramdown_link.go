package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
)

// bracket reads a link, an image or a footnote reference.
func (p *spanParser) bracket(s scope, i int) (ast.Node, int) {
	text := p.text[:s.end]
	if length := kramdownNoteLabel(text[i:]); length > 0 {
		end := i + length + len("[^]")
		return &FootnoteReference{Range: p.locate(i, end), Label: p.locate(i+2, end-1)}, end
	}
	isImage := text[i] == '!'
	start := i + 1
	if isImage {
		start++
	}
	if byteAt(text, start-1) != '[' || byteAt(text, start) == '^' || s.inLink && !isImage || s.depth >= maxDepth {
		return nil, 0
	}
	textEnd := p.closingBracket(text, start)
	if textEnd < 0 {
		return nil, 0
	}
	var link *ast.Link
	var destination Range
	var end int
	if byteAt(text, textEnd+1) == '(' {
		link, destination, end = p.inlineTarget(text, textEnd+2)
	} else {
		link, end = p.referenceTarget(text, start, textEnd)
	}
	if link == nil {
		return nil, 0
	}
	var n ast.Node = link
	if isImage {
		n = ast.NewImage(link)
	}
	inner := s.nested(n, textEnd)
	inner.inLink = true
	p.parse(inner, start)
	whole := p.locate(i, end)
	put(&p.doc.links, n, LinkSpan{whole.Start, p.offset(textEnd), whole.End, destination, link.Reference != nil})
	return n, end
}

// closingBracket returns the index of the "]" that ends the text at i, or -1.
func (p *spanParser) closingBracket(text []byte, i int) int {
	for depth := 0; i < len(text) && !p.lookahead.isSpent(); i = skipCodeOrByte(text, i, &p.lookahead) {
		p.lookahead.spend(1)
		switch text[i] {
		case '[':
			depth++
		case ']':
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return -1
}

// inlineTarget reads `url "title")` at text[i:]. The URL may hold spaces.
func (p *spanParser) inlineTarget(text []byte, i int) (link *ast.Link, destination Range, end int) {
	url, end := p.scanURL(text, i)
	var title []byte
	if end = skip(text, end, isSpace); isQuote(byteAt(text, end)) {
		title, end = p.scanTitle(text, end)
	}
	if byteAt(text, end) != ')' {
		return nil, Range{}, 0
	}
	link = p.arena.links.clone(ast.NewLink())
	link.Destination, link.Title = url.of(text), title
	return link, p.locate(url.Start, url.End), end + 1
}

// scanURL reads up to the parenthesis or title that ends the URL at text[start:].
func (p *spanParser) scanURL(text []byte, start int) (url Range, end int) {
	if end := delimitedEnd(text, start, "<", ">", &p.lookahead); end > 0 {
		return Range{start + 1, end - 1}, end
	}
	depth := 0
	for end = start; end < len(text); end++ {
		c := text[end]
		if c == '(' {
			depth++
		} else if c == ')' {
			depth--
		}
		if depth < 0 || isQuote(c) && isSpace(text[end-1]) {
			break
		}
	}
	p.lookahead.spend(end - start)
	return Range{start, end}.trim(text), end
}

// scanTitle reads the quoted title at text[start:], up to the parenthesis after it.
func (p *spanParser) scanTitle(text []byte, start int) (title []byte, end int) {
	for i := start + 2; i < len(text); i++ {
		length := p.lookahead.index(text[i:], string(text[start]))
		if length < 0 {
			break
		}
		p.lookahead.spend(1)
		i += length
		if end = skip(text, i+1, isSpace); byteAt(text, end) == ')' {
			return text[start+1 : i], end
		}
	}
	return nil, len(text)
}

// referenceTarget resolves the link whose text is text[start:textEnd] by the
// "[label]" after it, which white space may precede, or else by that text.
func (p *spanParser) referenceTarget(text []byte, start, textEnd int) (link *ast.Link, end int) {
	label, kind, end := text[start:textEnd], ast.ReferenceLinkShortcut, textEnd+1
	open := skip(text, end, isSpace)
	if labelEnd := delimitedEnd(text, open, "[", "]", &p.lookahead); labelEnd > 0 {
		kind, end = ast.ReferenceLinkCollapsed, labelEnd
		if labelEnd > open+2 {
			label, kind = text[open+1:labelEnd-1], ast.ReferenceLinkFull
		}
	}
	definition := p.doc.definitionOf(label)
	if definition == nil {
		return nil, 0
	}
	link = p.arena.links.clone(ast.NewLink())
	link.Destination, link.Title = definition.Destination, definition.Title
	link.Reference = ast.NewReferenceLink(kind, label)
	return link, end
}

// autolink reads "<https://...>" or "<name@host.org>".
func (p *spanParser) autolink(s scope, i int) (ast.Node, int) {
	rest := p.text[i+1 : s.end]
	end := skip(rest, 0, isAddressByte)
	kind := ast.AutoLinkURL
	switch {
	case s.isRaw:
		return nil, 0
	case byteAt(rest, end) == ':' && isLinkedScheme(string(rest[:end])):
		if end = p.lookahead.index(rest, ">"); end < 0 || bytes.IndexByte(rest[:end], '\n') >= 0 {
			return nil, 0
		}
	case end > 0 && byteAt(rest, end) == '@':
		host := end + 1
		kind, end = ast.AutoLinkEmail, skip(rest, host, isAddressByte)
		if byteAt(rest, end) != '>' || bytes.IndexByte(rest[host:end], '.') < 1 {
			return nil, 0
		}
	default:
		return nil, 0
	}
	return ast.NewAutoLink(kind, ast.NewTextSegment(p.locate(i+1, i+1+end).segment())), i + end + 2
}

func isAddressByte(c byte) bool { return isName(c) || c == '.' }

func isLinkedScheme(scheme string) bool {
	return scheme == "http" || scheme == "https" || scheme == "ftp" || scheme == "ftps" || scheme == "mailto"
}
