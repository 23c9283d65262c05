package mkdocs

import (
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/source"
)

// maxDepth bounds blocks within blocks. What lies deeper stays as it is written.
const maxDepth = 50

// translator turns one page of Python-Markdown into GitHub's.
type translator struct {
	config        *config
	log           *diag.Log
	ids           map[string]bool // of the headings so far
	repeats       map[string]int  // the last number that was added to each id
	abbreviations abbreviations
	inVain        map[slashSearch]bool
	references    *references // nil without the autorefs plugin
	depth         int
	padded        bool // the blocks are indented further than GitHub needs
}

// A rule translates the block that starts lines, whose first has the trimmed
// text. It returns how many lines it used: none if the block is of another kind.
type rule func(t *translator, text string, lines []source.Line) (out []string, used int)

func newTranslator(c *config, log *diag.Log) *translator {
	return &translator{config: c, log: log, ids: map[string]bool{}, repeats: map[string]int{}, inVain: map[slashSearch]bool{}}
}

func (t *translator) translate(lines []source.Line) string {
	out := t.blocks(lines)
	if len(t.abbreviations.titles) > 0 { // they are defined below their uses
		clear(t.ids)
		clear(t.repeats)
		out = t.blocks(lines)
	}
	return strings.Join(source.TrimBlank(out), "\n") + "\n"
}

func (t *translator) blocks(lines []source.Line) (out []string) {
	if t.depth >= maxDepth {
		return texts(lines)
	}
	t.depth++
	defer func() { t.depth-- }()
	rules := [...]rule{
		(*translator).blank, (*translator).indentedCode, (*translator).fence, (*translator).admonition,
		(*translator).tab, (*translator).slashBlock, (*translator).directive, (*translator).heading,
		(*translator).quote, (*translator).listItem, (*translator).footnote, (*translator).abbreviation,
		(*translator).definition, (*translator).html, (*translator).paragraph,
	}
	for len(lines) > 0 {
		text := strings.TrimSpace(lines[0].Text)
		for _, apply := range rules {
			block, used := apply(t, text, lines)
			if used == 0 {
				continue
			}
			if len(block) > 0 && block[0] == "" && (len(out) == 0 || out[len(out)-1] == "") {
				block = block[1:]
			}
			out, lines = append(out, block...), lines[used:]
			break
		}
	}
	return out
}

// apart returns a block with a blank line on either side.
func apart(block ...string) []string {
	return slices.Concat([]string{""}, source.TrimBlank(block), []string{""})
}

func (t *translator) blank(text string, _ []source.Line) ([]string, int) {
	if text == "" || text == "[TOC]" && t.depth == 1 {
		return []string{""}, 1
	}
	return nil, 0
}

// startsBlock reports whether a line ends the paragraph above it.
func startsBlock(l source.Line) bool {
	text := strings.TrimSpace(l.Text)
	if text == "" {
		return true
	}
	if indentOf(l) >= step {
		return false
	}
	if opensPanel(text) || opensFence(text) != "" || listMarker(text) != "" {
		return true
	}
	for _, start := range []string{"#", ">", "///", ": ", ":\t", "::: "} {
		if strings.HasPrefix(text, start) {
			return start != "#" || isHeading(text)
		}
	}
	return footnoteMarker(text) != "" || isAbbreviation(text) || opensHTML(text)
}

func (t *translator) paragraph(_ string, lines []source.Line) ([]string, int) {
	if len(lines) > 1 && isUnderline(lines[1].Text) {
		return []string{t.headingText(lines[0].Text, lines[0].At), lines[1].Text}, 2
	}
	n := 1
	for n < len(lines) && !startsBlock(lines[n]) {
		n++
	}
	if next := nextText(lines, n); next < len(lines) && next <= n+1 && isDefinition(lines[next]) {
		return t.terms(lines[:n]), n
	}
	written := texts(lines[:n])
	if kind, title, rest, ok := t.callout(written[0]); ok {
		body := append([]source.Line{{Text: rest, At: lines[0].At}}, lines[1:n]...)
		return apart(source.Admonition(kind, title, t.inner(body))...), n
	}
	anchor := ""
	if list, size := readAttributes(strings.TrimSpace(written[n-1])); size > 0 && size == len(strings.TrimSpace(written[n-1])) && (n > 1 || list.isMarked) {
		written, anchor = written[:n-1], source.Anchor(list.id)
	}
	text := anchor + t.inline(strings.Join(written, "\n"), lines[0].At)
	out := strings.Split(text, "\n")
	if last := len(out) - 1; last > 0 && isUnderline(out[last]) { // a rule to Python-Markdown
		out = slices.Insert(out, last, "")
	}
	return out, n
}

func isUnderline(line string) bool {
	line = strings.TrimRight(line, " ")
	return line != "" && (strings.Trim(line, "=") == "" || strings.Trim(line, "-") == "")
}

// inner translates the blocks of a container that sets its own margin.
func (t *translator) inner(lines []source.Line) []string {
	defer func(was bool) { t.padded = was }(t.padded)
	t.padded = false
	return t.blocks(lines)
}

func (t *translator) quote(text string, lines []source.Line) ([]string, int) {
	if text[0] != '>' {
		return nil, 0
	}
	var body []source.Line
	for i, l := range lines {
		rest, isMarked := strings.CutPrefix(strings.TrimLeft(l.Text, " "), ">")
		if !isMarked && (startsBlock(l) || isBlank(body[i-1])) {
			break
		}
		body = append(body, source.Line{Text: strings.TrimPrefix(rest, " "), At: l.At})
	}
	if kind, title, rest, ok := t.callout(body[0].Text); ok {
		body[0].Text = rest
		return apart(source.Admonition(kind, title, t.inner(body))...), len(body)
	}
	out := t.inner(body)
	if slices.Equal(out, texts(body)) {
		return texts(lines[:len(body)]), len(body)
	}
	return source.Quote(source.TrimBlank(out)), len(body)
}

// directive keeps a call of mkdocstrings or its like, and its options.
func (t *translator) directive(text string, lines []source.Line) ([]string, int) {
	if !strings.HasPrefix(text, "::: ") {
		return nil, 0
	}
	t.log.AddOnce(diag.NeedsPlugin.Warningf(lines[0].At, "\":::\" directives need a Python plugin that bindery cannot run, so they are kept as text; write out what they stand for"))
	n := 1 + indentedRun(lines[1:], 2)
	if n == 1 {
		return apart(text), n
	}
	return apart(fenced(texts(lines[:n]))...), n
}
