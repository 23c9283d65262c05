package dialect

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
	"golang.org/x/net/html"

	"bindery/internal/htmlmd"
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
	return e.String()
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
	// Bold inside bold would end it.
	for c := h.FirstChild(); c != nil; c = c.NextSibling() {
		if bold, ok := c.(*ast.Emphasis); ok && bold.Level == 2 && c.Pos() >= span.Content.Start {
			start := c.Pos()
			if length := strings.Index(e.source[start+2:span.Content.End], e.source[start:start+2]); length >= 0 {
				e.replace(start, start+2, "")
				e.replace(start+2+length, start+4+length, "")
			}
		}
	}
}

func isBlank(line string) bool { return strings.Trim(line, " \t>") == "" }

// labelAlert turns GitHub's "[!NOTE]" into a bold label.
func (e *editor) labelAlert(quote *ast.Blockquote) {
	paragraph, start, end := e.firstLine(quote)
	marked, isMarked := strings.CutPrefix(e.source[start:end], "[!")
	kind, title, isClosed := strings.Cut(marked, "]")
	if !isMarked || !isClosed || !isCalloutKind(kind) {
		return
	}
	label := strings.ToUpper(kind[:1]) + strings.ToLower(kind[1:])
	if title = strings.TrimLeft(title, "+- "); title != "" {
		label += ": "
	}
	e.replace(start, end-len(title), "**"+label)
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
