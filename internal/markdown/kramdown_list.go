package markdown

import (
	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
)

type markerKind int

const (
	bulletMarker      markerKind = iota // "*", "+" or "-"
	numberMarker                        // "1."
	descriptionMarker                   // ":"
)

// markerWidth returns the length of the marker that t starts with, or 0.
func (p *kramdownParser) markerWidth(t content, kind markerKind) int {
	width := 0
	switch mark := t.mark(); {
	case kind == bulletMarker && (mark == '*' || mark == '+' || mark == '-'), kind == descriptionMarker && mark == ':':
		width = 1
	case kind == numberMarker && isDigit(mark):
		if digits := skip(t.text, 0, isDigit); byteAt(t.text, digits) == '.' {
			width = digits + 1
		}
	}
	if after := byteAt(p.source, t.start+width); after != ' ' && after != '\t' {
		return 0
	}
	return width
}

func (p *kramdownParser) isListItem(t content) bool {
	return p.markerWidth(t, bulletMarker) > 0 || p.markerWidth(t, numberMarker) > 0
}

// An item is the lines of one list item or of one description of a term.
type item struct {
	start      int
	indent     int // the column of its content
	attributes *AttributeList
	lines      []line
	afterBlank bool
	sublist    int // index of the line that opens a sublist with no blank line above, or 0
}

// readItems consumes the items of one list. It leaves the blank lines after
// the last, unless a "^" follows them.
func (c *container) readItems(kind markerKind) []item {
	items := c.arena.itemLines.take(2)[:0]
	afterBlank := c.afterBlank
	for {
		it := c.startItem(kind)
		it.afterBlank = afterBlank
		blanks := c.continueItem(&it, kind)
		afterBlank = blanks > 0
		t := c.content(c.next)
		isLast := !c.isSibling(t, &it, kind) || afterBlank && isThematicBreak(t)
		if isLast && !isEndOfBlock(t) {
			c.next -= blanks
			it.lines = it.lines[:len(it.lines)-blanks]
		}
		if items = append(items, it); isLast {
			return items
		}
	}
}

func (c *container) isSibling(t content, it *item, kind markerKind) bool {
	return t.indent < it.indent && c.markerWidth(t, kind) > 0
}

func (c *container) startItem(kind markerKind) item {
	t := c.content(c.next)
	width := c.markerWidth(t, kind)
	l := line{Start: t.start + width, Stop: c.lines[c.next].Stop, Padding: t.indent + width}
	first := c.contentOf(l)
	it := item{start: t.start, indent: first.indent}
	c.next++
	if length := attributeListLength(first.text); length > 0 && definitionName(first.text) == "" {
		it.attributes = newAttributeList(first.text[:length], first.start)
		first = c.contentOf(line{Start: first.start + length, Stop: l.Stop})
	}
	if first.isBlank() {
		it.indent = tabWidth
	} else {
		// Most items are one line, and the last has a blank one after it.
		it.lines = append(c.arena.lines.take(2)[:0], line{Start: first.start, Stop: l.Stop})
	}
	return it
}

// continueItem adds the lines after an item's first, and returns how many of
// them are blank lines at its end.
func (c *container) continueItem(it *item, kind markerKind) (blanks int) {
	hasSublist := len(it.lines) > 0 && c.isListItem(c.contentOf(it.lines[0]))
	for ; c.next < len(c.lines); c.next++ {
		l := c.line(c.next)
		switch t := c.contentOf(l); {
		case t.isBlank():
			it.lines = append(it.lines, l)
			hasSublist = true
			blanks++
			continue
		case t.indent >= it.indent:
			l = c.dedent(l, it.indent)
			if !hasSublist && c.isListItem(c.contentOf(l)) {
				hasSublist = true
				if kind != descriptionMarker && !c.endsInsideFence(it.lines) {
					it.sublist = len(it.lines)
				}
			}
		case blanks > 0, c.isSibling(t, it, kind), c.endsLazyLines(c.next), c.opensOwnFence(t, it):
			return blanks
		case hasSublist && c.isListItem(t):
			// A marker of the other kind, too far left to join the sublist, is text.
			l.Padding += it.indent + tabWidth
		}
		it.lines = append(it.lines, l)
		blanks = 0
	}
	return blanks
}

// parseItem fills n with the item's blocks.
func (c *container) parseItem(n ast.Node, it item, isTight bool) {
	n.SetPos(it.start)
	n.SetBlankPreviousLines(it.afterBlank)
	if it.attributes != nil {
		n.AppendChild(n, it.attributes)
		c.doc.apply(it.attributes, n)
	}
	inner := c.inside(n, it.lines)
	inner.isTight = isTight && (len(it.lines) == 0 || !c.contentOf(it.lines[0]).isBlank())
	if it.sublist > 0 {
		// A sublist ends whatever is open above it, even a quote or another list.
		inner.lines = it.lines[:it.sublist]
		inner.parse()
		inner.lines = it.lines
	}
	inner.parse()
}

// endsInsideFence reports whether lines leave fenced code open. kramdown would
// tear such code apart at a line that looks like a list item.
func (c *container) endsInsideFence(lines []line) bool {
	isOpen := false
	for _, l := range lines {
		if t := c.contentOf(l); hasPrefix(t.text, "```") || hasPrefix(t.text, "~~~") {
			isOpen = !isOpen
		}
	}
	return isOpen
}

// firstBlock returns the first child of n that is not an attribute list.
func firstBlock(n ast.Node) ast.Node {
	child := n.FirstChild()
	for child != nil && child.Kind() == KindAttributeList {
		child = child.NextSibling()
	}
	return child
}

func isParagraph(n ast.Node) bool {
	return n != nil && (n.Kind() == ast.KindParagraph || n.Kind() == ast.KindTextBlock)
}

func (c *container) list(t content) bool {
	if !c.mayNest() || !c.isListItem(t) {
		return false
	}
	list, kind := c.arena.lists.clone(ast.NewList(t.mark())), bulletMarker
	if isDigit(t.mark()) {
		// kramdown counts from one, whatever the first marker says.
		list.Marker, list.Start, kind = '.', 1, numberMarker
	}
	items := c.readItems(kind)
	c.add(list, t.start)
	allLoose := len(items) > 1
	for i, it := range items {
		n := c.arena.items.clone(ast.NewListItem(it.indent))
		list.AppendChild(list, n)
		// No blank line follows the last item, so it does as the others do.
		c.parseItem(n, it, i < len(items)-1 || !allLoose)
		isLoose := ast.IsParagraph(firstBlock(n))
		allLoose = allLoose && isLoose
		list.IsTight = list.IsTight && !isLoose
	}
	return true
}

// definitionList reads descriptions, and turns the lines of the paragraph
// before them into their terms.
func (c *container) definitionList(t content) bool {
	terms := c.parent.LastChild()
	if !c.mayNest() || !isParagraph(terms) || c.markerWidth(t, descriptionMarker) == 0 {
		return false
	}
	list, continues := terms.PreviousSibling().(*east.DefinitionList)
	if !continues {
		list = east.NewDefinitionList(0, nil)
		list.SetPos(terms.Pos())
		list.SetBlankPreviousLines(terms.HasBlankPreviousLines())
		c.parent.InsertBefore(c.parent, terms, list)
	}
	c.parent.RemoveChild(c.parent, terms)
	for _, attributes := range c.doc.attributes[terms] {
		c.doc.apply(attributes, list)
	}
	for i := range terms.Lines().Len() {
		list.AppendChild(list, c.term(terms.Lines().At(i)))
	}
	for _, it := range c.readItems(descriptionMarker) {
		description := east.NewDefinitionDescription()
		description.IsTight = !it.afterBlank
		list.AppendChild(list, description)
		c.parseItem(description, it, false)
		if first := firstBlock(description); description.IsTight && ast.IsParagraph(first) {
			c.tighten(first)
		}
	}
	c.afterBlank, c.atBoundary, c.previous = false, false, list
	return true
}

func (c *container) term(l line) ast.Node {
	term, t := east.NewDefinitionTerm(), c.contentOf(l)
	term.SetPos(t.start)
	if length := attributeListLength(t.text); length > 0 {
		attributes := newAttributeList(t.text[:length], t.start)
		attributes.Inline = true
		term.AppendChild(term, attributes)
		c.doc.apply(attributes, term)
		t = c.contentOf(line{Start: t.start + length, Stop: l.Stop})
	}
	term.Lines().Append(t.extent().segment())
	return term
}

// tighten replaces a paragraph with the same text that gets no <p>.
func (c *container) tighten(paragraph ast.Node) {
	block := ast.NewTextBlock()
	block.SetLines(paragraph.Lines())
	block.SetPos(paragraph.Pos())
	paragraph.Parent().ReplaceChild(paragraph.Parent(), paragraph, block)
	for _, attributes := range c.doc.attributes[paragraph] {
		c.doc.apply(attributes, block)
	}
}
