package markdown

import (
	"fmt"
	"strconv"
)

// kramdownReferenceID returns the id of a note's nth reference, counted from one.
func kramdownReferenceID(n *note, nth int) string {
	if nth == 1 {
		return "fnref:" + n.label
	}
	return "fnref:" + n.label + ":" + strconv.Itoa(nth-1)
}

func (r *kramdownRenderer) footnoteReference(reference *FootnoteReference) {
	if r.inContents {
		return
	}
	n := r.notes.use(r.doc, reference)
	if n == nil {
		r.out.Write(reference.Range.of(r.doc.Source))
		return
	}
	fmt.Fprintf(r.out, `<sup id="%s" role="doc-noteref"><a href="#fn:%s" class="footnote" rel="footnote">%d</a></sup>`,
		kramdownReferenceID(n, n.references), n.label, n.number)
}

// withFootnotes returns the output with the list of notes at its end, or where
// {:footnotes} asked for it.
func (r *kramdownRenderer) withFootnotes() string {
	page := r.out.String()
	if len(r.notes.used) == 0 {
		return page
	}
	list := r.capture(func() {
		r.write("<div class=\"footnotes\" role=\"doc-endnotes\">\n  <ol>\n")
		// A note may refer to another, which then joins the list.
		for i := 0; i < len(r.notes.used); i++ {
			r.footnote(r.notes.used[i])
		}
		r.write("  </ol>\n</div>\n")
	})
	if r.notesAt < 0 {
		return page + list
	}
	return page[:r.notesAt] + list + page[r.notesAt:]
}

func (r *kramdownRenderer) footnote(n *note) {
	var links []byte
	for nth := 1; nth <= n.references; nth++ {
		if nth > 1 || isParagraph(blockAtOrBefore(n.LastChild())) {
			links = append(links, "\u00a0"...)
		}
		links = fmt.Appendf(links, `<a href="#%s" class="reversefootnote" role="doc-backlink">&#8617;`, kramdownReferenceID(n, nth))
		if nth > 1 {
			links = fmt.Appendf(links, "<sup>%d</sup>", nth)
		}
		links = append(links, "</a>"...)
	}
	n.appendHTML(links)
	const level = 2
	r.wrapper("li", nil, attributes{{"id", "fn:" + n.label}, {"role", "doc-endnote"}}, level, func() {
		r.blocks(n.FootnoteDefinition, level+1)
	})
}
