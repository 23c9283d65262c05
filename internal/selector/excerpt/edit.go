package excerpt

import (
	"slices"
	"strings"

	"bindery/internal/mdtree"
	"bindery/internal/selector"
	"bindery/internal/selector/render"
)

const maxLevel = 6

// isGone reports whether n is dropped, or would be left empty.
func (c *Cut) isGone(n *mdtree.Node) bool {
	if len(c.dropped) == 0 {
		return false
	}
	gone, known := c.gone[n]
	if !known {
		c.gone[n] = false // a footnote may cite itself
		gone = c.dropped[keyOf(n)] || c.isEmptied(n)
		c.gone[n] = gone
	}
	return gone
}

func (c *Cut) isEmptied(n *mdtree.Node) bool {
	switch n.Kind {
	case mdtree.FootnoteRef:
		note := c.doc.Footnote(n.Value)
		return note != nil && c.isGone(note)
	case mdtree.Table:
		return c.allGone(n.Children[0].Children) || c.allGone(n.Children[1:])
	case selector.Section, mdtree.Heading, mdtree.Row, mdtree.Cell:
		return false
	}
	return c.allGone(n.Children)
}

// allGone reports whether some of the nodes are gone, and the rest white space.
func (c *Cut) allGone(nodes []*mdtree.Node) bool {
	return slices.ContainsFunc(nodes, c.isGone) && !slices.ContainsFunc(nodes, func(n *mdtree.Node) bool {
		isSpace := n.Kind == mdtree.SoftBreak || n.Kind == mdtree.HardBreak || n.Kind == mdtree.Text && strings.TrimSpace(n.Value) == ""
		return !isSpace && !c.isGone(n)
	})
}

// editor copies a stretch of the source, with changes that come in its order.
type editor struct {
	*Cut
	text strings.Builder
	at   int
}

func (e *editor) replace(start, end int, text string) {
	e.text.WriteString(e.doc.Source[e.at:max(e.at, start)] + text)
	e.at = max(e.at, start, end)
}

// edited returns the source of n without what is dropped. Its headings come
// under one of the given level; if n is a heading, that is its own.
func (c *Cut) edited(n *mdtree.Node, level int) string {
	e := editor{Cut: c, at: n.Start}
	e.node(n, level)
	e.replace(n.End, n.End, "")
	return e.text.String()
}

// lifted returns n as a block that stands outside every container.
func (c *Cut) lifted(n *mdtree.Node, level int) string {
	if n.Kind == mdtree.Code && !n.Fenced {
		return render.Fence(n) // or a list before it would take it in
	}
	text := Dedent(c.doc.Source, n.Start, c.edited(n, level))
	if n.Kind == mdtree.Paragraph {
		return strings.TrimSpace(text)
	}
	return text
}

func (e *editor) node(n *mdtree.Node, level int) {
	switch e.cite(n); n.Kind {
	case selector.Section:
		level = min(n.Children[0].Level, level+1)
	case mdtree.Heading:
		if strings.HasPrefix(e.doc.Source[n.Start:], strings.Repeat("#", n.Level)) {
			e.replace(n.Start, n.Start+n.Level-level, "")
		} else {
			level = n.Level // it is underlined
		}
		e.headings = append(e.headings, Heading{n.Start, level})
	case mdtree.Item:
		if n.Task != mdtree.NoTask && len(n.Children) > 0 && e.isGone(n.Children[0]) {
			box := n.Start + strings.IndexByte(e.doc.Source[n.Start:], '[')
			e.replace(box, n.Children[0].Start, "") // only a paragraph can follow it
		}
	case mdtree.Table:
		if slices.ContainsFunc(n.Children[0].Children, e.isGone) {
			e.narrow(n)
			return
		}
	}
	for i := 0; i < len(n.Children); i++ {
		if !e.isGone(n.Children[i]) {
			e.node(n.Children[i], level)
			continue
		}
		first := i
		for i+1 < len(n.Children) && e.isGone(n.Children[i+1]) {
			i++
		}
		e.remove(n.Children, first, i)
	}
}

// remove takes out a run of siblings with the space on one side of it.
func (e *editor) remove(siblings []*mdtree.Node, first, last int) {
	source, start, end := e.doc.Source, siblings[first].Start, siblings[last].End
	switch {
	case !siblings[first].Kind.IsBlock():
		if strings.HasPrefix(source[end:], " ") && (first == 0 || source[start-1] == ' ') {
			end++
		}
	case last+1 == len(siblings) && first > 0:
		start = siblings[first-1].End
	case last+1 == len(siblings):
	case first > 0 && strings.Count(source[siblings[first-1].End:start], "\n") == 1:
		start = siblings[first-1].End // a blank line after the run may be needed
	default:
		end = siblings[last+1].Start // which takes over the marks before the run
	}
	e.replace(start, end, "")
}

// narrow writes a table without its dropped columns.
func (e *editor) narrow(table *mdtree.Node) {
	header := table.Children[0]
	var columns []int
	dashes := "|"
	for i, cell := range header.Children {
		if !e.isGone(cell) {
			columns, dashes = append(columns, i), dashes+render.Dashes(table.Aligns[i], 1)+"|"
		}
	}
	var lines []string
	for _, row := range table.Children {
		if e.isGone(row) {
			continue
		}
		line := "|"
		for _, i := range columns {
			if i < len(row.Children) {
				line += " " + e.edited(row.Children[i], maxLevel)
			}
			line += " |"
		}
		if lines = append(lines, line); row == header {
			lines = append(lines, dashes)
		}
	}
	secondLine := strings.TrimLeft(e.doc.Source[header.End:], " \t")
	newline := secondLine[:len(secondLine)-len(strings.TrimLeft(secondLine, "\n \t>"))]
	e.replace(table.Start, table.End, strings.Join(lines, newline))
}
