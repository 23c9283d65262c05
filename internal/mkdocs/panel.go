package mkdocs

import (
	"cmp"
	"slices"
	"strings"

	"bindery/internal/source"
)

// admonitionHeader reads `!!! kind "Title"` and `???+ kind`. With an empty
// title, the site shows none, but its colour still tells the kind.
func admonitionHeader(text string) (kind, title string, ok bool) {
	if !strings.HasPrefix(text, "!!!") && !strings.HasPrefix(text, "???") {
		return "", "", false
	}
	classes, title, _ := strings.Cut(strings.TrimPrefix(text[len("!!!"):], "+"), `"`)
	words := strings.Fields(classes)
	if strings.ContainsFunc(strings.Join(words, ""), func(r rune) bool { return !isWordRune(r) && r != '-' }) {
		return "", "", false
	}
	if len(words) > 0 {
		kind = words[0]
		// Classes are in lower case, so these words are a title without its quotes.
		if rest := strings.Join(words[1:], " "); title == "" && rest != strings.ToLower(rest) {
			title = rest
		}
	}
	return kind, strings.TrimSuffix(title, `"`), kind != "" || title != ""
}

func (t *translator) admonition(text string, lines []source.Line) ([]string, int) {
	kind, title, ok := admonitionHeader(text)
	if !ok {
		return nil, 0
	}
	body := panelBody(lines)
	return apart(source.Admonition(kind, t.inline(title, lines[0].At), t.inner(body))...), 1 + len(body)
}

// panelBody returns the lines that are indented below the first.
func panelBody(lines []source.Line) []source.Line {
	body := lines[1 : 1+indentedRun(lines[1:], step)]
	return dedent(body, min(sharedIndent(body), step+indentOf(lines[0])))
}

// opensPanel reports whether a trimmed line is the header of an admonition or a tab.
func opensPanel(text string) bool {
	_, _, isAdmonition := admonitionHeader(text)
	return isAdmonition || tabLabel(text) != ""
}

// underHeader returns the lines of a list item. If that opens with a panel, the
// text below gets its full step of indentation: authors line it up with the
// item's text or the header's, where Python-Markdown wants two steps.
func underHeader(item []source.Line) []source.Line {
	first := nextText(item, 1)
	if first == len(item) || indentOf(item[first]) >= step || !opensPanel(strings.TrimSpace(item[0].Text)) {
		return item
	}
	item, indent := slices.Clone(item), indentOf(item[first])
	for i := range indentedRun(item[first:], indent) {
		if l := &item[first+i]; !isBlank(*l) {
			l.Text = strings.Repeat(" ", step-indent) + l.Text
		}
	}
	return item
}

// tabLabel reads `=== "Label"`, which may have + or ! after the signs.
func tabLabel(text string) string {
	rest, isTab := strings.CutPrefix(text, "===")
	rest = strings.TrimLeft(rest, "+! ")
	if label := unquote(rest); isTab && label != rest {
		return label
	}
	return ""
}

func (t *translator) tab(text string, lines []source.Line) ([]string, int) {
	label := tabLabel(text)
	if label == "" {
		return nil, 0
	}
	body := panelBody(lines)
	return t.labelled(label, lines[0], body), 1 + len(body)
}

func (t *translator) labelled(label string, header source.Line, body []source.Line) []string {
	shown := strings.TrimSpace(t.inline(label, header.At))
	if shown = cmp.Or(shown, strings.Trim(label, ":")); shown == "" {
		return apart(t.blocks(body)...)
	}
	return apart(append([]string{source.Bold(shown), ""}, source.TrimBlank(t.blocks(body))...)...)
}

// slashBlock translates "/// name | title", its indented options, and the
// content up to a line of as many slashes.
func (t *translator) slashBlock(text string, lines []source.Line) ([]string, int) {
	slashes, header := cutRun(text, '/')
	name, title, _ := strings.Cut(header, "|")
	name, title = strings.TrimSpace(name), strings.TrimSpace(title)
	if len(slashes) < len("///") || name == "" || strings.Contains(name, " ") {
		return nil, 0
	}
	search := slashSearch{slashes, &lines[len(lines)-1]}
	if t.inVain[search] {
		return nil, 0
	}
	end := closingSlashes(slashes, lines)
	if end < 0 {
		t.inVain[search] = true
		return nil, 0
	}
	body, kind := lines[1:end], ""
	for len(body) > 0 && indentOf(body[0]) >= step && !isBlank(body[0]) {
		key, value, isOption := strings.Cut(strings.TrimSpace(body[0].Text), ":")
		if !isOption || key == "" || strings.Trim(key, "abcdefghijklmnopqrstuvwxyz_-") != "" {
			break
		}
		if key == "type" {
			kind = unquote(strings.TrimSpace(value))
		}
		body = body[1:]
	}
	switch {
	case name == "tab":
		return t.labelled(title, lines[0], body), end + 1
	case name == "define":
		return apart(t.defineBlock(body)...), end + 1
	case name == "html" || strings.HasSuffix(name, "caption"):
		return apart(t.blocks(body)...), end + 1
	case name != "admonition" && name != "details":
		kind = cmp.Or(kind, name)
	}
	return apart(source.Admonition(kind, t.inline(title, lines[0].At), t.inner(body))...), end + 1
}

// slashSearch is a search for closing slashes, up to a last line.
type slashSearch struct {
	slashes string
	last    *source.Line
}

func closingSlashes(slashes string, lines []source.Line) int {
	for i := 1; i < len(lines); i++ {
		text := strings.TrimSpace(lines[i].Text)
		if text == slashes {
			return i
		}
		if fence := opensFence(text); fence != "" {
			n, _ := fenceLength(fence, lines[i:])
			i += n - 1
		}
	}
	return -1
}

// defineBlock translates terms, each followed by a list of its definitions.
func (t *translator) defineBlock(body []source.Line) []string {
	body = slices.Clone(body)
	for i, l := range body {
		if rest, isItem := strings.CutPrefix(l.Text, "- "); isItem {
			body[i].Text = ": " + rest
		}
	}
	return t.blocks(body)
}

// callout reads the "NOTE: **Title.** text" of the callouts extension.
func (t *translator) callout(line string) (kind, title, rest string, ok bool) {
	kind, rest, ok = strings.Cut(strings.TrimLeft(line, "?! "), ":") // ">?" and ">!" fold it
	isWord := len(kind) > 1 && strings.Trim(kind, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
	if !ok || !isWord || rest != "" && rest[0] != ' ' || !t.config.hasExtension("callouts") {
		return "", "", "", false
	}
	rest = strings.TrimSpace(rest)
	if inside, isBold := strings.CutPrefix(rest, "**"); isBold {
		if bold, after, isClosed := strings.Cut(inside, "**"); isClosed {
			title, rest = strings.TrimRight(bold, ".:"), strings.TrimSpace(after)
		}
	}
	if strings.HasPrefix(strings.ToUpper(title), kind+" ") { // "NEW: **New in 2.0**"
		kind = ""
	}
	return kind, title, rest, true
}
