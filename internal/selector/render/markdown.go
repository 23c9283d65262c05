package render

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"bindery/internal/markdown"
	"bindery/internal/mdtree"
	"bindery/internal/selector"
)

const rule = "   -----"

// noWrap is the indent of text that is never wrapped.
const noWrap = -1 << 30

// Markdown writes results. A comment names the page above the first from each page of a site.
func Markdown(results []Result, opts Options) string {
	w := newWriter(results, opts)
	var out strings.Builder
	var last *mdtree.Node // nil unless it ends the output
	add := func(text string, n *mdtree.Node) {
		switch {
		case text == "":
			return
		case isLink(last) && isLink(n):
			out.WriteString("\n")
		case out.Len() > 0:
			out.WriteString("\n\n")
		}
		out.WriteString(text)
		last = n
	}
	for i, r := range results {
		if w.doc = r.Doc; i > 0 && w.Breaks {
			add(rule, nil)
		}
		if r.Page != "" && (i == 0 || r.Doc != results[i-1].Doc) {
			add("<!-- "+strings.ReplaceAll(r.Page+" "+r.URL, ">", "%3E")+" -->", nil)
		}
		add(w.blocks([]*mdtree.Node{r.Node}, 0), r.Node)
		add(w.sectionDefinitions(), nil)
	}
	if rest := w.definitions(true, true); rest != "" {
		if len(results) > 1 && w.Breaks {
			add(rule, nil)
		}
		add(rest, nil)
	}
	if out.Len() > 0 && !lacksLineEnd(last) {
		out.WriteByte('\n')
	}
	return out.String()
}

func isLink(n *mdtree.Node) bool {
	return n != nil && (n.Kind == mdtree.Link || n.Kind == mdtree.Image)
}

// lacksLineEnd reports whether mdq ends its output after n without a newline.
func lacksLineEnd(n *mdtree.Node) bool {
	for n != nil && (n.Kind == mdtree.Root || n.Kind == selector.Section) && len(n.Children) > 0 {
		n = n.Children[len(n.Children)-1]
	}
	return isLink(n) || n != nil && n.Kind == mdtree.Table
}

// blocks writes nodes whose lines will be indented by some columns.
func (w *writer) blocks(nodes []*mdtree.Node, indent int) string {
	return strings.Join(w.appendBlocks(nil, nodes, indent), "\n\n")
}

func (w *writer) appendBlocks(texts []string, nodes []*mdtree.Node, indent int) []string {
	for _, n := range nodes {
		if n.Kind != mdtree.Root && n.Kind != selector.Section {
			texts = append(texts, w.block(n, indent))
			continue
		}
		if texts = w.appendBlocks(texts, n.Children, indent); n.Kind == selector.Section && indent == 0 {
			if definitions := w.sectionDefinitions(); definitions != "" {
				texts = append(texts, definitions)
			}
		}
	}
	return texts
}

func (w *writer) block(n *mdtree.Node, indent int) string {
	switch n.Kind {
	case mdtree.Heading:
		return strings.TrimSuffix(strings.Repeat("#", n.Level)+" "+w.title(n), " ")
	case mdtree.Paragraph:
		var l line
		if w.writeInlines(&l, n.Children); w.WrapWidth > 0 && indent >= 0 {
			return l.wrapped(w.WrapWidth - indent)
		}
		return l.String()
	case mdtree.Quote:
		return markdown.Prefix(w.blocks(n.Children, indent+len("> ")), "> ", "> ")
	case mdtree.List:
		return w.list(n, indent)
	case mdtree.Code:
		return Fence(n)
	case mdtree.Table:
		return w.table(n)
	case mdtree.Rule:
		return rule
	case mdtree.HTML:
		return n.Value
	case mdtree.FrontMatter:
		if n.Info == "toml" {
			return "+++\n" + n.Value + "\n+++"
		}
		return "---\n" + n.Value + "\n---"
	}
	return w.inlines([]*mdtree.Node{n})
}

func (w *writer) title(heading *mdtree.Node) string {
	if heading.ID != "" {
		return w.inlines(heading.Children) + " {#" + heading.ID + "}"
	}
	return w.inlines(heading.Children)
}

func (w *writer) list(n *mdtree.Node, indent int) string {
	items := make([]string, len(n.Children))
	for i, item := range n.Children {
		marker := "- "
		if n.Ordered {
			marker = strconv.Itoa(n.Number+i) + ". "
		}
		switch item.Task {
		case mdtree.Open:
			marker += "[ ] "
		case mdtree.Done:
			marker += "[x] "
		}
		items[i] = markdown.Prefix(w.blocks(item.Children, indent+len(marker)), marker, strings.Repeat(" ", len(marker)))
	}
	return strings.Join(items, "\n")
}

// Fence writes a code block between fences that no line of it closes.
func Fence(code *mdtree.Node) string {
	mark, length := "`", 3
	if strings.Contains(code.Info, mark) {
		mark = "~"
	}
	for line := range strings.Lines(code.Value) {
		line = strings.TrimLeft(line, " ")
		length = max(length, len(line)-len(strings.TrimLeft(line, mark))+1)
	}
	fence, body := strings.Repeat(mark, length), ""
	if code.Value != "" {
		body = selector.CodeBody(code) + "\n"
	}
	return fence + code.Info + "\n" + body + fence
}

func (w *writer) sectionDefinitions() string {
	return w.definitions(w.LinkPos == AfterSection, w.FootnotePos == AfterSection)
}

// definitions writes those that are owed: of links, then of footnotes.
func (w *writer) definitions(ofLinks, ofFootnotes bool) string {
	notes := map[string]string{}
	if ofFootnotes { // first, for they may hold links
		w.drainNotes(func(label string, blocks []*mdtree.Node) { notes[label] = w.blocks(blocks, noWrap) })
	}
	var lines []string
	if ofLinks && len(w.links) > 0 {
		for _, label := range slices.Sorted(maps.Keys(w.links)) {
			lines = append(lines, "["+label+"]: "+w.links[label].String())
		}
		w.links = map[string]destination{}
	}
	for _, label := range slices.Sorted(maps.Keys(notes)) {
		lines = append(lines, markdown.Prefix(notes[label], "[^"+label+"]: ", "    "))
	}
	return strings.Join(lines, "\n")
}
