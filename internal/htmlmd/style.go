package htmlmd

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A style is a set of kinds of emphasis.
type style uint8

const (
	bold style = 1 << iota
	italic
	struck
)

// styleOf returns the emphasis that n gives its content.
func styleOf(n *html.Node) style {
	var s style
	switch n.DataAtom {
	case atom.B, atom.Strong, atom.Mark, atom.Dt, atom.Summary, atom.Legend, atom.Caption:
		s = bold
	case atom.I, atom.Em, atom.Cite, atom.Dfn, atom.Var, atom.Figcaption:
		s = italic
	case atom.Del, atom.S, atom.Strike:
		s = struck
	}
	if len(n.Attr) == 0 {
		return s
	}
	for class := range strings.FieldsSeq(attr(n, "class")) {
		s |= classStyle(class)
	}
	if isBlock(n) && (hasClass(n, "lead", "usa-intro") || hasComponent(n, "lead-paragraph")) {
		s |= italic
	}
	if !isBlock(n) && headingLevel(n) > 0 || hasComponent(n, "font-weight-bold", "text-bold") || n.DataAtom == atom.P && hasClass(n, "title") {
		s |= bold
	}
	if hasAttr(n, "style") {
		s |= cssStyle(n)
	}
	return s
}

func classStyle(class string) style {
	switch class {
	case "font-weight-bolder", "fw-bold", "fw-bolder", "fw-semibold", "fw-700",
		"font-bold", "font-semibold", "font-extrabold", "font-black", "has-text-weight-bold",
		"has-text-weight-semibold", "bold", "admonition-title", "callout-title",
		"alert-heading", "markdown-alert-title", "card-title", "card-header", "panel-heading":
		return bold
	case "font-italic", "fst-italic", "italic", "is-italic", "text-italic":
		return italic
	case "line-through", "text-decoration-line-through":
		return struck
	}
	return 0
}

func cssStyle(n *html.Node) style {
	var s style
	if oneOf(cssValue(n, "font-weight"), "bold", "bolder", "600", "700", "800", "900") {
		s |= bold
	}
	if oneOf(cssValue(n, "font-style"), "italic", "oblique") {
		s |= italic
	}
	if strings.Contains(cssValue(n, "text-decoration"), "line-through") {
		s |= struck
	}
	return s
}

// standsApart reports whether an inline element shows apart from its
// neighbours even with no space between them in the source.
func standsApart(n *html.Node) bool {
	switch n.DataAtom {
	case atom.Button, atom.Label, atom.Select, atom.Input:
		return true
	}
	return len(n.Attr) > 0 &&
		(hasComponent(n, "badge", "label", "tag", "chip", "pill", "btn", "button", "nav-link", "inline-block") ||
			hasClass(n, "hidden", "d-none") || // shown at another width, in place of its neighbour

			classSuffix(n, "ml-", "mr-", "ms-", "me-", "mx-", "px-", "float-", "pull-") != "" ||
			oneOf(cssValue(n, "display"), "block", "inline-block"))
}

// separatesChildren reports whether n lays each child out in a box of its own.
func separatesChildren(n *html.Node) bool {
	return hasClass(n, "d-flex", "d-inline-flex", "d-grid", "flex", "inline-flex", "is-flex", "grid") ||
		oneOf(cssValue(n, "display"), "flex", "inline-flex", "grid")
}
