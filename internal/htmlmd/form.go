package htmlmd

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// input writes what a field shows: a box to tick, its value or its prompt.
func (f *flow) input(n *html.Node) {
	labelled := n.Parent != nil && n.Parent.DataAtom == atom.Label
	switch kind := strings.ToLower(attr(n, "type")); {
	case kind == "checkbox", kind == "radio" && labelled:
		if labelled && !f.inLine && previousContent(n) == nil {
			f.endParagraph()
		}
		box := unchecked
		if hasAttr(n, "checked") {
			box = checked
		}
		if !f.startTask(box) {
			f.push(markupPiece, box)
		}
	case !oneOf(kind, "hidden", "password", "radio", "range", "color"):
		f.text(firstAttr(n, "value", "placeholder"))
	}
}

// option writes one of a menu's choices, apart from the one before it.
func (f *flow) option(n *html.Node) {
	if previousContent(n) != nil || n.Parent != nil && n.Parent.DataAtom == atom.Optgroup && previousContent(n.Parent) != nil {
		f.text(" / ")
	}
	f.children(n)
}
