package transform

import (
	"strings"

	"bindery/internal/rewrite"
	"bindery/internal/slug"
)

// titles returns the names that a chapter's heading stands for.
func (c *chapter) titles() []string {
	if c.page.Title == "" || c.page.Title == c.node.Title {
		return []string{c.node.Title}
	}
	return []string{c.node.Title, c.page.Title}
}

// dropRepeatedTitle leaves out the heading at index i if the chapter's own
// heading says the same.
func (c *chapter) dropRepeatedTitle(i int) {
	if i >= len(c.draft.Headings) {
		return
	}
	h := c.draft.Headings[i]
	for _, title := range c.titles() {
		if slug.SameWords(h.Text, title) || slug.SameWords(h.SourceText, title) {
			h.Redundant = true
		}
	}
}

// number gives out the names that must be unique in a file: the anchors of
// headings, as GitHub would, and the labels of footnotes. The file's header may
// have headings too.
func number(chapters []*chapter, header ...string) {
	var anchors, labels slug.Set
	anchorOf := func(level int, text string) string {
		if level > rewrite.MaxLevel {
			return "" // a bold line
		}
		return anchors.Unique(slug.GitHub(text))
	}
	for _, title := range header {
		anchorOf(1, title)
	}
	for _, c := range chapters {
		c.anchor = anchorOf(c.level, c.node.Title)
		c.anchors = make([]string, len(c.draft.Headings))
		for i, h := range c.draft.Headings {
			if c.anchors[i] = c.anchor; !h.Redundant {
				c.anchors[i] = anchorOf(h.Level, h.Text)
			}
		}
		for _, note := range c.draft.Footnotes {
			// Readers match labels whatever their case.
			label := slug.OfFile(c.node.Path) + "-" + note.Label
			key := strings.ToLower(label)
			note.Label = label + strings.TrimPrefix(labels.Unique(key), key)
		}
	}
}
