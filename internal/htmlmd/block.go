package htmlmd

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// A block is a finished Markdown block. A list is a run of items, so that items
// from different elements can form one list.
type block struct {
	kind   blockKind
	marker string // what starts an item or a heading
	text   string
}

type blockKind uint8

const (
	paragraph blockKind = iota
	heading
	item
	impliedItem // a paragraph that reads as an item, and merges with an <li> around it
	authored    // the author's Markdown
	fenced
	quotation
	pipeTable
	rule
)

const bullet = "* "

func (b block) isItem() bool { return b.kind == item || b.kind == impliedItem }

// joinBlocks writes blocks with a blank line between them, except where a list
// can stay tight.
func joinBlocks(blocks []block, inItem bool) string {
	if len(blocks) == 1 && blocks[0].marker == "" {
		return blocks[0].text
	}
	var out strings.Builder
	for i, b := range blocks {
		if i > 0 {
			out.WriteByte('\n')
			if !followsTightly(blocks[i-1], b, inItem) {
				out.WriteByte('\n')
			}
		}
		out.WriteString(b.marker)
		if b.isItem() {
			writeIndented(&out, b.text, strings.Repeat(" ", len(b.marker)))
		} else {
			out.WriteString(b.text)
		}
	}
	return out.String()
}

func followsTightly(prev, next block, inItem bool) bool {
	switch {
	case !next.isItem():
		return false
	case prev.isItem():
		return (prev.marker == bullet) == (next.marker == bullet) && !strings.Contains(prev.text, "\n\n")
	}
	// No other marker may interrupt a paragraph.
	return inItem && prev.kind == paragraph && oneOf(next.marker, bullet, "1. ")
}

// writeIndented writes text with indent before each line but the first.
func writeIndented(out *strings.Builder, text, indent string) {
	first := true
	for line := range strings.Lines(text) {
		switch {
		case first:
		case line == "\n":
			out.WriteString(strings.TrimRight(indent, " "))
		default:
			out.WriteString(indent)
		}
		out.WriteString(line)
		first = false
	}
}

// container writes a block element that has no rule by its name.
func (f *flow) container(n *html.Node) {
	switch {
	case len(n.Attr) == 0:
		f.children(n)
	case attr(n, "role") == "table":
		f.table(n)
	case attr(n, "role") == "listitem" || hasClass(n, "list-group-item"):
		f.listItem(n, bullet)
	case hasClass(n, "mermaid"):
		f.codeBlock(n)
	case isCard(n):
		f.card(n)
	case isAlert(n) && !f.inBox:
		if blocks := f.boxed(n); slices.ContainsFunc(blocks, hasHeading) {
			f.addAll(blocks)
		} else {
			f.quote(blocks)
		}
	default:
		f.children(n)
	}
}

func isAlert(n *html.Node) bool {
	return oneOf(attr(n, "role"), "alert", "note") ||
		hasComponent(n, "alert", "callout", "admonition", "inset-text", "warning-text", "notification-banner") ||
		hasClass(n, "notification", "notice", "note", "tip", "hint", "warning", "important", "caution", "pageinfo") ||
		classSuffix(n, "notice--") != ""
}

func hasHeading(b block) bool {
	if b.kind != authored {
		return b.kind == heading
	}
	fence := ""
	for line := range strings.Lines(b.text) {
		if fence = fenceAfter(fence, line); fence == "" && startsHeading(line) {
			return true
		}
	}
	return false
}

// boxed returns the content of n, which is set apart from the text around it.
func (f *flow) boxed(n *html.Node) []block {
	inner := f.nested()
	inner.inBox = true
	inner.children(n)
	return inner.finish()
}

func (f *flow) quote(blocks []block) {
	if f.inCell || len(blocks) == 0 {
		f.addAll(blocks)
		return
	}
	var out strings.Builder
	out.WriteString("> ")
	writeIndented(&out, joinBlocks(blocks, false), "> ")
	f.add(block{kind: quotation, text: out.String()})
}

// card writes a card with a header as a quote, and unwraps any other.
func (f *flow) card(n *html.Node) {
	for header := range n.ChildNodes() {
		if !isCardHeader(header) || f.omitted(header) {
			continue
		}
		if f.find(header, isTab) != nil {
			break
		}
		f.markMoved(header)
		if title, _ := f.label(header, bold|italic); title != "" {
			f.quote(append([]block{{text: title}}, f.boxed(n)...))
			return
		}
	}
	f.children(n)
}

func isCard(n *html.Node) bool { return n != nil && hasClass(n, "card", "panel", "message") }

func isCardHeader(n *html.Node) bool {
	return n != nil && hasClass(n, "card-header", "panel-heading", "message-header")
}
