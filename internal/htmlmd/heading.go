package htmlmd

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// headingLevel returns the level of an element that is a heading or is styled
// as one, or 0.
func headingLevel(n *html.Node) int {
	if level := levelAfter("h", n.Data); level > 0 || len(n.Attr) == 0 {
		return level
	}
	if attr(n, "role") == "heading" {
		return cmp.Or(levelAfter("", attr(n, "aria-level")), 2)
	}
	for class := range strings.FieldsSeq(attr(n, "class")) {
		if level := cmp.Or(levelAfter("h", class), levelAfter("display-", class), levelAfter("text-h", class)); level > 0 {
			return level
		}
		if _, size, ok := strings.Cut(class, "-heading-"); ok && oneOf(size, "xl", "l", "m", "s") {
			return slices.Index([]string{"xl", "l", "m", "s"}, size) + 1
		}
		if level := levelAfter("is-", class); level > 0 && hasClass(n, "title") {
			return level
		}
	}
	return 0
}

// levelAfter returns the level that s names after prefix, or 0.
func levelAfter(prefix, s string) int {
	if digit, ok := strings.CutPrefix(s, prefix); ok && len(digit) == 1 {
		if level, _ := strconv.Atoi(digit); level <= 6 {
			return level
		}
	}
	return 0
}

// heading writes the first paragraph of n as a heading. Further blocks, which a
// missing end tag puts there, follow as they are.
func (f *flow) heading(n *html.Node, level int) {
	if f.inItem && f.headingID(n) == "" { // an item's title is no part of the outline
		outer := f.style
		f.style |= bold &^ f.implied
		f.children(n)
		f.style = outer
		return
	}
	inner := f.nested()
	inner.inHeading, inner.inItem = true, false
	inner.style, inner.implied = 0, bold
	inner.children(n)
	blocks := inner.finish()
	if len(blocks) > 0 && blocks[0].kind == paragraph {
		blocks[0] = block{kind: heading, marker: "######"[:level] + " ", text: f.headingLine(n, blocks[0].text)}
	}
	f.addAll(blocks)
}

func (f *flow) headingLine(n *html.Node, text string) string {
	text = strings.ReplaceAll(text, "\n", " ")
	if bare := strings.TrimRight(text, "#"); bare != text && (bare == "" || strings.HasSuffix(bare, " ")) {
		text = bare + `\` + text[len(bare):] // else they would close the heading
	}
	if f.HeadingIDs && !f.inCell {
		if id := f.headingID(n); id != "" && !strings.ContainsAny(id, " \t\n{}") {
			text += " {#" + id + "}"
		}
	}
	return text
}

func (f *flow) headingID(n *html.Node) string {
	if id := attr(n, "id"); id != "" {
		return id
	}
	if anchor := f.find(n, isAnchor); anchor != nil {
		return firstAttr(anchor, "id", "name")
	}
	before := previousContent(n)
	if before != nil && before.DataAtom == atom.P && isBlank(textOf(before)) {
		before = firstContent(before)
	}
	if before != nil && isAnchor(before) && firstContent(before) == nil {
		return firstAttr(before, "id", "name")
	}
	return ""
}

func isAnchor(n *html.Node) bool {
	return oneOf(n.Data, "a", "span") && firstAttr(n, "id", "name") != ""
}

// startsHeading reports whether a line of Markdown starts an ATX or HTML heading.
func startsHeading(line string) bool {
	if strings.HasPrefix(line, "<") {
		t, ok := scanTag(line, 0)
		return ok && levelAfter("h", t.name) > 0
	}
	return headingText(line) != ""
}

// headingText returns the text of a Markdown line that is an ATX heading.
func headingText(line string) string {
	if level := runLength(line, '#'); level > 0 && strings.HasPrefix(line[level:], " ") {
		return strings.TrimSpace(line[level:])
	}
	return ""
}
