package rewrite

import "strings"

// HeadingLine returns a heading of plain text, or past MaxLevel a bold line.
func HeadingLine(level int, text string) string {
	if level > MaxLevel {
		return "**" + Escape(text) + "**"
	}
	text = Escape(text)
	if before := strings.TrimRight(text, "#"); before != text && (before == "" || strings.HasSuffix(before, " ")) {
		text = before + `\` + text[len(before):] // or it would close the heading
	}
	return strings.Repeat("#", level) + " " + text
}

// Escape returns a title as one line of inline Markdown that reads the same.
// Code between backticks stays code, as its author means it.
func Escape(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	var out strings.Builder
	inCode := false
	for i, c := range []byte(text) {
		if c == '`' && (inCode || strings.Contains(text[i+1:], "`")) {
			inCode = !inCode
		} else if !inCode && IsMarkup(text, i) {
			out.WriteByte('\\')
		}
		out.WriteByte(c)
	}
	return out.String()
}

// IsMarkup reports whether the byte at i could be taken for Markdown.
func IsMarkup(text string, i int) bool {
	before, after := byte(' '), byte(' ')
	if i > 0 {
		before = text[i-1]
	}
	if i+1 < len(text) {
		after = text[i+1]
	}
	switch text[i] {
	case '`', '[', ']', '\\':
		return true
	case '*', '~':
		return strings.Count(text, text[i:i+1]) > 1 && (before != ' ' || after != ' ')
	case '_':
		return strings.Count(text, "_") > 1 && !(isWordByte(before) && isWordByte(after))
	case '<':
		return after != ' '
	case '&':
		word, _, _ := strings.Cut(text[i:], " ")
		return strings.Contains(word, ";")
	}
	return false
}

func isWordByte(c byte) bool {
	return c >= 0x80 || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}
