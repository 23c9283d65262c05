package render

import (
	"strings"

	"bindery/internal/mdtree"
)

func (w *writer) cells(table *mdtree.Node) [][]string {
	rows := make([][]string, len(table.Children))
	for i, row := range table.Children {
		for _, cell := range row.Children {
			rows[i] = append(rows[i], w.inlines(cell.Children))
		}
	}
	return rows
}

func (w *writer) table(n *mdtree.Node) string {
	rows := w.cells(n)
	var widths []int
	for _, row := range rows {
		for i := range row {
			if i == len(widths) {
				widths = append(widths, 1)
			}
			row[i] = strings.ReplaceAll(row[i], "|", `\|`)
			widths[i] = max(widths[i], len(row[i]))
		}
	}
	var out strings.Builder
	for number, row := range rows {
		out.WriteString("|")
		for i, cell := range row {
			before, room := 0, widths[i]-len(cell)
			if i < len(n.Aligns) && n.Aligns[i] == "right" {
				before = room
			} else if i < len(n.Aligns) && n.Aligns[i] == "center" {
				before = room / 2
			}
			out.WriteString(strings.Repeat(" ", before+1) + cell + strings.Repeat(" ", room-before+1) + "|")
		}
		if out.WriteString("\n"); number == 0 {
			out.WriteString("|")
			for i, align := range n.Aligns {
				out.WriteString(Dashes(align, widths[i]) + "|")
			}
			out.WriteString("\n")
		}
	}
	return strings.TrimSuffix(out.String(), "\n")
}

// Dashes returns the mark under the header of a column whose text has this width.
func Dashes(align mdtree.Align, width int) string {
	left, right := "-", "-"
	if align == "left" || align == "center" {
		left = ":"
	}
	if align == "right" || align == "center" {
		right = ":"
	}
	return left + strings.Repeat("-", width) + right
}
