package mkdocs

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"bindery/internal/diag"
	"bindery/internal/rewrite"
	"bindery/internal/slug"
	"bindery/internal/source"
)

// isHeading allows what Python-Markdown does, "#Title", but not "#123", which
// its author means as the number of a ticket.
func isHeading(text string) bool {
	marks, title := cutRun(text, '#')
	return marks != "" && len(marks) <= rewrite.MaxLevel && title != "" && !unicode.IsDigit(rune(title[0]))
}

func (t *translator) heading(text string, lines []source.Line) ([]string, int) {
	if !isHeading(text) {
		return nil, 0
	}
	marks, title := cutRun(text, '#')
	return []string{marks + " " + t.headingText(withoutClosingMarks(title), lines[0].At)}, 1
}

func withoutClosingMarks(title string) string {
	if open := strings.TrimRight(title, "#"); strings.HasSuffix(open, " ") {
		title = open
	}
	return strings.TrimSpace(title)
}

// headingText returns a heading's text, with its id on the live site if GitHub
// would give it another.
func (t *translator) headingText(title string, at diag.Position) string {
	title, id := strings.TrimSpace(title), ""
	if open := strings.LastIndex(title, " {"); open >= 0 {
		if list, size := readAttributes(title[open+1:]); open+1+size == len(title) {
			title, id = withoutClosingMarks(title[:open]), list.id
		}
	}
	title = strings.TrimSpace(t.spans(title, at, abbreviations{}))
	text := rewrite.PlainText(title)
	if id == "" {
		base := t.slugify(text)
		id = base
		for id == "" || t.ids[id] {
			t.repeats[base]++
			id = base + "_" + strconv.Itoa(t.repeats[base])
		}
	}
	if t.ids[id] = true; id == slug.GitHub(text) {
		return title
	}
	return source.WithID(title, id)
}

// slugify makes an id as the toc extension does. A site that names a function
// of its own for that nearly always wants one that keeps other scripts.
func (t *translator) slugify(text string) string {
	options := t.config.extensions.Map("toc")
	separator := cmp.Or(options.Text("separator"), "-")
	_, keepsScripts := options.Lookup("slugify")
	if !keepsScripts {
		text = norm.NFKD.String(text)
	}
	kept := strings.TrimSpace(strings.Map(func(r rune) rune {
		if (keepsScripts || r <= unicode.MaxASCII) && (isWordRune(r) || r == '-' || unicode.IsSpace(r)) {
			return unicode.ToLower(r)
		}
		return -1
	}, text))
	id := strings.Join(strings.Split(kept, " "), separator)
	for !keepsScripts && strings.Contains(id, separator+separator) {
		id = strings.ReplaceAll(id, separator+separator, separator)
	}
	return id
}
