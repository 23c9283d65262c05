package frame

import (
	"iter"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// direction is the way in which siblings are visited.
type direction bool

const (
	forward  direction = true
	backward direction = false
)

func (d direction) step(n *html.Node) *html.Node {
	if d == forward {
		return n.NextSibling
	}
	return n.PrevSibling
}

// children yields the children of n. The loop may detach the one it is given.
func children(n *html.Node, d direction) iter.Seq[*html.Node] {
	return func(yield func(*html.Node) bool) {
		c := n.FirstChild
		if d == backward {
			c = n.LastChild
		}
		for c != nil {
			next := d.step(c)
			if !yield(c) {
				return
			}
			c = next
		}
	}
}

// neighbour returns the nearest sibling of n that shows something, or nil.
// To keep walks linear, it settles for a blank one after very many.
func neighbour(n *html.Node, d direction) *html.Node {
	const maxBlanks = 64
	n = d.step(n)
	for skipped := 0; n != nil && skipped < maxBlanks && isBlank(n); skipped++ {
		n = d.step(n)
	}
	return n
}

// find returns the first node that matches, of n and all that it shows.
func find(n *html.Node, match func(*html.Node) bool) *html.Node {
	if isUnseen(n) {
		return nil
	}
	if match(n) {
		return n
	}
	for c := n.FirstChild; c != nil; c = c.NextSibling {
		if found := find(c, match); found != nil {
			return found
		}
	}
	return nil
}

func has(n *html.Node, match func(*html.Node) bool) bool { return find(n, match) != nil }

func detach(n *html.Node) {
	if n.Parent != nil {
		n.Parent.RemoveChild(n)
	}
}

func attr(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}

// hasToken reports whether an attribute, such as class, lists one of the tokens.
func hasToken(n *html.Node, key string, tokens ...string) bool {
	for have := range strings.FieldsSeq(attr(n, key)) {
		for _, want := range tokens {
			if strings.EqualFold(have, want) {
				return true
			}
		}
	}
	return false
}

func isUnseen(n *html.Node) bool {
	switch n.DataAtom {
	case atom.Head, atom.Title, atom.Script, atom.Style, atom.Template, atom.Noscript, atom.Textarea, atom.Svg:
		return true
	}
	return false
}

func isText(n *html.Node) bool {
	return n.Type == html.TextNode && strings.TrimSpace(n.Data) != ""
}

func isMedia(n *html.Node) bool {
	switch n.DataAtom {
	case atom.Img, atom.Iframe, atom.Video, atom.Audio, atom.Embed, atom.Object:
		return true
	}
	return false
}

func isVisibleLeaf(n *html.Node) bool { return isText(n) || isMedia(n) }

// isBlank reports whether n has no text, picture or link.
func isBlank(n *html.Node) bool {
	return !has(n, func(c *html.Node) bool { return isVisibleLeaf(c) || isLink(c) })
}

func isLink(n *html.Node) bool { return n.DataAtom == atom.A && attr(n, "href") != "" }

func isList(n *html.Node) bool { return n.DataAtom == atom.Ul || n.DataAtom == atom.Ol }

// headingLevel returns 1 to 6 for a heading or an element styled as one, else 0.
func headingLevel(n *html.Node) int {
	level := func(name string) int {
		if len(name) == 2 && name[0] == 'h' && '1' <= name[1] && name[1] <= '6' {
			return int(name[1] - '0')
		}
		return 0
	}
	if n.Type != html.ElementNode {
		return 0
	}
	if l := level(n.Data); l > 0 {
		return l
	}
	for class := range strings.FieldsSeq(attr(n, "class")) {
		if l := level(class); l > 0 {
			return l
		}
	}
	return 0
}

func isHeading(n *html.Node) bool { return headingLevel(n) > 0 }

// isInline reports whether n runs on in a line of text.
func isInline(n *html.Node) bool {
	switch n.DataAtom {
	case atom.A, atom.Abbr, atom.B, atom.Code, atom.Em, atom.I, atom.Img, atom.Small, atom.Span, atom.Strong, atom.Svg, atom.Time:
		return true
	}
	return n.Type == html.TextNode || n.Type == html.CommentNode
}

// isLine reports whether n holds nothing but running text.
func isLine(n *html.Node) bool {
	for c := range n.ChildNodes() {
		if !isInline(c) {
			return false
		}
	}
	return true
}

// longText is more bytes than any title or label has.
const longText = 600

// shortText returns the text that n shows, or "" if it is longer than a title
// or a label can be.
func shortText(n *html.Node) string {
	text := make([]byte, 0, 2*longText)
	tooLong := has(n, func(c *html.Node) bool {
		if isText(c) && !isForScreenReaders(c.Parent) {
			text = append(append(text, ' '), strings.TrimSpace(c.Data)...)
		}
		return len(text) > longText
	})
	if tooLong || len(text) == 0 {
		return ""
	}
	return string(text[1:])
}

func isForScreenReaders(n *html.Node) bool {
	return n != nil && hasToken(n, "class", "sr-only", "usa-sr-only", "visually-hidden", "govuk-visually-hidden", "screen-reader-text")
}
