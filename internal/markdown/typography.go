package markdown

import (
	"strings"
	"unicode/utf8"

	"github.com/yuin/goldmark/util"
)

// Smartify is Jekyll's filter of that name. It curls quotes, turns "--", "---",
// "...", "<<" and ">>" into their characters, and escapes "&", "<" and ">"
// outside of entities and HTML tags. It reads no Markdown.
func Smartify(text string) string {
	var out strings.Builder
	source, lookahead := []byte(text), budgetFor(len(text))
	t := typesetter{out: &out, source: source, keepsBackslashes: true}
	prose := 0
	for i := 0; i < len(source); i++ {
		if source[i] != '<' {
			continue
		}
		_, end := scanEndTag(source, i)
		if tag, ok := scanStartTag(source, i, &lookahead); ok {
			end = tag.end
		}
		if end = max(end, commentEnd(source, i, &lookahead)); end > 0 {
			t.write(Range{prose, i}, 0)
			out.Write(source[i:end])
			prose, i = end, end-1
		}
	}
	t.write(Range{prose, len(source)}, 0)
	return out.String()
}

// A typesetter writes kramdown's prose as HTML.
type typesetter struct {
	out              *strings.Builder
	source           []byte
	keepsBackslashes bool
}

var needsTypesetting = [256]bool{'\\': true, '&': true, '<': true, '>': true, '"': true, '\'': true, '-': true, '.': true}

// write writes r. before is the prose just before it, or 0 after markup.
func (t *typesetter) write(r Range, before byte) {
	s, plain := t.source[:r.End], r.Start
	for i := r.Start; i < r.End; {
		if !needsTypesetting[s[i]] {
			i++
			continue
		}
		if i > plain {
			before = s[i-1]
		}
		replacement, length := t.replace(s, i, before)
		if length == 0 {
			i++
			continue
		}
		if replacement == "»" && i > plain && before == ' ' {
			t.out.Write(s[plain : i-1])
			plain, replacement = i, "\u00a0»"
		}
		t.out.Write(s[plain:i])
		t.out.WriteString(replacement)
		if before = 0; length == 1 && !isQuote(s[i]) {
			before = s[i] // only escaped, so still prose
		}
		i += length
		plain = i
	}
	t.out.Write(s[plain:])
}

// symbols is ordered so that the longer of two spellings is tried first.
var symbols = [...]struct{ written, html string }{
	{"---", "—"}, {"--", "–"}, {"...", "…"},
	{`\<<`, "&lt;&lt;"}, {`\>>`, "&gt;&gt;"},
	{"<< ", "«\u00a0"}, {"<<", "«"}, {">>", "»"}, {"<", "&lt;"}, {">", "&gt;"},
}

// replace returns the HTML for the first length bytes of s[i:]. The length is
// 0 if they stay as they are.
func (t *typesetter) replace(s []byte, i int, before byte) (replacement string, length int) {
	switch c := s[i]; {
	case isQuote(c):
		// A quote is judged by what follows in the source, markup included.
		return curl(t.source[i:], before), 1
	case c == '&':
		return entityHTML(s[i:])
	}
	for _, symbol := range symbols {
		if hasPrefix(s[i:], symbol.written) {
			return symbol.html, len(symbol.written)
		}
	}
	if next := byteAt(s, i+1); s[i] == '\\' && isEscapable(next) && !t.keepsBackslashes {
		return escapeText(string(next)), 2
	}
	return "", 0
}

// curl returns the curly form of the quote that s starts with.
func curl(s []byte, before byte) string {
	left, right := "“", "”"
	if s[0] == '\'' {
		left, right = "‘", "’"
	}
	if opensQuote(s, before) {
		return left
	}
	return right
}

func opensQuote(s []byte, before byte) bool {
	next := byteAt(s, 1)
	isDecade := s[0] == '\'' && isDigit(next) && isDigit(byteAt(s, 2)) && byteAt(s, 3) == 's'
	if strings.IndexByte("*_`[", before) >= 0 {
		before = 0 // a mark counts as markup even where it opens nothing
	}
	switch {
	case isDecade && (before == 0 || isSpace(before)):
		return false
	case before != 0:
		return isSpace(before) || strings.IndexByte("{(-", before) >= 0
	case (next == '*' || next == '_') && len(s) > 2 && !isSpace(s[2]):
		return true
	case util.IsPunct(next) && next != '&':
		after, _ := utf8.DecodeRune(s[2:])
		return isWordRune(after) != (next == '_') || hasPrefix(s[2:], "..")
	}
	isPossessive := next == 's' && !isWord(byteAt(s, 2))
	return next != 0 && !isSpace(next) && !isPossessive
}
