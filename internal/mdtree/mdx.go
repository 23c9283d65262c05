package mdtree

import (
	"slices"
	"sort"
	"strings"
)

// addMDX puts the marks that were hidden from the parser, all inside n, into the tree.
func (b builder) addMDX(n *Node, marks []mark, opts Options) {
	var row []mark
	for _, child := range n.Children {
		for len(marks) > 0 && marks[0].Start < child.Start {
			if marks[0].End <= child.Start && marks[0].Kind.IsBlock() == child.Kind.IsBlock() {
				row = append(row, marks[0])
			}
			marks = marks[1:]
		}
		count := sort.Search(len(marks), func(i int) bool { return marks[i].End > child.End })
		switch inside := marks[:count]; {
		case child.Kind == Text:
			row = append(row, b.split(child, inside)...)
		case child.Kind == Code && !child.Fenced:
			for _, block := range b.indented(child, opts) {
				row = append(row, mark{Node: block})
			}
		default:
			if len(child.Children) > 0 {
				b.addMDX(child, inside, opts)
			}
			row = append(row, mark{Node: child})
		}
		for len(marks) > 0 && marks[0].Start < child.End {
			marks = marks[1:]
		}
	}
	if n.Kind == Root {
		row = append(row, marks...)
	}
	n.Children = nest(row)
}

// split cuts a text at the marks in it.
func (b builder) split(text *Node, marks []mark) (row []mark) {
	at := text.Start
	for _, m := range marks {
		if at < m.Start {
			row = append(row, mark{Node: b.text(Range{Start: at, End: m.Start})})
		}
		row, at = append(row, m), m.End
	}
	if at < text.End {
		row = append(row, mark{Node: b.text(Range{Start: at, End: text.End})})
	}
	return row
}

// nest makes what stands between two matching tags the children of the first.
func nest(row []mark) (nodes []*Node) {
	var open []int // indexes in nodes
	for _, m := range row {
		if last := len(open) - 1; m.closes && last >= 0 && nodes[open[last]].Info == m.Info {
			element := nodes[open[last]]
			element.Children, element.End = slices.Clone(nodes[open[last]+1:]), m.End
			nodes, open = nodes[:open[last]+1], open[:last]
			continue
		}
		const maxDepth = 200
		if m.opens && len(open) < maxDepth && !slices.Contains([]string{"br", "hr", "img", "input"}, m.Info) {
			open = append(open, len(nodes))
		}
		nodes = append(nodes, m.Node)
	}
	return nodes
}

// indented reads as Markdown what would be indented code, which MDX does not have.
func (b builder) indented(code *Node, opts Options) []*Node {
	lineStart := strings.LastIndexByte(b.source[:code.Start], '\n') + 1
	first := strings.TrimLeft(b.source[code.Start:code.End], " \t")
	at := code.End - len(first)
	width := at - lineStart
	if width == 0 || strings.TrimSpace(b.source[lineStart:at]) != "" {
		return []*Node{code}
	}
	// A first blank line keeps dashes from being front matter.
	text, offsets := []byte("\n"), []int{at}
	for line := range strings.Lines(first) {
		for i := min(width, len(line)-len(strings.TrimLeft(line, " \t"))); i < len(line); i++ {
			text, offsets = append(text, line[i]), append(offsets, at+i)
		}
		at += len(line)
	}
	offsets = append(offsets, at)
	root := Parse(string(text), opts)
	back := func(r Range) Range {
		return Range{Start: offsets[r.Start], End: max(offsets[r.Start], offsets[max(r.End-1, 0)]+1)}
	}
	for n := range root.All() {
		if n.Range = back(n.Range); n.Target != nil && !n.Target.Written.IsEmpty() {
			n.Target.Written = back(n.Target.Written)
		}
	}
	return root.Children
}
