package rewrite

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"

	"bindery/internal/markdown"
)

// editor copies one parsed text to a draft, from start to end, and changes
// ranges on the way. Converted HTML is a text of its own, with its own editor.
type editor struct {
	draft  *Draft
	opts   Options
	source string
	kind   content
	doc    *markdown.Document
	cursor int    // the source is dealt with up to here
	indent string // starts each new line, so that it stays in its container

	nesting  int
	inTable  bool
	heading  *Heading          // the one being copied
	tocs     map[ast.Node]bool // lists that stand for a table of contents
	icon     string            // waits to follow the link iconOf
	iconOf   ast.Node
	err      error
	isPlaced bool // err says where in source it arose

	unclosed int // blocks of HTML whose end was sought in vain
}

type content int

const (
	blocks content = iota
	spans
)

// edit adds a text to the draft at the editor's place.
func (e *editor) edit(source string, kind content, indent string) error {
	if e.isTooDeep(source) {
		return errNesting
	}
	inner := editor{
		draft: e.draft, opts: e.opts, source: source, kind: kind, indent: e.indent + indent,
		nesting: e.nesting + 1, inTable: e.inTable, heading: e.heading,
	}
	syntax := e.opts.Markdown
	syntax.InlineOnly, syntax.Parent, syntax.Forgiving = kind == spans, e.doc, true
	inner.doc = markdown.Parse([]byte(source), syntax)
	defer inner.doc.Release()
	inner.findTOCs()
	inner.children(inner.doc.Root)
	inner.copyTo(len(source))
	return inner.err
}

func (e *editor) fail(err error) {
	if e.err == nil {
		e.err = err
	}
}

func (e *editor) children(parent ast.Node) {
	var ends map[ast.Node]*ast.RawHTML
	for n := parent.FirstChild(); n != nil && e.err == nil; n = n.NextSibling() {
		start := n.Pos()
		switch node := n.(type) {
		case *ast.Text:
			n = e.text(node)
		case *ast.RawHTML:
			if ends == nil {
				ends = e.pairTags(parent)
			}
			n = e.inlineHTML(node, ends)
		case *markdown.HTMLBlock:
			n = e.htmlRun(node)
		default:
			e.node(n)
		}
		e.failedAt(start)
	}
}

func (e *editor) node(n ast.Node) {
	switch n := n.(type) {
	case *ast.Heading:
		if e.headsTOC(n) {
			e.removeBlock(n, e.doc.Heading(n).Range)
		} else {
			e.editHeading(n)
		}
	case *ast.ThematicBreak:
		if e.tocs[neighbour(n, ast.Node.PreviousSibling)] {
			e.removeBlock(n, markdown.Range{Start: n.Pos(), End: e.lineEnd(n.Pos())})
		}
	case *ast.Link, *ast.Image:
		e.link(n)
		if n == e.iconOf {
			e.copyTo(e.doc.Link(n).End)
			e.emit(prose, " "+e.icon)
		}
	case *ast.LinkReferenceDefinition:
		e.removeBlock(n, e.doc.Definition(n))
	case *markdown.FootnoteReference:
		e.footnote(n.Label)
	case *markdown.FootnoteDefinition:
		e.defineFootnote(n)
	case *ast.FencedCodeBlock:
		e.fence(n)
	case *ast.CodeBlock:
		e.keep(linesRange(n, e.source))
	case *markdown.Math:
		e.keep(n.Range)
	case *ast.CodeSpan, *ast.AutoLink:
	case *ast.HTMLBlock:
		e.commonMarkHTML(n)
	case *markdown.AttributeList:
		e.remove(n, n.Range)
	case *markdown.EndOfBlock:
		e.remove(n, n.Range)
	case *markdown.Extension:
		e.extension(n)
	case *ast.List:
		e.list(n)
	case *markdown.Table, *east.Table:
		e.table(n)
	default:
		e.children(n)
	}
}

// copyTo passes the source through, up to an offset.
func (e *editor) copyTo(offset int) {
	if offset > e.cursor {
		e.emit(prose, e.source[e.cursor:offset])
		e.cursor = offset
	}
}

// skipTo leaves the source out, up to an offset.
func (e *editor) skipTo(offset int) { e.cursor = max(e.cursor, offset) }

func (e *editor) replace(r markdown.Range, text string) {
	e.copyTo(r.Start)
	e.emit(prose, text)
	e.skipTo(r.End)
}

// keep passes a range through untouched, blank lines and all.
func (e *editor) keep(r markdown.Range) {
	e.copyTo(r.Start)
	if r.End > e.cursor {
		e.emit(verbatim, e.source[e.cursor:r.End])
		e.cursor = r.End
	}
}

func (e *editor) emit(kind pieceKind, text string) {
	if text != "" {
		e.draft.add(piece{kind: kind, text: e.indented(text)})
	}
}

func (e *editor) indented(text string) string {
	if e.indent == "" {
		return text
	}
	lines := strings.Split(text, "\n")
	for i := 1; i < len(lines); i++ {
		if lines[i] == "" && i < len(lines)-1 {
			lines[i] = strings.TrimRight(e.indent, " ")
		} else {
			lines[i] = e.indent + lines[i]
		}
	}
	return strings.Join(lines, "\n")
}

func (e *editor) slice(r markdown.Range) string { return e.source[r.Start:r.End] }

// lines returns a block's text without the prefixes of its containers.
func (e *editor) lines(n ast.Node) string { return string(n.Lines().Value(e.doc.Source)) }

// linesRange returns the range of a block's lines, without the last newline.
func linesRange(n ast.Node, source string) markdown.Range {
	lines := n.Lines()
	if lines.Len() == 0 {
		return markdown.Range{}
	}
	start, end := lines.At(0).Start, lines.At(lines.Len()-1).Stop
	return markdown.Range{Start: start, End: start + len(strings.TrimRight(source[start:end], "\n"))}
}
