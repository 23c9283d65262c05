package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/text"
)

// maxDepth bounds the nesting of blocks and of spans. Deeper marks are text.
const maxDepth = 64

// A budget bounds how far a parser may look ahead in all, so that a text full
// of marks that are never closed costs linear time. Real texts use a small part
// of it; once it is spent, marks that need a partner are read as text.
type budget int

func budgetFor(size int) budget { return budget(32*size + 1<<16) }

func (b *budget) spend(n int) { *b -= budget(n) }

func (b budget) isSpent() bool { return b < 0 }

// index is bytes.Index, paid for from the budget.
func (b *budget) index(s []byte, sep string) int {
	if b.isSpent() {
		return -1
	}
	i := bytes.Index(s, []byte(sep))
	if i < 0 {
		b.spend(len(s))
	} else {
		b.spend(i)
	}
	return i
}

func isSpace(c byte) bool  { return c == ' ' || '\t' <= c && c <= '\r' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isWord(c byte) bool   { return isLetter(c) || isDigit(c) || c == '_' }
func isName(c byte) bool   { return isWord(c) || c == '-' }
func isQuote(c byte) bool  { return c == '"' || c == '\'' }

// byteAt returns s[i], or 0 outside s.
func byteAt(s []byte, i int) byte {
	if i < 0 || i >= len(s) {
		return 0
	}
	return s[i]
}

// skip returns the first index from i on whose byte does not match.
func skip(s []byte, i int, matches func(byte) bool) int {
	for i < len(s) && matches(s[i]) {
		i++
	}
	return i
}

// runLength counts the bytes at the start of s that equal its first.
func runLength(s []byte) int {
	n := 0
	for n < len(s) && s[n] == s[0] {
		n++
	}
	return n
}

func hasPrefix(s []byte, prefix string) bool {
	return len(s) >= len(prefix) && string(s[:len(prefix)]) == prefix
}

func trimRight(s []byte) []byte {
	for len(s) > 0 && isSpace(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}

// trim returns r without the white space at its ends.
func (r Range) trim(source []byte) Range {
	r.Start = skip(source[:r.End], r.Start, isSpace)
	r.End = r.Start + len(trimRight(source[r.Start:r.End]))
	return r
}

func (r Range) of(source []byte) []byte { return source[r.Start:r.End] }

func (r Range) segment() text.Segment { return text.NewSegment(r.Start, r.End) }

func rangeOf(s text.Segment) Range { return Range{s.Start, s.Stop} }

// extent returns the range from the first of lines to the last.
func extent(lines *text.Segments) Range {
	return Range{lines.At(0).Start, lines.At(lines.Len() - 1).Stop}
}
