package markdown

import (
	"bytes"

	east "github.com/yuin/goldmark/extension/ast"
)

// table reads a block in which every line has a "|" outside of code.
func (c *container) table(t content) bool {
	if !c.atBoundary || !hasPipe(t.text) || c.lookahead.isSpent() {
		return false
	}
	end := c.next
	for ; hasPipe(c.content(end).text); end++ {
		c.lookahead.spend(c.lines[end].Len())
	}
	if !c.isBoundary(end) {
		return false
	}
	b := tableBuilder{container: c, table: &Table{}, hasLeadingPipe: t.mark() == '|'}
	for i := c.next; i < end; i++ {
		if !b.addLine(c.content(i)) {
			return false
		}
	}
	if b.endPart(b.part); !b.hasBody {
		return false
	}
	b.table.Range = Range{t.start, c.content(end - 1).end()}
	b.alignColumns()
	c.add(b.table, t.start)
	c.next = end
	return true
}

func hasPipe(s []byte) bool {
	for {
		i := bytes.IndexByte(s, '|')
		if i < 0 || byteAt(s, i-1) != '\\' {
			return i >= 0
		}
		s = s[i+1:]
	}
}

type tableBuilder struct {
	*container
	table          *Table
	hasLeadingPipe bool
	rows           []*TableRow // of the part being read
	part           TablePart
	hasBody        bool
	columns        int
}

// addLine reports whether t can be a line of the table.
func (b *tableBuilder) addLine(t content) bool {
	switch {
	case isTableRule(t.text, "-"):
		if len(b.rows) > 0 && b.part != TableFoot {
			b.endPartAtRule(t.text)
		}
	case isTableRule(t.text, "="):
		if b.part != TableFoot {
			b.endPart(TableBody)
		}
		b.part = TableFoot
	default:
		return b.addRow(t)
	}
	b.table.Separators = append(b.table.Separators, t.extent())
	return true
}

func isTableRule(s []byte, mark string) bool {
	for _, c := range s {
		if c != mark[0] && c != '|' && c != '+' && c != ':' && !isSpace(c) {
			return false
		}
	}
	return bytes.Contains(s, []byte(mark))
}

// endPartAtRule ends the head at the first line of dashes, and a body at others.
func (b *tableBuilder) endPartAtRule(rule []byte) {
	if b.table.HasHeader {
		b.endPart(TableBody)
		return
	}
	b.endPart(TableHead)
	b.table.HasHeader = true
	for column := range bytes.FieldsFuncSeq(rule, func(r rune) bool { return r != '-' && r != ':' }) {
		if bytes.IndexByte(column, '-') >= 0 {
			b.table.Alignments = append(b.table.Alignments, alignmentOf(column))
		}
	}
}

func alignmentOf(column []byte) east.Alignment {
	switch left, right := column[0] == ':', column[len(column)-1] == ':'; {
	case left && right:
		return east.AlignCenter
	case left:
		return east.AlignLeft
	case right:
		return east.AlignRight
	}
	return east.AlignNone
}

func (b *tableBuilder) endPart(part TablePart) {
	for i, row := range b.rows {
		row.Part, row.StartsPart = part, i == 0
		b.hasBody = b.hasBody || part == TableBody
	}
	b.rows = b.rows[:0]
}

func (b *tableBuilder) addRow(t content) bool {
	row := &TableRow{Range: t.extent()}
	row.SetPos(t.start)
	if !b.hasProsePipe(t.text) {
		return false
	}
	start := 0
	if b.hasLeadingPipe && t.text[0] == '|' {
		start = 1
	}
	for start < len(t.text) {
		end := b.cellEnd(t.text, start)
		r := Range{t.start + start, t.start + end}.trim(b.source)
		cell := b.arena.cells.clone(east.NewTableCell())
		cell.SetPos(r.Start)
		cell.Lines().Append(r.segment())
		row.AppendChild(row, cell)
		start = end + 1
	}
	b.columns = max(b.columns, row.ChildCount())
	b.rows = append(b.rows, row)
	b.table.AppendChild(b.table, row)
	return true
}

// hasProsePipe reports whether s has a pipe outside of code and HTML elements.
func (b *tableBuilder) hasProsePipe(s []byte) bool {
	for i := 0; i < len(s); {
		switch s[i] {
		case '|':
			return true
		case '<':
			i = b.elementEnd(s, i)
		default:
			i = skipCodeOrByte(s, i, &b.lookahead)
		}
	}
	return false
}

// cellEnd returns the index of the pipe that ends the cell at s[i:], or len(s).
func (b *tableBuilder) cellEnd(s []byte, i int) int {
	for i < len(s) && s[i] != '|' {
		if s[i] == '<' && hasPrefix(s[i:], "<code") {
			i = b.elementEnd(s, i)
		} else {
			i = skipCodeOrByte(s, i, &b.lookahead)
		}
	}
	return i
}

// elementEnd returns the end of the inline element at s[i:], or i+1 if there is none.
func (b *tableBuilder) elementEnd(s []byte, i int) int {
	tag, ok := scanStartTag(s, i, &b.lookahead)
	if !ok || tag.isBlockLevel() {
		return i + 1
	}
	if tag.isEmpty() {
		return tag.end
	}
	return findEndTag(s, tag.end, tag.name, &b.lookahead).End
}

// alignColumns gives every column an alignment, and every cell its column's.
// Rows stay as short as they were written.
func (b *tableBuilder) alignColumns() {
	for len(b.table.Alignments) < b.columns {
		b.table.Alignments = append(b.table.Alignments, east.AlignNone)
	}
	b.table.Alignments = b.table.Alignments[:b.columns]
	for row := b.table.FirstChild(); row != nil; row = row.NextSibling() {
		for i, cell := 0, row.FirstChild(); cell != nil; i, cell = i+1, cell.NextSibling() {
			cell.(*east.TableCell).Alignment = b.table.Alignments[i]
		}
	}
}
