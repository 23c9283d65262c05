package render

import (
	"strings"

	"bindery/internal/mdtree"
	"bindery/internal/selector"
)

// Plain writes results without markup, a line for each block. Each line of a
// result from a site starts with its page and URL, and a tab after each.
func Plain(results []Result, opts Options) string {
	var out strings.Builder
	for _, r := range results {
		for _, block := range plainBlocks(nil, r.Node) {
			gap := out.Len() > 0
			for line := range strings.SplitSeq(block, "\n") {
				if line == "" {
					gap = out.Len() > 0
					continue
				}
				if gap && opts.Breaks {
					out.WriteString("\n")
				}
				if gap = false; r.Page != "" {
					out.WriteString(r.Page + "\t" + r.URL + "\t")
				}
				out.WriteString(line + "\n")
			}
		}
	}
	return out.String()
}

func plainBlocks(blocks []string, n *mdtree.Node) []string {
	switch {
	case n.Kind == mdtree.Table:
		rows := make([]string, len(n.Children))
		for i, row := range n.Children {
			var cells []string
			for _, cell := range row.Children {
				if text := selector.Text(cell.Children); text != "" {
					cells = append(cells, text)
				}
			}
			rows[i] = strings.Join(cells, " ")
		}
		return append(blocks, strings.Join(rows, "\n"))
	case n.Kind == mdtree.Paragraph || n.Kind == mdtree.Heading || !n.Kind.IsBlock():
		return append(blocks, selector.Text([]*mdtree.Node{n}))
	case n.Value != "":
		return append(blocks, n.Value)
	}
	for _, child := range n.Children {
		blocks = plainBlocks(blocks, child)
	}
	return blocks
}
