package mkdocs

import (
	"slices"
	"strings"

	"bindery/internal/source"
)

// listMarker returns the "- " or "1. " that starts a trimmed line, with its spaces.
func listMarker(text string) string {
	rest := strings.TrimLeft(text, "0123456789")
	switch {
	case rest != text && strings.HasPrefix(rest, "."):
	case rest == text && strings.IndexAny(text, "-*+") == 0 && strings.Trim(text, text[:1]+" ") != "":
	default:
		return ""
	}
	content := strings.TrimLeft(rest[1:], " \t")
	if content == rest[1:] {
		return ""
	}
	return text[:len(text)-len(content)]
}

func (t *translator) listItem(text string, lines []source.Line) ([]string, int) {
	marker := listMarker(text)
	if marker == "" {
		return nil, 0
	}
	return t.item(marker, lines)
}

func footnoteMarker(text string) string {
	label, rest, found := strings.Cut(text, "]:")
	if !found || !strings.HasPrefix(label, "[^") || strings.Contains(label, "]") {
		return ""
	}
	return text[:len(text)-len(strings.TrimLeft(rest, " "))]
}

func (t *translator) footnote(text string, lines []source.Line) ([]string, int) {
	marker := footnoteMarker(text)
	if marker == "" {
		return nil, 0
	}
	body, _ := itemBody(marker, step, lines)
	return hang(strings.TrimSpace(marker)+" ", step, t.inner(body)), len(body)
}

// item translates a list item, and leaves its lines alone if nothing in it changes.
func (t *translator) item(marker string, lines []source.Line) ([]string, int) {
	lead := strings.Repeat(" ", indentOf(lines[0])) + marker
	if len(marker)-len(strings.TrimSpace(marker)) > step || strings.Contains(marker, "\t") {
		lead = strings.TrimRight(lead, " \t") + " "
	}
	body, margin := itemBody(marker, min(len(lead), step), lines)
	defer func(was bool) { t.padded = was }(t.padded)
	t.padded = true
	out := t.blocks(underHeader(body))
	if margin >= len(lead) && strings.HasSuffix(lead, marker) && slices.Equal(out, texts(body)) {
		return texts(lines[:len(body)]), len(body)
	}
	return hang(lead, len(lead), out), len(body)
}

// itemBody returns the lines of an item without its marker and margin, and the
// width of that margin. Python-Markdown wants four columns; fewer, down to
// least, are read as their author means them.
func itemBody(marker string, least int, lines []source.Line) (body []source.Line, margin int) {
	n, inText := 1, true
	margin = step
	for n < len(lines) {
		next := nextText(lines, n)
		if next == len(lines) {
			break
		}
		l := lines[next]
		inner := source.Line{Text: strings.TrimSpace(l.Text)}
		inText = inText && next == n && !startsBlock(inner)
		if indentOf(l) < least && (next > n || startsBlock(inner)) {
			break
		}
		if !inText && indentOf(l) >= least {
			margin = min(margin, indentOf(l))
		}
		if n = next + 1; opensFence(inner.Text) != "" {
			if length, isClosed := fenceLength(opensFence(inner.Text), lines[next:]); isClosed && sharedIndent(lines[next:next+length]) >= least {
				n = next + length
			}
		}
	}
	first := source.Line{Text: strings.TrimPrefix(strings.TrimLeft(lines[0].Text, " \t"), marker), At: lines[0].At}
	if opensFence(first.Text) != "" {
		margin = min(margin, max(sharedIndent(lines[1:n]), least))
	}
	return append([]source.Line{first}, dedent(lines[1:n], margin)...), margin
}

// hang puts lead before the first line, and a margin before the others.
func hang(lead string, margin int, lines []string) []string {
	lines = source.TrimBlank(lines)
	out := []string{strings.TrimRight(lead, " ")}
	for i, line := range lines {
		switch {
		case i == 0:
			out[0] = lead + line
		case line == "":
			out = append(out, "")
		default:
			out = append(out, strings.Repeat(" ", margin)+line)
		}
	}
	return out
}

func isDefinition(l source.Line) bool {
	text := strings.TrimSpace(l.Text)
	return indentOf(l) < step && (strings.HasPrefix(text, ": ") || strings.HasPrefix(text, ":\t"))
}

// terms writes the terms of a definition list, which GitHub lacks, in bold.
func (t *translator) terms(lines []source.Line) (out []string) {
	for _, l := range lines {
		out = append(out, "", source.Bold(t.inline(l.Text, l.At)))
	}
	return append(out, "")
}

func (t *translator) definition(text string, lines []source.Line) ([]string, int) {
	if !isDefinition(lines[0]) {
		return nil, 0
	}
	marker := text[:len(text)-len(strings.TrimLeft(text[1:], " \t"))]
	body, _ := itemBody(marker, min(len(marker), step), lines)
	return apart(t.blocks(underHeader(body))...), len(body)
}

func isAbbreviation(text string) bool {
	return strings.HasPrefix(text, "*[") && strings.HasPrefix(text[max(strings.IndexByte(text, ']'), 0):], "]:")
}

func (t *translator) abbreviation(text string, _ []source.Line) ([]string, int) {
	if !isAbbreviation(text) {
		return nil, 0
	}
	if name, title, _ := strings.Cut(text[len("*["):], "]:"); name != "" {
		t.abbreviations.add(name, strings.TrimSpace(title))
	}
	return []string{""}, 1
}
