package mkdocs

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// attributes is a list such as "{: #id .class key=value }". Only the id means
// anything outside the site's theme.
type attributes struct {
	id       string
	isMarked bool // by a colon, an id or a class, so it cannot be mistaken for text
}

// maxAttributes bounds the search for the end of a list.
const maxAttributes = 1000

// readAttributes reads the list that starts text, and returns its length or 0.
func readAttributes(text string) (list attributes, size int) {
	end := strings.IndexAny(text[:min(len(text), maxAttributes)], "}\n")
	if !strings.HasPrefix(text, "{") || end < 0 || text[end] != '}' {
		return list, 0
	}
	inside, hasColon := strings.CutPrefix(text[1:end], ":")
	list.isMarked = hasColon
	hasPair, hasBareWord := false, false
	for _, word := range splitWords(inside) {
		key, _, isPair := strings.Cut(word, "=")
		name := strings.TrimLeft(key, "#.")
		switch {
		case name == "" || strings.ContainsFunc(name, func(r rune) bool { return !isWordRune(r) && !strings.ContainsRune("-.:", r) }):
			return attributes{}, 0
		case word[0] == '#':
			list.id, list.isMarked = name, true
		case word[0] == '.':
			list.isMarked = true
		case isPair:
			hasPair = true
		default:
			hasBareWord = true
		}
	}
	if !list.isMarked && (!hasPair || hasBareWord) {
		return attributes{}, 0
	}
	return list, end + 1
}

// splitWords splits text at the spaces outside quotes.
func splitWords(text string) []string {
	var quote rune
	var words []string
	start := 0
	for i, r := range text + " " {
		switch {
		case i == len(text) || quote == 0 && unicode.IsSpace(r):
			if i > start {
				words = append(words, text[start:i])
			}
			start = i + utf8.RuneLen(r)
		case r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote = r
		}
	}
	return words
}

func unquote(text string) string {
	if last := len(text) - 1; last > 0 && text[0] == text[last] && (text[0] == '"' || text[0] == '\'') {
		return text[1:last]
	}
	return text
}

func isWordRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
