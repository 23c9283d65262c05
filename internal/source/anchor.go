package source

import (
	"html"
	"strings"
	"unicode"
)

// Anchor returns an empty element that links can point at, or "" without an id.
func Anchor(id string) string {
	if id == "" {
		return ""
	}
	return `<a id="` + html.EscapeString(id) + `"></a>`
}

// WithID returns the text of a heading that has this id, if any.
func WithID(title, id string) string {
	isName := !strings.ContainsFunc(id, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.:", r)
	})
	if id == "" || !isName || strings.IndexAny(id, "0123456789-.") == 0 {
		return title + Anchor(id)
	}
	return title + " {#" + id + "}"
}
