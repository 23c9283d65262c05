package htmlmd

import (
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// maxItemNumber keeps markers within the nine digits that Markdown allows.
const maxItemNumber = 99_999_999

func (f *flow) list(n *html.Node) {
	number, step := numbering(n)
	first := len(f.blocks)
	for child := range n.ChildNodes() {
		switch {
		case isFiller(child) || child.Type == html.ElementNode && (f.omitted(child) || f.moved[child]):
		case child.DataAtom == atom.Li && n.DataAtom == atom.Ol:
			number = intAttr(child, "value", number, 0, maxItemNumber)
			f.styledItem(child, strconv.Itoa(number)+". ")
			number = max(number+step, 0)
		case child.DataAtom == atom.Li:
			f.styledItem(child, bullet)
		case oneOf(child.Data, "ul", "ol") && len(f.blocks) > first && f.blocks[len(f.blocks)-1].isItem():
			f.nestInLastItem(child)
		default:
			f.strayItem(child)
		}
	}
}

// numbering returns the number of a list's first item, and what each adds.
func numbering(list *html.Node) (first, step int) {
	first, step = 1, 1
	if hasAttr(list, "reversed") {
		first, step = 0, -1
		for child := range list.ChildNodes() {
			if child.DataAtom == atom.Li {
				first++
			}
		}
	}
	return intAttr(list, "start", first, 0, maxItemNumber), step
}

// intAttr returns a numeric attribute within the given bounds, or fallback.
func intAttr(n *html.Node, key string, fallback, least, most int) int {
	if text := attr(n, key); text != "" {
		if v, err := strconv.Atoi(text); err == nil {
			return max(least, min(v, most))
		}
	}
	return fallback
}

func (f *flow) styledItem(n *html.Node, marker string) {
	outer := f.style
	f.style |= styleOf(n) &^ f.implied
	f.listItem(n, marker)
	f.style = outer
}

func (f *flow) itemFlow() *flow {
	inner := f.nested()
	inner.inItem, inner.inBox = true, true
	return inner
}

func (f *flow) listItem(n *html.Node, marker string) {
	if isTab(n) {
		f.tab(n)
		return
	}
	if first := firstContent(n); isPanel(n) || first != nil && isTab(first) {
		f.children(n)
		f.endParagraph()
		return
	}
	inner := f.itemFlow()
	inner.children(n)
	if label := footnoteLabel(attr(n, "id"), ""); label != "" {
		f.footnote(label, inner.finish())
		return
	}
	f.addItem(marker, inner.finish())
}

// strayItem writes what sits in a list without an <li>. A link there counts as
// an item.
func (f *flow) strayItem(n *html.Node) {
	if n.DataAtom != atom.A || isTab(n) {
		f.node(n)
		return
	}
	inner := f.itemFlow()
	inner.node(n)
	f.addItem(bullet, inner.finish())
}

// nestInLastItem indents n, a list that follows an item instead of sitting in
// it, and the elements up to the next item.
func (f *flow) nestInLastItem(n *html.Node) {
	inner := f.itemFlow()
	for ; n != nil && n.Type == html.ElementNode && !oneOf(n.Data, "li", "a"); n = nextContent(n) {
		inner.node(n)
		f.markMoved(n)
	}
	last := &f.blocks[len(f.blocks)-1]
	last.text = joinBlocks(append([]block{{text: last.text}}, inner.finish()...), true)
}

func (f *flow) addItem(marker string, blocks []block) {
	if len(blocks) > 0 && blocks[0].kind == impliedItem {
		blocks[0] = block{text: blocks[0].text}
	}
	if len(blocks) > 0 && blocks[0].kind == rule {
		blocks = blocks[1:]
	}
	f.add(block{kind: item, marker: marker, text: joinBlocks(blocks, true)})
}

// addLabelled adds an item of the form "* label: content".
func (f *flow) addLabelled(label string, content []block) {
	if len(content) > 0 && content[0].kind == paragraph {
		separator := ": "
		if strings.HasSuffix(label, ":**") {
			separator = " "
		}
		label += separator + content[0].text
		content = content[1:]
	}
	text := joinBlocks(append([]block{{text: label}}, content...), true)
	f.add(block{kind: impliedItem, marker: bullet, text: text})
}

// definitions writes each term with its definition as "* **term**: definition".
func (f *flow) definitions(n *html.Node) {
	var terms []string
	definition := f.itemFlow()
	flush := func() {
		if terms != nil {
			f.addLabelled(strings.Join(terms, ", "), definition.finish())
		} else {
			f.addAll(definition.finish())
		}
		terms, definition = nil, f.itemFlow()
	}
	for child := range n.ChildNodes() {
		switch {
		case child.DataAtom == atom.Dt && !f.omitted(child):
			if before := previousContent(child); before == nil || before.DataAtom != atom.Dt {
				flush()
			}
			if term, _ := f.label(child, bold); term != "" {
				terms = append(terms, term)
			}
		case child.DataAtom == atom.Div && !f.omitted(child) && !holdsMarkdown(child):
			flush()
			f.definitions(child)
		default:
			definition.node(child)
		}
	}
	flush()
}

// footnoteLabel returns the label in an id or, after the prefix "#", a link
// that kramdown gave a footnote.
func footnoteLabel(id, prefix string) string {
	if label, ok := strings.CutPrefix(id, prefix+"fn:"); ok && !strings.ContainsAny(label, " \t\n[]") {
		return label
	}
	return ""
}

func (f *flow) footnote(label string, blocks []block) {
	var out strings.Builder
	out.WriteString("[^" + label + "]: ")
	writeIndented(&out, joinBlocks(blocks, false), "    ")
	f.add(block{kind: authored, text: out.String()})
}
