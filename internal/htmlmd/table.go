package htmlmd

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// maxPadding bounds the empty cells that a span or a short row is filled with,
// so that a small table cannot make a huge one.
const maxPadding = 64

// A grid is a table whose spans have been filled with empty cells.
type grid struct {
	rows      [][]string
	rules     []string // the delimiter row, from the first row's alignment
	hasHeader bool
	coveredTo []int // by column, the first row that no cell from above reaches
}

func (f *flow) table(n *html.Node) {
	if oneOf(attr(n, "role"), "presentation", "none") || hasClass(n, "rouge-table", "highlighttable", "lntable") {
		f.children(n)
		return
	}
	if cell := f.onlyCell(n); cell != nil {
		f.children(cell)
		return
	}
	var g grid
	f.readRows(&g, n)
	if !f.inCell {
		f.add(block{kind: pipeTable, text: g.markdown()})
		return
	}
	for _, row := range g.rows { // Markdown cannot nest tables
		f.add(block{text: strings.Join(slices.DeleteFunc(row, isBlank), "; ")})
	}
}

// onlyCell returns the cell of a table that is no more than a box around
// blocks, or nil.
func (c *converter) onlyCell(n *html.Node) *html.Node {
	for n.DataAtom != atom.Td {
		if n = firstContent(n); n == nil || nextContent(n) != nil || c.omitted(n) {
			return nil
		}
	}
	if !holdsMarkdown(n) && c.find(n, isBlock) == nil {
		return nil
	}
	return n
}

// readRows adds the rows below n to g, and writes a caption to f.
func (f *flow) readRows(g *grid, n *html.Node) {
	for child := range n.ChildNodes() {
		switch {
		case child.Type != html.ElementNode || f.omitted(child):
		case child.DataAtom == atom.Tr || attr(child, "role") == "row":
			f.readRow(g, child)
		case oneOf(child.Data, "thead", "tbody", "tfoot") || attr(child, "role") == "rowgroup":
			f.readRows(g, child)
			g.coveredTo = nil
		default:
			f.node(child)
		}
	}
}

func (f *flow) readRow(g *grid, tr *html.Node) {
	var row []string
	index, allHeaders := len(g.rows), true
	for cell := range tr.ChildNodes() {
		if cell.Type != html.ElementNode || tr.DataAtom == atom.Tr && !oneOf(cell.Data, "td", "th") {
			continue
		}
		for len(row) < len(g.coveredTo) && g.coveredTo[len(row)] > index {
			row = append(row, "")
		}
		isHeader := index == 0 && (cell.DataAtom == atom.Th || attr(cell, "role") == "columnheader")
		text := f.cell(cell, isHeader)
		allHeaders = allHeaders && (isHeader || text == "" || isAllBold(cell))
		for range intAttr(cell, "colspan", 1, 1, maxPadding) {
			g.cover(len(row), index+intAttr(cell, "rowspan", 1, 1, 65534))
			row, text = append(row, text), ""
			if index == 0 {
				g.rules = append(g.rules, alignment(cell))
			}
		}
	}
	if index == 0 {
		g.hasHeader = allHeaders || tr.Parent.DataAtom == atom.Thead
	}
	if row != nil || index > 0 {
		g.rows = append(g.rows, row)
	}
}

func isAllBold(cell *html.Node) bool {
	only := firstContent(cell)
	return only != nil && nextContent(only) == nil && styleOf(only)&bold != 0
}

func (g *grid) cover(column, toRow int) {
	if column == len(g.coveredTo) && column < maxPadding {
		g.coveredTo = append(g.coveredTo, 0)
	}
	if column < len(g.coveredTo) {
		g.coveredTo[column] = toRow
	}
}

func alignment(cell *html.Node) string {
	switch cmp.Or(cssValue(cell, "text-align"), attr(cell, "align")) {
	case "center":
		return ":---:"
	case "right":
		return "---:"
	}
	return "---"
}

func (g *grid) markdown() string {
	rows := slices.DeleteFunc(g.rows, func(row []string) bool { return row == nil })
	width, hasText := 0, false
	for _, row := range rows {
		width = max(width, len(row))
		hasText = hasText || slices.ContainsFunc(row, func(cell string) bool { return cell != "" })
	}
	if !hasText {
		return ""
	}
	var header []string
	if g.hasHeader {
		header, rows = rows[0], rows[1:]
	}
	var out strings.Builder
	writeRow(&out, header, width, "")
	writeRow(&out, g.rules, width, "---")
	for _, row := range rows {
		writeRow(&out, row, max(len(row), min(width, maxPadding)), "")
	}
	return strings.TrimSuffix(out.String(), "\n")
}

func writeRow(out *strings.Builder, cells []string, width int, filler string) {
	for i := range width {
		cell := filler
		if i < len(cells) {
			cell = cells[i]
		}
		out.WriteString("| ")
		if cell != "" {
			out.WriteString(cell)
			out.WriteByte(' ')
		}
	}
	out.WriteString("|\n")
}

func (f *flow) cell(n *html.Node, header bool) string {
	if f.omitted(n) {
		return ""
	}
	inner := f.nested()
	inner.inCell, inner.inItem = true, false
	if header {
		inner.implied |= bold
	}
	inner.style = (inner.style | styleOf(n)) &^ inner.implied
	inner.children(n)
	return inner.cellText(n)
}

// cellText finishes a flow that holds the content of n, as one line.
func (f *flow) cellText(n *html.Node) string {
	blocks := f.finish()
	if len(blocks) == 0 {
		return EscapePipes(cmp.Or(f.box, escapeLabel(f.hiddenMeaning(n))))
	}
	if len(blocks) == 1 && (blocks[0].kind == paragraph || blocks[0].kind == impliedItem) {
		return EscapePipes(strings.ReplaceAll(blocks[0].text, "\n", " "))
	}
	return EscapePipes(oneLine(joinBlocks(blocks, false)))
}

// oneLine joins the lines of Markdown blocks with <br>, and puts inline markup
// in place of the block markup, which a cell cannot hold.
func oneLine(markdown string) string {
	var lines []string
	fence := ""
	for line := range strings.Lines(markdown) {
		before := fence
		fence, line = fenceAfter(fence, line), strings.TrimSpace(line)
		switch {
		case line == "" || fence != before:
		case fence != "":
			lines = append(lines, CodeSpan(line))
		case headingText(line) != "":
			lines = append(lines, "**"+headingText(line)+"**")
		case strings.HasPrefix(line, bullet):
			lines = append(lines, "• "+line[len(bullet):])
		default:
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "<br>")
}
