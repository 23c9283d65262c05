package extract

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"bindery/internal/mdtree"
	"bindery/internal/selector"
	"bindery/internal/selector/excerpt"
	"bindery/internal/selector/render"
)

// source is a text whose lines know what part of the tree they are.
type source struct {
	file   string
	isPage bool // of a site
	doc    *selector.Document
	lines  []line
	starts []int // the offset of each line
}

type line struct {
	text    string // as written
	visible string // as patterns see it; empty in code, comments and front matter
	content string // of a paragraph, without the marks of its containers
	plain   string
	role    role
	block   *mdtree.Node // the lines of one block, or of one bullet, make one item
	unit    *mdtree.Node // the outermost block or item that holds it
}

// role is what a line is to the scopes.
type role int

const (
	otherLine role = iota
	headingLine
	bulletLine
	textLine
	codeLine
)

func newSource(text string) *source {
	s := &source{doc: selector.NewDocument(text)}
	if inlined := withInlineLinks(s.doc); inlined != text {
		s.doc = nil // so that the two trees are not held at once
		text, s.doc = inlined, selector.NewDocument(inlined)
	}
	count, offset := strings.Count(text, "\n")+1, 0
	s.lines, s.starts = make([]line, 0, count), make([]int, 0, count)
	for text := range strings.SplitSeq(text, "\n") {
		s.lines, s.starts = append(s.lines, line{text: text, visible: text}), append(s.starts, offset)
		offset += len(text) + 1
	}
	s.mark(s.doc.Root, nil)
	s.markUnits(s.doc.Root)
	return s
}

// withInlineLinks returns a text with its reference links written inline, for
// their definitions will not be there in an output.
func withInlineLinks(doc *selector.Document) string {
	var links []*mdtree.Node
	for n := range doc.Root.All() {
		if n.Target != nil && n.Target.Label != "" {
			links = append(links, n)
		}
	}
	if len(links) == 0 {
		return doc.Source
	}
	slices.SortFunc(links, func(a, b *mdtree.Node) int { return a.End - b.End }) // an image before its link
	var out strings.Builder
	at := 0
	for _, n := range links {
		label := n.End
		if n.Target.Style != mdtree.Shortcut {
			label = strings.LastIndex(doc.Source[:n.End], "][") + len("]")
		}
		out.WriteString(doc.Source[at:max(at, label)] + "(" + render.Destination(n) + ")")
		at = n.End
	}
	return out.String() + doc.Source[at:]
}

// hasLine reports whether a pattern can find a line that starts with prefix.
func (s *source) hasLine(prefix string) bool {
	return slices.ContainsFunc(s.lines, func(l line) bool { return startsWith(l.visible, prefix) })
}

// footnotesLeftBy returns the footnotes that items of s cite and do not hold.
func (s *source) footnotesLeftBy(items []item) []*mdtree.Node {
	var cited []*mdtree.Node
	seen, held := map[*mdtree.Node]bool{}, map[*mdtree.Node]bool{}
	for _, it := range items {
		for _, after := range strings.Split(it.text, "[^")[1:] {
			label, rest, _ := strings.Cut(after, "]")
			note := s.doc.Footnote(label)
			if note != nil && !seen[note] {
				cited, seen[note] = append(cited, note), true
			}
			held[note] = held[note] || strings.HasPrefix(rest, ":")
		}
	}
	return slices.DeleteFunc(cited, func(note *mdtree.Node) bool { return held[note] })
}

func (s *source) lineAt(offset int) int {
	i, isStart := slices.BinarySearch(s.starts, offset)
	if isStart {
		return i
	}
	return i - 1
}

func (s *source) linesOf(n *mdtree.Node) []line {
	return s.lines[s.lineAt(n.Start) : s.lineAt(n.End)+1]
}

func (s *source) markUnits(n *mdtree.Node) {
	if n.Kind == mdtree.Root || n.Kind == selector.Section || n.Kind == mdtree.List && !n.Ordered {
		for _, child := range n.Children {
			s.markUnits(child)
		}
		return
	}
	lines := s.linesOf(n)
	for i := range lines {
		lines[i].unit = n
	}
}

// mark describes the lines of n, which is in the given list, or in none.
func (s *source) mark(n, list *mdtree.Node) {
	switch n.Kind {
	case mdtree.List:
		for _, item := range n.Children {
			for _, child := range item.Children {
				if child.Kind == mdtree.Paragraph && !n.Ordered {
					s.markParagraph(child, item, bulletLine)
				} else {
					s.mark(child, n)
				}
			}
		}
	case mdtree.Paragraph:
		if list == nil {
			s.markParagraph(n, n, textLine)
		} else {
			s.markParagraph(n, n, otherLine)
		}
	case mdtree.Heading:
		s.markHeading(n)
	case mdtree.Code, mdtree.FrontMatter, mdtree.HTML, mdtree.Row:
		s.markLiteral(n)
	default:
		for _, child := range n.Children {
			s.mark(child, list)
		}
	}
}

func (s *source) markParagraph(n, block *mdtree.Node, role role) {
	lines := s.linesOf(n)
	for i, content := range strings.Split(excerpt.Dedent(s.doc.Source, n.Start, s.doc.Source[n.Start:n.End]), "\n") {
		lines[i].content, lines[i].role, lines[i].block = content, role, block
	}
	if block.Task != mdtree.NoTask && block.Children[0] == n {
		marks := s.doc.Source[block.Start:n.Start]
		lines[0].content = marks[max(strings.IndexByte(marks, '['), 0):] + lines[0].content
	}
	words := make([]strings.Builder, len(lines))
	first := s.lineAt(n.Start)
	for inner := range n.All() {
		if inner.Kind == mdtree.Text || inner.Kind == mdtree.InlineCode {
			words[s.lineAt(inner.Start)-first].WriteString(inner.Value)
		}
	}
	for i := range lines {
		lines[i].plain = strings.TrimSpace(words[i].String())
	}
}

// markHeading lets "## " find a heading that is underlined, too.
func (s *source) markHeading(n *mdtree.Node) {
	lines := s.linesOf(n)
	for i := range lines {
		lines[i].role, lines[i].block, lines[i].visible = headingLine, n, ""
	}
	lines[0].plain, lines[0].visible = strings.TrimSpace(n.PlainText()), strings.TrimLeft(lines[0].text, " ")
	if len(lines) > 1 {
		lines[0].visible = strings.Repeat("#", n.Level) + " " + lines[0].visible
	}
}

func (s *source) markLiteral(n *mdtree.Node) {
	lines := s.linesOf(n)
	isHidden := n.Kind == mdtree.Code || n.Kind == mdtree.FrontMatter || strings.HasPrefix(n.Value, "<!--")
	for i := range lines {
		if lines[i].block = n; n.Kind == mdtree.Code {
			lines[i].role = codeLine
		}
		if isHidden && (i > 0 || n.Kind != mdtree.HTML && !n.Fenced) {
			lines[i].visible = ""
		}
	}
	switch n.Kind {
	case mdtree.HTML:
		lines[0].plain = wordsOfHTML(n.Value)
	case mdtree.Row:
		cells := make([]string, len(n.Children))
		for i, cell := range n.Children {
			cells[i] = cell.PlainText()
		}
		lines[0].plain = strings.TrimSpace(strings.Join(cells, " "))
	}
}

func wordsOfHTML(markup string) string {
	var text strings.Builder
	tokens := html.NewTokenizer(strings.NewReader(markup))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		if kind == html.TextToken {
			text.Write(tokens.Text())
		}
	}
	return strings.Join(strings.Fields(text.String()), " ")
}
