// Package emoji turns GitHub's shortcodes, such as :heart:, into characters.
package emoji

import (
	"strings"

	"github.com/yuin/goldmark-emoji/definition"
)

// Replace returns text with its shortcodes as characters. A code must stand
// apart from words and paths, so 10:100:30 and std::x::y stay as they are.
func Replace(text string) string {
	var out strings.Builder
	done := 0
	for at := 0; ; at++ {
		next := strings.IndexByte(text[at:], ':')
		if next < 0 {
			break
		}
		at += next
		if at > done && joins(text[at-1]) {
			continue
		}
		if character, size := shortcode(text[at:]); size > 0 {
			out.WriteString(text[done:at])
			out.WriteString(character)
			done = at + size
			at = done - 1
		}
	}
	if done == 0 {
		return text
	}
	return out.String() + text[done:]
}

// shortcode reads the code at the start of text, and returns size 0 for none.
func shortcode(text string) (character string, size int) {
	end := 1
	for end < len(text) && (isAlphanumeric(text[end]) || strings.IndexByte("_+-", text[end]) >= 0) {
		end++
	}
	if end == 1 || end == len(text) || text[end] != ':' {
		return "", 0
	}
	if end == 2 && end+1 < len(text) && isAlphanumeric(text[end+1]) {
		return "", 0 // :a:b is a list of names
	}
	found, ok := definition.Github().Get(text[1:end])
	if !ok || !found.IsUnicode() {
		return "", 0
	}
	return string(found.Unicode), end + 1
}

func joins(c byte) bool { return isAlphanumeric(c) || c == ':' || c == '/' || c == '\\' }

func isAlphanumeric(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9'
}
