package frame

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"bindery/internal/slug"
)

// separators stand between the unrelated parts of a line.
const separators = "|·•"

// dropSentences removes the links in the lines of block that act on the page
// or lead to its neighbours, with the words that introduce them.
func (p *pruner) dropSentences(block *html.Node) (changed bool) {
	var line []*html.Node
	for c := range children(block, forward) {
		if isInline(c) && !p.body.within(c) {
			line = append(line, c)
			continue
		}
		changed = dropFromLine(line) || changed
		line = line[:0]
	}
	return dropFromLine(line) || changed
}

func dropFromLine(line []*html.Node) bool {
	var chrome, others []*html.Node
	for _, n := range line {
		for _, link := range links(n) {
			if isChromeLink(link) || isLabelledStep(link) || chrome != nil && pointsOn(link) {
				chrome = append(chrome, link)
			} else {
				others = append(others, link)
			}
		}
	}
	if chrome == nil {
		return false
	}
	if others != nil || slices.ContainsFunc(line, func(n *html.Node) bool { return has(n, statesFact) }) {
		for _, link := range chrome {
			dropWithSeparator(link)
		}
		return true
	}
	for _, n := range line {
		detach(n)
	}
	return true
}

// isLabelledStep reports whether the words before link are "Next:" or the like.
func isLabelledStep(link *html.Node) bool {
	label := neighbour(link, backward)
	if label == nil {
		return false
	}
	text := shortText(label)
	return strings.HasSuffix(text, ":") && isStepLabel(text)
}

// pointsOn reports whether link ends in an arrow. Only beside other chrome does
// that make it a step: "Download →" is content.
func pointsOn(link *html.Node) bool {
	text := shortText(link)
	return strings.HasSuffix(text, "→") || strings.HasSuffix(text, "»")
}

// statesFact reports whether n says something of the page, such as its author
// or date, that is worth more than the link beside it.
func statesFact(n *html.Node) bool {
	if n.Type != html.TextNode {
		return n.DataAtom == atom.Time || hasName(n, namesFact)
	}
	for parent := range n.Ancestors() {
		if isLink(parent) {
			return false
		}
	}
	const sentenceBytes = 160
	text := strings.TrimSpace(n.Data)
	return len(text) > sentenceBytes || strings.ContainsFunc(text, unicode.IsDigit) ||
		hasPrefix(slug.Make(text), "by-", "written-by-", "posted-", "author-", "last-updated-")
}

func dropWithSeparator(link *html.Node) {
	const padding = separators + " \t\n\u00a0"
	if before := link.PrevSibling; before != nil && before.Type == html.TextNode && strings.ContainsAny(before.Data, separators) {
		before.Data = strings.TrimRight(before.Data, padding)
	} else if after := link.NextSibling; after != nil && after.Type == html.TextNode && strings.ContainsAny(after.Data, separators) {
		after.Data = strings.TrimLeft(after.Data, padding)
	}
	detach(link)
}

// isChromeLink reports whether a link edits, reports or shares the page, skips
// within it, or turns to the previous or the next.
func isChromeLink(link *html.Node) bool {
	href := strings.ToLower(attr(link, "href"))
	if hasToken(link, "rel", "prev", "previous", "next") || isActionURL(href) {
		return true
	}
	text := shortText(link)
	words := slug.Make(text)
	if isStepText(text, words) || isActionText(words) {
		return true
	}
	if label := find(link, isText); label != nil && label.Parent != link && !strings.Contains(label.Data, ":") && isStepLabel(label.Data+":") {
		return true // "Next" in an element of its own, above the neighbour's title
	}
	if strings.HasPrefix(href, "#") {
		return hasPrefix(words, "skip-", "jump-to-content") || words == "top" || text == "¶" || text == "#"
	}
	isExternal := strings.Contains(href, ":")
	return isExternal && strings.Contains(words, "feedback") && hasPrefix(words, "give-", "send-", "provide-", "leave-", "submit-")
}

func isActionURL(href string) bool {
	if strings.Contains(href, "/edit/") {
		switch path.Ext(href) {
		case ".md", ".markdown", ".html":
			return strings.Contains(href, "://")
		}
	}
	for _, part := range [...]string{"/issues/new", "/intent/tweet", "/intent/post", "/sharer", "/sharearticle", "/share-offsite", "/share?", "/submit?url="} {
		if strings.Contains(href, part) {
			return true
		}
	}
	return href == "#top" || strings.HasPrefix(href, "mailto:?") || strings.HasPrefix(href, "javascript:")
}

func isActionText(words string) bool {
	switch words {
	case "edit-me", "edit-page", "view-page-source", "suggest-an-edit", "suggest-edits", "suggest-a-change",
		"report-an-issue", "report-a-problem", "report-a-bug", "open-an-issue", "print-this-page", "permalink",
		"back-to-top", "back-to-the-top", "return-to-top", "go-to-top", "scroll-to-top":
		return true
	}
	return hasPrefix(words, "edit-this-", "edit-on-git", "improve-this-", "share-this-")
}

func isStepText(text, words string) bool {
	switch words {
	case "previous", "prev", "next", "previous-page", "next-page", "previous-post", "next-post", "older-posts", "newer-posts":
		return true
	}
	pointsBack := strings.HasPrefix(text, "←") || strings.HasPrefix(text, "«") && !strings.Contains(text, "»")
	return pointsBack || isStepLabel(text)
}

func isStepLabel(text string) bool {
	label, _, found := strings.Cut(text, ":")
	return found && slices.Contains([]string{"previous", "prev", "next", "up-next"}, slug.Make(label))
}

func hasPrefix(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}
