package liquid

import "strings"

// Liquid's classes of characters are ASCII only.

func isSpace(b byte) bool  { return b == ' ' || '\t' <= b && b <= '\r' }
func isDigit(b byte) bool  { return '0' <= b && b <= '9' }
func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isWord(b byte) bool   { return isLetter(b) || isDigit(b) || b == '_' }
func isName(b byte) bool   { return isWord(b) || b == '-' }
func isQuote(b byte) bool  { return b == '"' || b == '\'' }

// span splits s after its leading bytes of a class.
func span(s string, in func(byte) bool) (head, rest string) {
	i := 0
	for i < len(s) && in(s[i]) {
		i++
	}
	return s[:i], s[i:]
}

// skipTo returns s from its first byte of a class.
func skipTo(s string, in func(byte) bool) string {
	for s != "" && !in(s[0]) {
		s = s[1:]
	}
	return s
}

func trim(s string) string { return trimRight(trimLeft(s)) }

func trimLeft(s string) string {
	for s != "" && (isSpace(s[0]) || s[0] == 0) {
		s = s[1:]
	}
	return s
}

func trimRight(s string) string {
	for s != "" && (isSpace(s[len(s)-1]) || s[len(s)-1] == 0) {
		s = s[:len(s)-1]
	}
	return s
}

// quotedLen returns the length of the quoted string that starts s, or 0.
func quotedLen(s string) int {
	if s != "" && isQuote(s[0]) {
		if i := strings.IndexByte(s[1:], s[0]); i >= 0 {
			return i + 2
		}
	}
	return 0
}

// cutUnquoted splits s at the first separator that is outside quotes.
func cutUnquoted(s string, separator byte) (before, after string, found bool) {
	for i := 0; i < len(s); i += max(1, quotedLen(s[i:])) {
		if s[i] == separator {
			return s[:i], s[i+1:], true
		}
	}
	return s, "", false
}

// excerpt shortens markup for a message.
func excerpt(s string) string {
	line, _, cut := strings.Cut(s, "\n")
	if short := firstRunes(line, 60); cut || short != line {
		return short + "..."
	}
	return line
}

// firstRunes returns the first n characters of s.
func firstRunes(s string, n int) string {
	for i := range s {
		if n <= 0 {
			return s[:i]
		}
		n--
	}
	return s
}
