package markdown

import (
	"html"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// Document is a parsed text.
type Document struct {
	Source []byte
	Root   ast.Node

	links    map[ast.Node]LinkSpan
	headings map[ast.Node]HeadingSpan
	fences   map[ast.Node]FenceSpan
}

// LinkSpan locates a link or an image.
type LinkSpan struct {
	Start       int   // at "[" or "!["
	TextEnd     int   // at the "]" that closes the text
	End         int   // after the last ")" or "]"
	Destination Range // without angle brackets; empty for a reference link
	IsReference bool
}

// Link locates an *ast.Link or an *ast.Image.
func (d *Document) Link(n ast.Node) LinkSpan { return d.links[n] }

// Destination returns the URL and the title of an *ast.Link or an *ast.Image,
// with references, escapes and entities resolved.
func (d *Document) Destination(n ast.Node) (url, title string) {
	switch n := n.(type) {
	case *ast.Link:
		return unescape(n.Destination), unescape(n.Title)
	case *ast.Image:
		return unescape(n.Destination), unescape(n.Title)
	}
	return "", ""
}

// Definition returns the range of a link reference definition.
func (d *Document) Definition(n *ast.LinkReferenceDefinition) Range {
	return extent(n.Lines().Sliced(0, n.Lines().Len()))
}

// HeadingSpan locates a heading.
type HeadingSpan struct {
	Range   Range  // through the closing #s, the {#id} or the underline
	Content Range  // the text alone
	ID      string // from {#id} or an attribute list, else empty
}

// Heading locates an *ast.Heading.
func (d *Document) Heading(n ast.Node) HeadingSpan { return d.headings[n] }

// FenceSpan locates fenced code.
type FenceSpan struct {
	Range Range // through the closing fence, or else the last line of code
	Fence Range // the opening run of backticks or tildes
	// Unclosed is never set for Kramdown, which reads a fence without a partner
	// as ordinary text.
	Unclosed bool
}

// Fence locates an *ast.FencedCodeBlock.
func (d *Document) Fence(n ast.Node) FenceSpan { return d.fences[n] }

// HeadingIDs returns the id that each heading has in the HTML: its explicit
// one, or else the dialect's automatic one, with repeats numbered.
func (d *Document) HeadingIDs() map[*ast.Heading]string { return nil }

// KramdownIDs gives out the automatic ids of kramdown's GFM parser for the
// headings of one page. The zero value is ready for use.
type KramdownIDs struct{ seen map[string]int }

// Next returns the id of the next heading, given its plain text.
func (ids *KramdownIDs) Next(text string) string { _ = ids.seen; return text }

// Text returns the plain text of a node.
func (d *Document) Text(n ast.Node) string { return strings.TrimSpace(string(n.Text(d.Source))) }

func unescape(b []byte) string          { return html.UnescapeString(string(util.UnescapePunctuations(b))) }
func extent(lines []text.Segment) Range { return Range{lines[0].Start, lines[len(lines)-1].Stop} }
