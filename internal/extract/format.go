package extract

import (
	"strings"
	"unicode"

	"bindery/internal/markdown"
	"bindery/internal/mdtree"
)

// item is one thing that was collected.
type item struct {
	text     string
	isBullet bool // the text may start with its own marker
	isApart  bool // a blank line stood before it
}

// bare returns the text without its marker.
func (it item) bare() string {
	text := strings.TrimLeft(it.text, " ")
	if !it.isBullet || len(text) < 2 || !strings.Contains("-*+", text[:1]) || text[1] != ' ' {
		return it.text
	}
	content := strings.TrimLeft(text[1:], " ")
	return strings.ReplaceAll(content, "\n"+strings.Repeat(" ", len(it.text)-len(content)), "\n")
}

// format is a way to join items.
type format string

const (
	markdownList format = "markdown-list"
	plainList    format = "plain-list"
	inline       format = "inline"
)

func (f format) join(items []item) string {
	texts := make([]string, len(items))
	for i, it := range items {
		switch {
		case f == markdownList:
			texts[i] = markdown.Prefix(it.bare(), "- ", "  ")
		case f == inline:
			texts[i] = strings.Join(strings.Fields(it.bare()), " ")
		case it.isApart && i > 0:
			texts[i] = "\n" + it.text
		default:
			texts[i] = it.text
		}
	}
	if f == inline {
		return strings.Join(texts, ", ")
	}
	return strings.Join(texts, "\n")
}

// letterCase is a change of case.
type letterCase string

const (
	keepCase  letterCase = "keep"
	upperCase letterCase = "upper"
	lowerCase letterCase = "lower"
	titleCase letterCase = "title"
)

// changer returns a function that changes a text's characters one after another.
func (c letterCase) changer() func(rune) rune {
	inWord := false
	return func(r rune) rune {
		wasInWord := inWord
		inWord = unicode.IsLetter(r) || unicode.IsDigit(r) || inWord && !unicode.IsSpace(r)
		switch {
		case c == upperCase:
			return unicode.ToUpper(r)
		case c == lowerCase:
			return unicode.ToLower(r)
		case c == titleCase && !wasInWord:
			return unicode.ToTitle(r)
		}
		return r
	}
}

func (c letterCase) plain(text string) string { return strings.Map(c.changer(), text) }

// markdown changes the words, and leaves code, addresses, tags and entities alone.
func (c letterCase) markdown(text string) string {
	if c == keepCase {
		return text
	}
	var out strings.Builder
	change, at := c.changer(), 0
	for n := range mdtree.Parse(text, mdtree.Options{}).All() {
		switch {
		case n.Target != nil && (n.Target.Style == mdtree.Auto || n.Target.Style == mdtree.Bare):
			out.WriteString(text[at:n.End])
			at = n.End
		case n.Kind == mdtree.Text && n.Start >= at:
			out.WriteString(text[at:n.Start])
			writeAroundEntities(&out, text[n.Start:n.End], change)
			at = n.End
		case n.Kind.IsBlock() || n.Kind == mdtree.SoftBreak || n.Kind == mdtree.HardBreak:
			change(' ')
		}
	}
	return out.String() + text[at:]
}

func writeAroundEntities(out *strings.Builder, text string, change func(rune) rune) {
	for i, part := range strings.Split(text, "&") {
		if i > 0 {
			out.WriteByte('&')
			if name, rest, ok := strings.Cut(part, ";"); ok && !strings.Contains(name, " ") {
				out.WriteString(name + ";")
				part = rest
			}
		}
		out.WriteString(strings.Map(change, part))
	}
}
