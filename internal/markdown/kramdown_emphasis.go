package markdown

import (
	"unicode"
	"unicode/utf8"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
)

// emphasis reads "*a*" or "**a**". Unlike CommonMark, kramdown minds only white
// space next to the marks, and letters next to an underscore.
func (p *spanParser) emphasis(s scope, i int) (ast.Node, int) {
	text := p.text[:s.end]
	mark := "**"
	if text[i] == '_' {
		mark = "__"
	}
	if !hasPrefix(text[i:], mark) {
		mark = mark[:1]
	}
	start, isStrong := i+len(mark), len(mark) == 2
	if isSpace(byteAt(text, start)) || isStrong && s.inStrong || !isStrong && s.inEmphasis || mark[0] == '_' && endsInWord(text[:i]) {
		return nil, start
	}
	n, end := p.emphasisUpTo(s, start, mark)
	if n == nil && isStrong && s.closer != mark[:1] {
		n, end = p.emphasisUpTo(s, i+1, mark[:1])
	}
	return n, max(end, start)
}

func (p *spanParser) emphasisUpTo(s scope, start int, mark string) (ast.Node, int) {
	if s.depth >= maxDepth || p.lookahead.index(p.text[start:s.end], mark) < 0 {
		return nil, 0
	}
	n := p.arena.emphases.clone(ast.NewEmphasis(len(mark)))
	inner := s.nested(n, s.end)
	inner.closer = mark
	inner.inStrong, inner.inEmphasis = s.inStrong || len(mark) == 2, s.inEmphasis || len(mark) == 1
	end := p.parse(inner, start)
	if end == s.end {
		// Nodes were built in vain, which costs more than a search.
		p.lookahead.spend(4 * (end - start))
		return nil, 0
	}
	return n, end + len(mark)
}

// endsInWord reports whether s ends in a letter, or in a letter and a hyphen.
func endsInWord(s []byte) bool {
	if byteAt(s, len(s)-1) == '-' {
		s = s[:len(s)-1]
	}
	r, _ := utf8.DecodeLastRune(s)
	return unicode.IsLetter(r)
}

func closesEmphasis(text []byte, i int, mark string) bool {
	if !hasPrefix(text[i:], mark) || isSpace(text[i-1]) {
		return false
	}
	if len(mark) == 1 && byteAt(text, i+1) == mark[0] && byteAt(text, i+2) != mark[0] {
		return false
	}
	after, _ := utf8.DecodeRune(text[i+len(mark):])
	return mark[0] == '*' || !unicode.IsLetter(after) && !unicode.IsDigit(after)
}

func (p *spanParser) strikethrough(s scope, i int) (ast.Node, int) {
	text, start := p.text[:s.end], i+2
	if first := byteAt(text, start); !hasPrefix(text[i:], "~~") || isSpace(first) || first == '~' || s.depth >= maxDepth {
		return nil, 0
	}
	for end := start; ; end++ {
		length := p.lookahead.index(text[end:], "~~")
		if length < 0 {
			return nil, 0
		}
		p.lookahead.spend(1)
		if end += length; !isSpace(text[end-1]) && text[end-1] != '~' {
			n := east.NewStrikethrough()
			p.parse(s.nested(n, end), start)
			return n, end + 2
		}
	}
}
