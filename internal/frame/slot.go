package frame

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"bindery/internal/site"
)

// slot is the body's place in a frame. The zero value is that of a frame
// without one.
type slot struct {
	marker *html.Node   // a text node that holds the marker alone
	path   []*html.Node // the marker and its ancestors, innermost first
}

// within reports whether n is the body's place or holds it.
func (s slot) within(n *html.Node) bool { return slices.Contains(s.path, n) }

func isMarked(n *html.Node) bool {
	return n.Type == html.TextNode && strings.Contains(n.Data, site.ContentMarker)
}

// findSlot picks the likeliest of the markers under root. The others come from
// excerpts and descriptions of the body, and are erased.
func findSlot(root *html.Node) slot {
	var marked []*html.Node
	find(root, func(n *html.Node) bool {
		if isMarked(n) {
			marked = append(marked, n)
		}
		for i := range n.Attr {
			n.Attr[i].Val = eraseMarker(n.Attr[i].Val)
		}
		return false
	})
	if marked == nil {
		return slot{}
	}
	best := slices.MaxFunc(marked, func(a, b *html.Node) int { return likelihood(a) - likelihood(b) })
	s := slot{marker: isolate(best)}
	for _, n := range marked {
		n.Data = eraseMarker(n.Data)
	}
	for n := s.marker; n != nil; n = n.Parent {
		s.path = append(s.path, n)
	}
	return s
}

func eraseMarker(s string) string { return strings.ReplaceAll(s, site.ContentMarker, "") }

// likelihood scores a marker as the place of the body itself, which keeps its
// plain paragraph and lies in the main element.
func likelihood(marker *html.Node) int {
	score := 0
	if p := marker.Parent; p.DataAtom == atom.P && len(p.Attr) == 0 && marker.Data == site.ContentMarker {
		score++
	}
	for n := range marker.Ancestors() {
		if isMainElement(n) || hasMainRole(n) || isArticle(n) {
			return score + 2
		}
	}
	return score
}

// isolate gives the first marker in text a node of its own.
func isolate(text *html.Node) *html.Node {
	before, after, _ := strings.Cut(text.Data, site.ContentMarker)
	marker := &html.Node{Type: html.TextNode, Data: site.ContentMarker}
	if before != "" {
		text.Parent.InsertBefore(&html.Node{Type: html.TextNode, Data: before}, text)
	}
	text.Parent.InsertBefore(marker, text)
	text.Data = after
	return marker
}

// split takes root apart into what lies above the body and what lies below.
func (s slot) split(root *html.Node) (above, below *html.Node) {
	if s.marker == nil {
		below = shell(root)
		for c := range children(root, forward) {
			detach(c)
			below.AppendChild(c)
		}
		return shell(root), below
	}
	for _, n := range s.path[:slices.Index(s.path, root)] {
		above, below = gather(n, backward, above), gather(n, forward, below)
	}
	return above, below
}

// gather moves the siblings on one side of n into a new parent, with inner,
// the part of n on that side, in the place of n.
func gather(n *html.Node, d direction, inner *html.Node) *html.Node {
	side := shell(n.Parent)
	if inner != nil && inner.FirstChild != nil {
		side.AppendChild(inner)
	}
	for c := d.step(n); c != nil; c = d.step(n) {
		detach(c)
		if d == forward {
			side.AppendChild(c)
		} else {
			side.InsertBefore(c, side.FirstChild)
		}
	}
	return side
}

// shell returns an empty stand-in for an element that is cut in two. Half a
// card, a quote or a table is plain text; only lists keep their kind.
func shell(n *html.Node) *html.Node {
	kind := atom.Div
	switch n.DataAtom {
	case atom.Ul, atom.Ol, atom.Li, atom.Dl, atom.Dd:
		kind = n.DataAtom
	}
	return &html.Node{Type: html.ElementNode, DataAtom: kind, Data: kind.String()}
}
