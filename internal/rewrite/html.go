package rewrite

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	"golang.org/x/net/html"

	"bindery/internal/htmlmd"
	"bindery/internal/markdown"
)

func (e *editor) htmlOptions() htmlmd.Options {
	return htmlmd.Options{Drop: e.opts.Drop, HeadingIDs: true, InTable: e.inTable}
}

func (e *editor) convert(source string) string {
	converted, err := htmlmd.Convert(source, e.htmlOptions())
	e.fail(err)
	return converted
}

func (e *editor) htmlBlock(n ast.Node, r markdown.Range, source string) {
	e.replaceBlock(n, r, e.convert(source))
}

// htmlRun converts first and the blocks of HTML that follow it as one, since a
// tab list needs its panels, and returns the last of them.
func (e *editor) htmlRun(first *markdown.HTMLBlock) ast.Node {
	last, sources := first, []string{e.blockSource(first)}
	for next, ok := last.NextSibling().(*markdown.HTMLBlock); ok; next, ok = last.NextSibling().(*markdown.HTMLBlock) {
		last, sources = next, append(sources, e.blockSource(next))
	}
	e.htmlBlock(first, markdown.Range{Start: first.Range.Start, End: last.Range.End}, strings.Join(sources, "\n"))
	return last
}

// blockSource returns a block of HTML, marked if parse_block_html applies to it.
func (e *editor) blockSource(n *markdown.HTMLBlock) string {
	source := e.lines(n)
	end := strings.IndexAny(source, " \t\n>")
	if !n.ParsesMarkdown() || end < 0 {
		return source
	}
	start, _, _ := strings.Cut(source, ">")
	name := strings.ToLower(strings.TrimLeft(source[:end], "<"))
	if markdown.ElementContent(name) == markdown.RawContent || strings.Contains(start, "markdown=") {
		return source
	}
	return source[:end] + ` markdown="1"` + source[end:]
}

// tag is an HTML tag or comment inside a paragraph.
type tag struct {
	markdown.Range
	text  string
	name  string // in lower case; empty for a comment
	isEnd bool
}

func (e *editor) tag(n *ast.RawHTML) tag {
	t := tag{text: string(n.Segments.Value(e.doc.Source))}
	t.Start, t.End = n.Segments.At(0).Start, n.Segments.At(n.Segments.Len()-1).Stop
	name, isEnd := strings.CutPrefix(t.text[1:], "/")
	if end := strings.IndexAny(name, " \t\n/>"); end > 0 && name[0] != '!' && name[0] != '?' {
		t.name, t.isEnd = strings.ToLower(name[:end]), isEnd
	}
	return t
}

// pairTags maps each start tag among a node's children to its end tag, and
// that end tag to itself.
func (e *editor) pairTags(parent ast.Node) map[ast.Node]*ast.RawHTML {
	type opening struct {
		node  ast.Node
		depth int // of the pairs of its name within it
	}
	ends, open := map[ast.Node]*ast.RawHTML{}, map[string][]opening{}
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		raw, ok := n.(*ast.RawHTML)
		if !ok {
			continue
		}
		t := e.tag(raw)
		if starts := open[t.name]; t.isEnd && len(starts) > 0 {
			last := len(starts) - 1
			ends[starts[last].node], ends[n] = raw, raw
			if starts[last].depth >= maxNesting {
				e.fail(errNesting)
			} else if last > 0 {
				starts[last-1].depth = max(starts[last-1].depth, starts[last].depth+1)
			}
			open[t.name] = starts[:last]
		} else if !t.isEnd && !strings.HasSuffix(t.text, "/>") {
			open[t.name] = append(starts, opening{node: n})
		}
	}
	return ends
}

// inlineHTML converts the element that starts at n, and returns its last node.
func (e *editor) inlineHTML(n *ast.RawHTML, ends map[ast.Node]*ast.RawHTML) ast.Node {
	t, end := e.tag(n), ends[n]
	switch {
	case t.Start < e.cursor || e.err != nil:
	case t.name == "br":
		e.replace(t.Range, "<br>")
	case t.name == "" || t.isEnd && end == nil && htmlmd.IsElement(t.name):
		e.remove(n, t.Range)
	case t.isEnd || !htmlmd.IsElement(t.name):
		// Kept with its start tag, or a placeholder such as <your-name>.
	case end == nil && namesATag(t):
		e.replace(markdown.Range{Start: t.Start, End: t.Start}, `\`)
	case end == nil:
		e.element(t, markdown.Range{Start: t.End, End: t.End})
	case e.linkIcon(t, n, end):
		return end
	case e.element(t, e.tag(end).Range):
		if t.name == "span" && strings.Contains(t.text, "class=") && strings.HasPrefix(e.source[e.cursor:], t.text) {
			e.emit(prose, " ") // a row of labels, which a style sheet sets apart
		}
		return end
	}
	return n
}

// element converts an element and reports whether it did: a few, such as <kbd>,
// have no Markdown and stay.
func (e *editor) element(start tag, end markdown.Range) bool {
	e.noteAnchor(start)
	whole := markdown.Range{Start: start.Start, End: end.End}
	converted := htmlmd.Span(start.text, e.source[start.End:end.Start], e.htmlOptions())
	if converted == "" && htmlmd.StandsForWord(e.source[:whole.Start], e.source[whole.End:], e.inTable) {
		converted = htmlmd.IconMeaning(start.text, e.source[start.End:end.Start], e.htmlOptions())
	}
	switch converted {
	case e.slice(whole):
		return false
	case "":
		e.replace(whole, "")
		if whole.Start == 0 || strings.IndexByte(" \n", e.source[whole.Start-1]) >= 0 {
			e.skipSpaces()
		}
	default:
		e.replaceSpan(whole, converted)
		if strings.HasSuffix(converted, " ") {
			e.skipSpaces()
		}
	}
	return true
}

// linkIcon writes the name of a file-type or brand icon after the Markdown link
// that it stands beside, and reports whether the element is such an icon.
func (e *editor) linkIcon(start tag, n, end *ast.RawHTML) bool {
	if n.NextSibling() != end {
		return false
	}
	before, after := e.linkBeside(n, ast.Node.PreviousSibling), e.linkBeside(end, ast.Node.NextSibling)
	if before == nil && after == nil {
		return false
	}
	name := htmlmd.LinkIcon(start.text, e.htmlOptions())
	if name == "" {
		return false
	}
	whole := markdown.Range{Start: start.Start, End: e.tag(end).End}
	if before == nil || after != nil && e.iconOf == before {
		e.replace(whole, "")
		e.skipSpaces()
		e.icon, e.iconOf = name, after
	} else if e.source[whole.Start-1] == ' ' {
		e.replace(whole, name)
	} else {
		e.replace(whole, " "+name)
	}
	return true
}

// linkBeside returns the link that is next to n, spaces and attribute lists aside.
func (e *editor) linkBeside(n ast.Node, step func(ast.Node) ast.Node) ast.Node {
	n = neighbour(n, step)
	if text, ok := n.(*ast.Text); ok && !text.SoftLineBreak() && strings.TrimSpace(string(text.Value(e.doc.Source))) == "" {
		n = neighbour(n, step)
	}
	if _, ok := n.(*ast.Link); !ok {
		return nil
	}
	return n
}

func (e *editor) replaceSpan(r markdown.Range, replacement string) {
	e.copyTo(r.Start)
	e.fail(e.edit(replacement, spans, ""))
	e.skipTo(r.End)
}

// namesATag reports whether a start tag that is never closed is likelier the
// author's text, as in "DROP TABLE <table>", than careless HTML.
func namesATag(t tag) bool {
	switch t.name {
	case "br", "hr", "wbr", "p", "li", "ul", "ol", "div", "span", "b", "i", "u", "em", "strong", "center", "font":
		return false
	}
	return len(t.text) == len(t.name)+len("<>")
}

// noteAnchor gives an element's id to the heading that it is in or just before.
func (e *editor) noteAnchor(t tag) {
	if !strings.Contains(t.text, "id=") && !strings.Contains(t.text, "name=") {
		return
	}
	tokens := html.NewTokenizer(strings.NewReader(t.text))
	tokens.Next()
	for _, a := range tokens.Token().Attr {
		switch {
		case a.Key != "id" && a.Key != "name":
		case e.heading != nil:
			e.heading.IDs = append(e.heading.IDs, a.Val)
		default:
			e.draft.anchors = append(e.draft.anchors, a.Val)
		}
	}
}
