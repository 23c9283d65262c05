package markdown

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// contents writes the page's table of contents in place of list.
func (r *kramdownRenderer) contents(list *ast.List) {
	var headings []*ast.Heading
	r.doc.eachHeading(r.doc.Root, func(h *ast.Heading) {
		class, _ := r.doc.withAttributesOf(h, nil).get("class")
		if !slices.Contains(strings.Fields(class), "no_toc") {
			headings = append(headings, h)
		}
	})
	if len(headings) == 0 {
		return
	}
	as := r.doc.withAttributesOf(list, nil)
	id, hasID := as.get("id")
	if !hasID {
		id = "markdown-toc"
	}
	r.inContents = true
	r.wrapper(listTag(list), nil, as.with("id", id), 0, func() { r.contentsItems(headings, listTag(list), id, 1) })
	r.inContents = false
}

// contentsItems writes headings, each with the deeper ones after it as a sublist.
func (r *kramdownRenderer) contentsItems(headings []*ast.Heading, tag, listID string, level int) {
	for len(headings) > 0 {
		h, end := headings[0], 1
		for end < len(headings) && headings[end].Level > h.Level {
			end++
		}
		r.indent(level)
		r.write("<li>")
		r.startTag("a", nil, attributes{{"href", "#" + r.ids[h]}, {"id", listID + "-" + r.ids[h]}})
		r.spans(h)
		r.write("</a>")
		if end > 1 {
			r.wrapper(tag, nil, nil, level+1, func() { r.contentsItems(headings[1:end], tag, listID, level+2) })
			r.indent(level)
		}
		r.write("</li>\n")
		headings = headings[end:]
	}
}
