package htmlmd

import (
	"cmp"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// mathScript writes the TeX of a MathJax script. Other scripts go.
func (f *flow) mathScript(n *html.Node) {
	if kind := attr(n, "type"); strings.HasPrefix(kind, "math/tex") {
		tex := strings.TrimPrefix(strings.TrimSpace(textOf(n)), "% <![CDATA[")
		f.math(strings.TrimSuffix(tex, "%]]>"), strings.Contains(kind, "display"))
	}
}

func (f *flow) mathML(n *html.Node) {
	tex := attr(n, "alttext")
	if note := f.find(n, func(d *html.Node) bool { return d.DataAtom == atom.Annotation }); note != nil {
		tex = cmp.Or(tex, textOf(note))
	}
	if tex == "" {
		f.children(n)
		return
	}
	f.math(tex, attr(n, "display") == "block")
}

func (f *flow) math(tex string, display bool) {
	switch {
	case isBlank(tex):
	case display && !f.inLine && !f.inCell:
		f.add(block{kind: fenced, text: "$$\n" + strings.TrimSpace(tex) + "\n$$"})
	default:
		f.push(markupPiece, "$$"+collapse(tex)+"$$")
	}
}
