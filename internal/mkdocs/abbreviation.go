package mkdocs

import (
	"html"
	"slices"
	"strings"
	"unicode/utf8"
)

// abbreviations are those that a page defines. The zero value has none.
type abbreviations struct {
	titles  map[string]string // by name
	lengths []int             // of the names, sorted
}

func (a *abbreviations) add(name, title string) {
	if a.titles == nil {
		a.titles = map[string]string{}
	}
	a.titles[name] = title
	if i, known := slices.BinarySearch(a.lengths, len(name)); !known {
		a.lengths = slices.Insert(a.lengths, i, len(name))
	}
}

// mark marks up the longest abbreviation that starts text.
func (a abbreviations) mark(text string) (with string, size int) {
	for _, size := range slices.Backward(a.lengths) {
		if size > len(text) {
			continue
		}
		if next, _ := utf8.DecodeRuneInString(text[size:]); isWordRune(next) || next == ']' {
			continue
		}
		if title, found := a.titles[text[:size]]; found {
			return `<abbr title="` + strings.ReplaceAll(html.EscapeString(title), "|", "&#124;") + `">` + text[:size] + "</abbr>", size
		}
	}
	return "", 0
}
