package selector

import (
	"slices"

	"bindery/internal/mdtree"
)

// table returns the header and the rows that match, in the columns that do.
func (s *search) table(n *mdtree.Node) *mdtree.Node {
	width := len(n.Aligns)
	for _, row := range n.Children {
		width = max(width, len(row.Children))
	}
	header := padded(n.Children[0], width)
	hit := withChildren(n, nil)
	hit.Aligns = nil
	var columns []int
	for i, cell := range header.Children {
		if header.Children[i] = s.inInlines(s.text, cell); header.Children[i] == nil {
			continue
		}
		align := mdtree.Align("none")
		if i < len(n.Aligns) {
			align = n.Aligns[i]
		}
		columns, hit.Aligns = append(columns, i), append(hit.Aligns, align)
	}
	if len(columns) == 0 {
		return nil
	}
	hit.Children = append(hit.Children, inColumns(header, columns))
	for _, row := range n.Children[1:] {
		if row = s.inBlocks(s.detail, padded(row, width)); row != nil {
			hit.Children = append(hit.Children, inColumns(row, columns))
		}
	}
	if len(hit.Children) == 1 && len(n.Children) > 1 {
		return nil
	}
	return hit
}

// padded returns a copy of a row with empty cells up to a width.
func padded(row *mdtree.Node, width int) *mdtree.Node {
	cells := slices.Clone(row.Children)
	for len(cells) < width {
		cells = append(cells, &mdtree.Node{Kind: mdtree.Cell, Range: mdtree.Range{Start: row.End, End: row.End}})
	}
	return withChildren(row, cells)
}

func inColumns(row *mdtree.Node, columns []int) *mdtree.Node {
	cells := make([]*mdtree.Node, len(columns))
	for i, column := range columns {
		cells[i] = row.Children[column]
	}
	return withChildren(row, cells)
}
