package markdown

import (
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// contents writes the page's table of contents in place of list.
func (r *kramdownRenderer) contents(list *ast.List) {
	var headings []*ast.Heading
	r.doc.eachHeading(r.doc.Root, false, func(h *ast.Heading, _ bool) {
		class, _ := r.doc.withAttributesOf(h, nil).get("class")
		isListed := r.ids[h] != "" && hasLevel(r.opts.TOCLevels, h.Level) && !isInside(h, list)
		if isListed && !slices.Contains(strings.Fields(class), "no_toc") {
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

// hasLevel reports whether levels, such as "2..4" or "1,2", includes level.
func hasLevel(levels string, level int) bool {
	digit := strconv.Itoa(level)
	if first, last, isRange := strings.Cut(levels, ".."); isRange {
		return strings.TrimSpace(first) <= digit && digit <= strings.TrimSpace(last)
	}
	return levels == "" || strings.Contains(levels, digit)
}

func isInside(n, ancestor ast.Node) bool {
	for n != nil && n != ancestor {
		n = n.Parent()
	}
	return n != nil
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
