package htmlmd

import (
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// Span converts one element that stands in a Markdown paragraph, given its start
// tag and the source up to its end tag, to inline Markdown.
//
// The inner source is Markdown and is kept, with any tags in it, for the caller
// to convert. That is not so in raw elements such as code, svg and script, nor
// when it holds nothing but tags and plain words: those are converted here.
// Breaks, subscripts and superscripts come back as HTML.
func Span(openTag, inner string, opts Options) string {
	n := spanElement(openTag, inner)
	if n == nil {
		return openTag + inner
	}
	f := flow{converter: &converter{Options: opts, root: n}}
	if f.omitted(n) {
		return ""
	}
	if n.DataAtom == atom.Br {
		return "<br>"
	}
	if ic, ok := iconOf(n); ok && opts.InTable && ic.box() == "" {
		return EscapePipes(escapeLabel(cellMeaning(ic)))
	}
	f.inLine = true
	f.node(n)
	text := f.spanText(n, inner)
	if opts.InTable {
		return EscapePipes(strings.ReplaceAll(text, "\n", " "))
	}
	return text
}

// LinkIcon returns what follows a link, as "[file-pdf]", if the empty element
// with this start tag is a file-type or brand icon. Otherwise it returns "".
func LinkIcon(openTag string, opts Options) string {
	if n := parseTag(openTag); n != nil && !opts.Drop.Match(n) {
		if ic, ok := iconOf(n); ok && ic.describesLink() {
			return "[" + escapeLabel(ic.name) + "]"
		}
	}
	return ""
}

// spanText renders the flow with the space that n needs around it.
func (f *flow) spanText(n *html.Node, inner string) string {
	text := f.render(f.pieces)
	if f.box != "" {
		text = f.box + " " + text
	}
	switch {
	case text == "" && (inner == "" || !isBlank(inner)):
		return ""
	case text == "":
		return inner
	case n.DataAtom == atom.Li:
		return " • " + text
	case isBlock(n):
		return " " + text + " "
	case isRaw(n.Data):
		return text
	}
	before := inner[:len(inner)-len(strings.TrimLeftFunc(inner, unicode.IsSpace))]
	after := inner[len(strings.TrimRightFunc(inner, unicode.IsSpace)):]
	return before + text + after
}

// cellMeaning returns the meaning of an icon that may be all that a cell says.
func cellMeaning(ic icon) string {
	for word := range strings.SplitSeq(ic.name, "-") {
		if oneOf(word, "check", "ok", "done", "times", "xmark", "x", "close", "remove", "ban", "minus") {
			return ic.meaning()
		}
	}
	return ic.label
}

// spanSource is the markdown attribute that Span gives its element. Unlike the
// values that authors write, it holds for lists and tables too.
const spanSource = "inline"

// spanElement returns the element with its content, or nil for a faulty tag.
func spanElement(openTag, inner string) *html.Node {
	n := parseTag(openTag)
	if n == nil || inner == "" {
		return n
	}
	if isRaw(n.Data) || isPlainHTML(inner, n.DataAtom == atom.A) {
		context := &html.Node{Type: html.ElementNode, Data: n.Data, DataAtom: n.DataAtom}
		if children, err := html.ParseFragment(strings.NewReader(prepare(inner)), context); err == nil {
			for _, child := range children {
				n.AppendChild(child)
			}
			setMarkdown(n, "0")
			return n
		}
	}
	n.AppendChild(&html.Node{Type: html.TextNode, Data: inner})
	setMarkdown(n, spanSource)
	return n
}

// setMarkdown sets the markdown attribute of n, ahead of any that it has.
func setMarkdown(n *html.Node, mode string) {
	n.Attr = append([]html.Attribute{{Key: "markdown", Val: mode}}, n.Attr...)
}

// isPlainHTML reports whether s has inline elements and, between them, no
// Markdown. Converting them with their parent shows whether it is empty. A link
// may hold blocks too.
func isPlainHTML(s string, inLink bool) bool {
	hasTag := false
	for i := 0; i < len(s); i++ {
		if s[i] == '<' {
			t, ok := scanTag(s, i)
			kind := displayOf(t.name)
			if fits := kind == inline || inLink && kind == blockLevel; !ok || !fits || t.name == "br" {
				return false
			}
			hasTag, i = true, t.end-1
		} else if strings.IndexByte("*_`[]\\~{$\n", s[i]) >= 0 {
			return false
		}
	}
	return hasTag
}
