package htmlmd

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A display is the way that an element takes part in the page.
type display uint8

const (
	unknown display = iota
	inline
	blockLevel
	unseen
)

// IsElement reports whether name, in any letter case, is an HTML element.
// Custom elements and placeholders such as your-name are not.
func IsElement(name string) bool { return displayOf(strings.ToLower(name)) != unknown }

func displayOf(name string) display {
	switch name {
	case "address", "article", "aside", "blockquote", "body", "caption", "center", "dd", "details",
		"dialog", "dir", "div", "dl", "dt", "fieldset", "figcaption", "figure", "footer", "form",
		"h1", "h2", "h3", "h4", "h5", "h6", "header", "hgroup", "hr", "html", "legend", "li", "main",
		"menu", "nav", "ol", "p", "pre", "search", "section", "summary", "table", "tbody", "td",
		"textarea", "tfoot", "th", "thead", "tr", "ul", "xmp":
		return blockLevel
	case "a", "abbr", "acronym", "audio", "b", "bdi", "bdo", "big", "br", "button", "canvas", "cite",
		"code", "data", "del", "dfn", "em", "embed", "font", "i", "iframe", "img", "input", "ins", "kbd",
		"label", "map", "mark", "marquee", "math", "meter", "nobr", "object", "optgroup", "option",
		"output", "picture", "progress", "q", "rp", "rt", "ruby", "s", "samp", "script", "select", "slot",
		"small", "span", "strike", "strong", "sub", "sup", "svg", "time", "tt", "u", "var", "video", "wbr":
		return inline
	case "area", "base", "col", "colgroup", "datalist", "head", "link", "meta", "noscript", "param",
		"source", "style", "template", "title", "track":
		return unseen
	}
	return unknown
}

func isVoid(name string) bool {
	return oneOf(name, "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta",
		"param", "source", "track", "wbr")
}

func isBlock(n *html.Node) bool {
	return n.Type == html.ElementNode &&
		(displayOf(n.Data) == blockLevel || hasClass(n, "d-block", "is-block", "block", "list-group-item") ||
			oneOf(attr(n, "role"), "table", "row", "listitem"))
}

// omitted reports whether the element n is left out with all that it holds.
func (c *converter) omitted(n *html.Node) bool {
	return displayOf(n.Data) == unseen || c.Drop.Match(n) ||
		len(n.Attr) > 0 && (isScreenReaderText(n) || isControl(n) || isLineNumbers(n) || isOrnament(n))
}

func isScreenReaderText(n *html.Node) bool {
	return hasComponent(n, "sr-only", "visually-hidden", "visually-hidden-focusable", "visuallyhidden",
		"screen-reader-text", "show-for-sr") && !strings.Contains(attr(n, "class"), "not-sr-only")
}

// isOrnament reports whether n says nothing of its own: it is empty and hidden,
// a sign drawn as an icon, or a second form of what stands beside it.
func isOrnament(n *html.Node) bool {
	if attr(n, "aria-hidden") == "true" && hasComponent(n, "icon") && isWords(n.FirstChild) {
		return len(strings.TrimSpace(textOf(n))) == 1
	}
	return n.DataAtom == atom.A && n.FirstChild == nil && hasAttr(n, "hidden") || hasComponent(n, "katex-html", "tabs__title")
}

// isControl reports whether n only operates the page, as a copy button does.
func isControl(n *html.Node) bool {
	switch n.DataAtom {
	case atom.A, atom.Button:
		return attr(n, "role") == "doc-backlink" ||
			firstAttr(n, "data-slide", "data-bs-slide", "data-slide-to", "data-bs-slide-to") != "" ||
			n.DataAtom == atom.Button && (firstAttr(n, "data-dismiss", "data-bs-dismiss", "data-clipboard-target") != "" || hasComponent(n, "copy", "clipboard")) ||
			hasClass(n, "reversefootnote", "footnote-backref", "close", "btn-close", "btn-clipboard",
				"copy-button", "copy-btn", "copybtn", "navbar-toggler")
	}
	return false
}

func attr(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return strings.TrimSpace(a.Val)
		}
	}
	return ""
}

// firstAttr returns the value of the first of keys that has one.
func firstAttr(n *html.Node, keys ...string) string {
	for _, key := range keys {
		if v := attr(n, key); v != "" {
			return v
		}
	}
	return ""
}

func hasAttr(n *html.Node, key string) bool {
	return slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key })
}

func hasClass(n *html.Node, names ...string) bool {
	for class := range strings.FieldsSeq(attr(n, "class")) {
		if slices.Contains(names, class) {
			return true
		}
	}
	return false
}

// hasComponent is hasClass for names that design systems put a prefix on, as in
// "usa-alert" or "card__icon".
func hasComponent(n *html.Node, names ...string) bool {
	for class := range strings.FieldsSeq(attr(n, "class")) {
		for _, name := range names {
			if prefix, ok := strings.CutSuffix(class, name); ok && (prefix == "" || strings.ContainsRune("-_", lastRune(prefix))) {
				return true
			}
		}
	}
	return false
}

// classSuffix returns the rest of the first class that starts with a prefix.
func classSuffix(n *html.Node, prefixes ...string) string {
	for class := range strings.FieldsSeq(attr(n, "class")) {
		for _, prefix := range prefixes {
			if rest, ok := strings.CutPrefix(class, prefix); ok {
				return rest
			}
		}
	}
	return ""
}

// cssValue returns the value of a property in the style attribute of n.
func cssValue(n *html.Node, property string) string {
	for declaration := range strings.SplitSeq(attr(n, "style"), ";") {
		if name, value, _ := strings.Cut(declaration, ":"); strings.EqualFold(strings.TrimSpace(name), property) {
			value, _, _ = strings.Cut(value, "!")
			return strings.ToLower(strings.TrimSpace(value))
		}
	}
	return ""
}

func oneOf(s string, choices ...string) bool { return slices.Contains(choices, s) }

// find returns the first element below n that matches and is not omitted.
func (c *converter) find(n *html.Node, match func(*html.Node) bool) *html.Node {
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		if child.Type != html.ElementNode || c.omitted(child) {
			continue
		}
		if match(child) {
			return child
		}
		if found := c.find(child, match); found != nil {
			return found
		}
	}
	return nil
}

// textOf returns all the text below n as it stands.
func textOf(n *html.Node) string {
	if only := n.FirstChild; only != nil && only == n.LastChild && only.Type == html.TextNode {
		return only.Data
	}
	var b strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			b.WriteString(d.Data)
		}
	}
	return b.String()
}

// isFiller reports whether n is a comment or white space between elements.
func isFiller(n *html.Node) bool {
	return n.Type == html.CommentNode || n.Type == html.TextNode && isBlank(n.Data)
}

// nextContent returns the nearest later sibling of n that is not filler.
func nextContent(n *html.Node) *html.Node {
	n = n.NextSibling
	for n != nil && isFiller(n) {
		n = n.NextSibling
	}
	return n
}

func isWords(n *html.Node) bool { return n != nil && n.Type == html.TextNode && !isBlank(n.Data) }

// firstContent returns the first child of n that is not filler.
func firstContent(n *html.Node) *html.Node {
	child := n.FirstChild
	for child != nil && isFiller(child) {
		child = child.NextSibling
	}
	return child
}

// previousContent returns the nearest earlier sibling of n that is not filler.
func previousContent(n *html.Node) *html.Node {
	n = n.PrevSibling
	for n != nil && isFiller(n) {
		n = n.PrevSibling
	}
	return n
}

func isBlank(s string) bool { return strings.TrimSpace(s) == "" }
