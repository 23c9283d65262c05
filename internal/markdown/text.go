package markdown

import (
	"bytes"
	"html"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// Text returns the words of a node without markup: escapes and entities are
// resolved, an image is its description, a line break is a space, and a newline
// separates blocks. HTML blocks and footnote marks yield nothing.
func (d *Document) Text(n ast.Node) string {
	w := textWriter{doc: d}
	w.node(n)
	return strings.TrimSpace(w.out.String())
}

type textWriter struct {
	doc *Document
	out strings.Builder
	// forID asks for the text that a heading's id is made of. That leaves out
	// images, and has kramdown's dashes.
	forID bool
}

func (w *textWriter) node(n ast.Node) {
	source := w.doc.Source
	switch n := n.(type) {
	case *ast.Text:
		w.prose(n)
	case *ast.CodeSpan:
		w.out.Write(bytes.ReplaceAll(codeOf(n, source), []byte("\n"), []byte(" ")))
	case *ast.AutoLink:
		w.out.Write(n.Label(source))
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		w.out.Write(joinLines(n.Lines(), source))
	case *Math:
		w.out.Write(bytes.TrimSpace(joinLines(n.Lines(), source)))
	case *FootnoteReference:
		if w.forID && w.doc.footnotes[w.doc.noteKey(n.Label)] == nil {
			w.out.Write(n.Range.of(source))
		}
	case *ast.Image:
		if !w.forID {
			w.children(n)
		}
	default:
		w.children(n)
	}
}

func (w *textWriter) children(n ast.Node) {
	for child := n.FirstChild(); child != nil; child = child.NextSibling() {
		if written := w.out.String(); child.Type() == ast.TypeBlock && !strings.HasSuffix(written, "\n") {
			w.out.WriteByte('\n')
		}
		w.node(child)
	}
}

func (w *textWriter) prose(n *ast.Text) {
	r := rangeOf(n.Segment)
	switch written := r.of(w.doc.Source); {
	case n.IsRaw():
		w.out.WriteString(html.UnescapeString(string(written)))
	case w.doc.dialect != Kramdown:
		w.out.WriteString(unescape(written, util.IsPunct))
	case w.forID:
		t := typesetter{out: new(strings.Builder), source: w.doc.Source}
		t.write(r, 0)
		w.out.WriteString(html.UnescapeString(t.out.String()))
	default:
		w.out.WriteString(unescape(written, isEscapable))
	}
	if n.SoftLineBreak() || n.HardLineBreak() {
		w.out.WriteByte(' ')
	}
}

// codeOf returns the code in a code span.
func codeOf(n *ast.CodeSpan, source []byte) []byte {
	var code []byte
	for child := n.FirstChild(); child != nil; child = child.NextSibling() {
		code = append(code, rangeOf(child.(*ast.Text).Segment).of(source)...)
	}
	return code
}

// joinLines is Segments.Value, but never appends to a slice of source.
func joinLines(lines *text.Segments, source []byte) []byte {
	var joined []byte
	for i := range lines.Len() {
		l := lines.At(i)
		joined = append(l.ConcatPadding(joined), source[l.Start:l.Stop]...)
		if l.ForceNewline && byteAt(joined, len(joined)-1) != '\n' {
			joined = append(joined, '\n')
		}
	}
	return joined
}

// Unescape resolves the escapes and entities of CommonMark prose.
func Unescape(text string) string { return unescape([]byte(text), util.IsPunct) }
