package data

import (
	"strings"
	"unicode"

	"bindery/internal/value"
)

// flatMapping reads YAML that has nothing but `key: value` lines whose meaning
// is beyond doubt, and returns nil for all other text. Most front matter is of
// this kind, and setting up the real parser costs more than opening the file.
func flatMapping(text string) *value.Map {
	var m *value.Map
	for line := range strings.Lines(text) {
		key, written, ok := strings.Cut(strings.TrimRight(line, " \n"), ": ")
		if !ok || !isSimpleKey(key) {
			return nil
		}
		v, ok := simpleValue(strings.TrimLeft(written, " "))
		if !ok {
			return nil
		}
		if m == nil {
			m = &value.Map{}
		}
		m.Set(key, v)
	}
	return m
}

func isSimpleKey(key string) bool {
	const longest = 100
	return key != "" && len(key) <= longest && !strings.ContainsFunc(key, func(r rune) bool { return !isWordRune(r) && r != '_' })
}

func simpleValue(text string) (any, bool) {
	if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return nil, false
	}
	if last := len(text) - 1; last > 0 && text[0] == '"' && text[last] == '"' {
		return text[1:last], !strings.ContainsAny(text[1:last], `"\`)
	}
	startsPlainly := strings.IndexFunc(text, func(r rune) bool { return isWordRune(r) || r == '/' }) == 0
	if !startsPlainly || strings.ContainsAny(text, ":#") {
		return nil, false
	}
	return plain(text), true
}

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
