package dialect

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
	"golang.org/x/net/html"

	"bindery/internal/htmlmd"
	"bindery/internal/outline"
	"bindery/internal/rewrite"
)

// NotionLevels is how many levels of heading Notion has.
const NotionLevels = 3

// Notion returns a text with bold lines for deep headings, bold labels for
// alerts, and no HTML.
func Notion(text string) string {
	e := newEditor(text)
	e.walk(func(n ast.Node) {
		switch n := n.(type) {
		case *ast.Heading:
			if n.Level > NotionLevels {
				e.boldLine(n)
			}
		case *ast.Blockquote:
			e.labelAlert(n)
		case *ast.RawHTML:
			e.removeTag(n)
		case *ast.HTMLBlock:
			e.htmlAsText(n)
		}
	})
	return strings.TrimRight(withoutDoubleBlanks(e.String()), "\n")
}

func (e *editor) boldLine(h *ast.Heading) {
	span := e.doc.Heading(h)
	before, after := "**", "**"
	if span.Content.IsEmpty() {
		before, after = "", ""
	}
	gap := e.gap(span.Range.Start)
	lineStart := strings.LastIndexByte(e.source[:span.Range.Start], '\n')
	if h.PreviousSibling() != nil && !isBlank(e.source[strings.LastIndexByte(e.source[:max(lineStart, 0)], '\n')+1:max(lineStart, 0)]) {
		e.replace(max(lineStart, 0), span.Range.Start, gap)
	}
	if h.NextSibling() != nil {
		if next, _, _ := strings.Cut(strings.TrimPrefix(e.source[span.Range.End:], "\n"), "\n"); !isBlank(next) {
			after += gap[:strings.LastIndexByte(gap, '\n')]
		}
	}
	e.replace(span.Range.Start, span.Content.Start, before)
	e.replace(span.Content.End, span.Range.End, after)
	e.unbold(h, span.Content.Start, span.Content.End)
}

// unbold removes the bold from a range of a block that is to be all bold, since
// bold inside bold would end it.
func (e *editor) unbold(block ast.Node, from, to int) {
	for c := block.FirstChild(); c != nil; c = c.NextSibling() {
		if bold, ok := c.(*ast.Emphasis); ok && bold.Level == 2 && from <= c.Pos() && c.Pos()+2 < to {
			start := c.Pos()
			if length := strings.Index(e.source[start+2:to], e.source[start:start+2]); length >= 0 {
				e.replace(start, start+2, "")
				e.replace(start+2+length, start+4+length, "")
			}
		}
	}
}

// withoutDoubleBlanks leaves one of each run of blank lines outside code.
func withoutDoubleBlanks(text string) string {
	var repeats [][2]int
	offset, above := 0, "no blank line"
	for line := range strings.Lines(text) {
		bare := strings.TrimRight(line, " \t\n")
		if isBlank(bare) && bare == above {
			repeats = append(repeats, [2]int{offset, offset + len(line)})
		}
		offset, above = offset+len(line), bare
	}
	if repeats == nil {
		return text
	}
	e := newEditor(text)
	inCode := map[int]bool{} // by the end of the line
	e.walk(func(n ast.Node) {
		if n.Type() == ast.TypeBlock && n.IsRaw() {
			for i := range n.Lines().Len() {
				inCode[n.Lines().At(i).Stop] = true
			}
		}
	})
	for _, line := range repeats {
		if !inCode[line[1]] {
			e.replace(line[0], line[1], "")
		}
	}
	return e.String()
}

func isBlank(line string) bool { return strings.Trim(line, " \t>") == "" }

// labelAlert turns GitHub's "[!NOTE]" into a bold label.
func (e *editor) labelAlert(quote *ast.Blockquote) {
	paragraph, start, end := e.firstLine(quote)
	marked, isMarked := strings.CutPrefix(e.source[start:end], "[!")
	kind, title, isClosed := strings.Cut(marked, "]")
	if !isMarked || !isClosed || kind == "" || strings.TrimFunc(kind, inTag) != "" || strings.IndexAny(title, "([") == 0 {
		return
	}
	label := outline.Humanize(strings.ToLower(kind))
	if title = strings.TrimLeft(title, "+- "); title != "" {
		label += ": "
	}
	e.replace(start, end-len(title), "**"+label)
	e.unbold(paragraph, start, end)
	closing := "**"
	if paragraph.Lines().Len() > 1 {
		closing += "\n" + strings.TrimRight(e.prefix(start), " ")
	}
	e.replace(end, end, closing)
}

func (e *editor) removeTag(n *ast.RawHTML) {
	start, end := n.Segments.At(0).Start, n.Segments.At(n.Segments.Len()-1).Stop
	tag := html.NewTokenizer(strings.NewReader(e.source[start:end]))
	kind := tag.Next()
	name, _ := tag.TagName()
	switch {
	case kind == html.CommentToken:
		e.replace(start, end, "")
	case !htmlmd.IsElement(string(name)):
		e.replace(start, start, `\`) // a placeholder such as <name>
	case string(name) == "br" && within(n, east.KindTableCell):
		e.replace(start, end, " / ")
	case string(name) == "br" && !strings.HasPrefix(e.source[end:], "\n"):
		e.replace(start, end, " ")
	case string(name) == "br":
		e.replace(start, end, "  ")
	case string(name) == "sup" && kind == html.StartTagToken:
		e.replace(start, end, "^") // or 10² would read 102
	default:
		e.replace(start, end, "")
	}
}

func (e *editor) htmlAsText(n *ast.HTMLBlock) {
	if n.Lines().Len() == 0 {
		return
	}
	source := string(n.Lines().Value(e.doc.Source))
	start, end := n.Lines().At(0).Start, n.Lines().At(n.Lines().Len()-1).Stop
	if n.HasClosure() {
		source, end = source+e.source[n.ClosureLine.Start:n.ClosureLine.Stop], n.ClosureLine.Stop
	}
	var words []string
	tokens := html.NewTokenizer(strings.NewReader(source))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		raw := string(tokens.Raw())
		if name, _ := tokens.TagName(); kind == html.TextToken {
			words = append(words, html.UnescapeString(raw))
		} else if kind != html.CommentToken && !htmlmd.IsElement(string(name)) {
			words = append(words, raw)
		}
	}
	e.replace(start, len(strings.TrimRight(e.source[:end], "\n")), rewrite.Escape(strings.Join(words, " ")))
}
