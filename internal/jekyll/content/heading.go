package content

import (
	"strings"

	"github.com/yuin/goldmark"

	"bindery/internal/value"
)

// takeTitlesFromHeadings titles the Markdown pages that open with a heading and
// have no title. In a collection, if asked for, the heading always wins.
func (r *reader) takeTitlesFromHeadings(options *value.Map) {
	for _, d := range r.Documents {
		wanted := d.FrontMatter.Get("title") == nil
		if d.Collection != nil {
			wanted = d.Output() && options.Get("collections") == true
		}
		if !wanted || !d.IsMarkdown || d.Static {
			continue
		}
		heading, rest := openingHeading(d.Body)
		if heading == "" {
			continue
		}
		d.FrontMatter.Set("title", withoutMarkup(heading))
		d.TitleFromHeading = true

		strip, said := d.FrontMatter.Lookup("strip_title")
		if strip == true || !said && options.Get("strip_title") == true {
			rest = strings.TrimLeft(rest, "\n")
			d.BodyLine += strings.Count(d.Body[:len(d.Body)-len(rest)], "\n")
			d.Body = rest
		}
	}
}

// openingHeading returns the text of the heading of level one to three with
// which body starts, if any, and what follows it.
func openingHeading(body string) (heading, rest string) {
	first, rest, _ := strings.Cut(strings.TrimLeft(body, " \t\n"), "\n")
	text := strings.TrimLeft(first, "#")
	if level := len(first) - len(text); 1 <= level && level <= 3 && strings.IndexAny(text, " \t") == 0 {
		text = strings.TrimSpace(text)
		if unclosed := strings.TrimRight(text, "#"); strings.HasSuffix(unclosed, " ") {
			text = strings.TrimSpace(unclosed)
		}
		return text, rest
	}
	underline, rest, _ := strings.Cut(rest, "\n")
	if underline = strings.TrimRight(underline, " \t"); underline != "" && strings.Trim(underline, "=-") == "" {
		return strings.TrimSpace(first), rest
	}
	return "", body
}

// withoutMarkup returns a heading's inline Markdown as HTML text without tags
// or footnote marks.
func withoutMarkup(heading string) string {
	if !strings.ContainsAny(heading, "*_`[<&\\") {
		return heading
	}
	var html strings.Builder
	if err := goldmark.Convert([]byte("# "+heading), &html); err != nil {
		return heading
	}
	text := without(without(html.String(), "<", ">"), "[^", "]")
	return strings.Join(strings.Fields(strings.ReplaceAll(text, "&quot;", `"`)), " ")
}

// without removes each stretch of text from an opening to a closing mark.
func without(text, opening, closing string) string {
	var kept strings.Builder
	for {
		before, inside, _ := strings.Cut(text, opening)
		_, after, closed := strings.Cut(inside, closing)
		if !closed {
			return kept.String() + text
		}
		kept.WriteString(before)
		text = after
	}
}
