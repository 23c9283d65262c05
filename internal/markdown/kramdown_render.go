package markdown

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
)

// A kramdownRenderer writes a document as kramdown does, white space included:
// templates split and count this text.
type kramdownRenderer struct {
	doc  *Document
	opts Options
	out  *strings.Builder
	ids  map[*ast.Heading]string

	notes         notes
	notesAt       int // where in out a {:footnotes} list stood, or -1
	hasContents   bool
	inContents    bool
	abbreviations map[string][]*Abbreviation // by first word, longest first
}

func renderKramdown(d *Document, opts Options) string {
	r := kramdownRenderer{doc: d, opts: d.withPageOptions(opts), out: new(strings.Builder), notesAt: -1}
	r.out.Grow(len(d.Source) + len(d.Source)/4 + 16)
	if opts.InlineOnly {
		r.spans(d.Root.FirstChild())
		return r.out.String()
	}
	if len(d.headings) > 0 {
		r.ids = d.headingIDs(!r.opts.NoAutoIDs)
	}
	r.indexAbbreviations()
	r.blocks(d.Root, 0)
	if d.endsInBlankLine {
		r.write("\n")
	}
	return r.withFootnotes()
}

func (r *kramdownRenderer) write(parts ...string) {
	for _, s := range parts {
		r.out.WriteString(s)
	}
}

func (r *kramdownRenderer) indent(level int) {
	for range level {
		r.out.WriteString("  ")
	}
}

// startTag writes the tag of n, with its own attributes and those of its lists.
func (r *kramdownRenderer) startTag(name string, n ast.Node, own attributes) {
	r.write("<", name)
	writeAttributes(r.out, r.doc.withAttributesOf(n, own))
	r.write(">")
}

func writeAttributes(out *strings.Builder, as attributes) {
	for _, a := range as {
		if a.Key != "id" || a.Value != "" {
			out.WriteString(" " + a.Key + `="` + escapeAttribute(a.Value) + `"`)
		}
	}
}

// blocks writes the children of parent.
func (r *kramdownRenderer) blocks(parent ast.Node, level int) {
	r.blocksFrom(parent.FirstChild(), level)
}

func (r *kramdownRenderer) blocksFrom(n ast.Node, level int) {
	for ; n != nil; n = n.NextSibling() {
		// Blank lines on both sides of a waiting attribute list are one run.
		if list, ok := n.PreviousSibling().(*AttributeList); n.HasBlankPreviousLines() && !(ok && list.HasBlankPreviousLines() && list.Name == "") {
			r.write("\n")
		}
		r.block(n, level)
	}
}

func (r *kramdownRenderer) block(node ast.Node, level int) {
	switch n := node.(type) {
	case *ast.Paragraph:
		r.line("p", n, r.doc.withAttributesOf(n, nil), level)
	case *ast.TextBlock:
		r.spans(n)
	case *ast.Heading:
		r.heading(n, level)
	case *ast.Blockquote:
		r.wrapper("blockquote", n, nil, level, func() { r.blocks(n, level+1) })
	case *ast.List:
		r.list(n, level)
	case *east.DefinitionList:
		r.wrapper("dl", n, nil, level, func() { r.definitions(n, level+1) })
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		r.codeBlock(n, level)
	case *ast.ThematicBreak:
		r.indent(level)
		r.write("<hr")
		writeAttributes(r.out, r.doc.withAttributesOf(n, nil))
		r.write(" />\n")
	case *Table:
		r.wrapper("table", n, nil, level, func() { r.tableRows(n, level+1) })
	case *HTMLBlock:
		r.htmlBlock(n, level)
	case *Math:
		r.mathBlock(n)
	case *Extension:
		r.extensionBlock(n, level)
	}
}

// line writes an element that holds spans.
func (r *kramdownRenderer) line(name string, n ast.Node, as attributes, level int) {
	r.indent(level)
	r.startTag(name, nil, as)
	r.spans(n)
	r.write("</", name, ">\n")
}

// wrapper writes an element whose tags have lines of their own.
func (r *kramdownRenderer) wrapper(name string, n ast.Node, own attributes, level int, content func()) {
	r.indent(level)
	r.startTag(name, n, own)
	r.write("\n")
	content()
	r.indent(level)
	r.write("</", name, ">\n")
}

func (r *kramdownRenderer) heading(n *ast.Heading, level int) {
	name := "h" + string(rune('0'+n.Level))
	var explicit attributes
	if span := r.doc.headings[n]; span.ID != "" && hasPrefix(r.doc.Source[skip(r.doc.Source, span.Content.End, isSpace):], "{#") {
		explicit = attributes{{"id", span.ID}} // written before any attribute list
	}
	r.line(name, n, r.doc.withAttributesOf(n, explicit).with("id", r.ids[n]), level)
}

func (r *kramdownRenderer) list(n *ast.List, level int) {
	switch {
	case !r.hasContents && r.doc.hasRef(n, "toc"):
		r.hasContents = true
		r.contents(n)
		return
	case r.notesAt < 0 && r.doc.hasRef(n, "footnotes"):
		r.notesAt = r.out.Len()
		return
	}
	var class attributes
	for item := n.FirstChild(); item != nil && class == nil; item = item.NextSibling() {
		if isTask(item) {
			class = attributes{{"class", "task-list"}}
		}
	}
	r.wrapper(listTag(n), n, class, level, func() {
		// From the first task on, every item that starts with text is marked as one.
		afterTask := false
		for item := n.FirstChild(); item != nil; item = item.NextSibling() {
			var class attributes
			if afterTask = afterTask || isTask(item); afterTask && isParagraph(firstBlock(item)) {
				class = attributes{{"class", "task-list-item"}}
			}
			r.item("li", item, r.doc.withAttributesOf(item, class), level+1)
		}
	})
}

func listTag(n *ast.List) string {
	if n.IsOrdered() {
		return "ol"
	}
	return "ul"
}

func isTask(item ast.Node) bool {
	first := firstBlock(item)
	return first != nil && first.HasChildren() && first.FirstChild().Kind() == east.KindTaskCheckBox
}

// item writes a list item or a term's description.
func (r *kramdownRenderer) item(name string, n ast.Node, as attributes, level int) {
	first := firstBlock(n)
	if first != nil && first.Kind() != ast.KindTextBlock {
		r.wrapper(name, nil, as, level, func() { r.blocks(n, level+1) })
		return
	}
	r.indent(level)
	r.startTag(name, nil, as)
	if first != nil {
		r.spans(first)
		if blockAtOrBefore(n.LastChild()) != first {
			if name == "li" {
				r.write("\n")
			}
			r.blocksFrom(first.NextSibling(), level+1)
			r.indent(level)
		}
	}
	r.write("</", name, ">\n")
}

func (r *kramdownRenderer) definitions(list *east.DefinitionList, level int) {
	for n := list.FirstChild(); n != nil; n = n.NextSibling() {
		if n.Kind() == east.KindDefinitionTerm {
			r.line("dt", n, r.doc.withAttributesOf(n, nil), level)
		} else {
			r.item("dd", n, r.doc.withAttributesOf(n, nil), level)
		}
	}
}

func (r *kramdownRenderer) tableRows(table *Table, level int) {
	padding := budgetFor(table.Range.End - table.Range.Start)
	for n := table.FirstChild(); n != nil; {
		part := [...]string{TableBody: "tbody", TableHead: "thead", TableFoot: "tfoot"}[n.(*TableRow).Part]
		r.wrapper(part, nil, nil, level, func() {
			for isFirst := true; n != nil && (isFirst || !n.(*TableRow).StartsPart); n, isFirst = n.NextSibling(), false {
				r.wrapper("tr", nil, nil, level+1, func() { r.tableCells(table, n.(*TableRow), level+2, &padding) })
			}
		})
	}
}

// tableCells fills up a short row with empty cells, as long as padding lasts.
func (r *kramdownRenderer) tableCells(table *Table, row *TableRow, level int, padding *budget) {
	name, cell := "td", row.FirstChild()
	if row.Part == TableHead {
		name = "th"
	}
	for _, alignment := range table.Alignments {
		if cell == nil {
			if padding.spend(16); padding.isSpent() {
				return
			}
		}
		var style attributes
		if alignment != east.AlignNone {
			style = attributes{{"style", "text-align: " + alignment.String()}}
		}
		r.indent(level)
		r.startTag(name, nil, style)
		if cell == nil || !cell.HasChildren() {
			r.write("\u00a0")
		}
		if cell != nil {
			r.spans(cell)
			cell = cell.NextSibling()
		}
		r.write("</", name, ">\n")
	}
}
