package markdown

import (
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"
)

// Document is a parsed text.
type Document struct {
	Source []byte
	Root   ast.Node

	dialect   Dialect
	parent    *Document
	readsMath bool // between single dollar signs too

	links    map[ast.Node]LinkSpan
	headings map[ast.Node]HeadingSpan
	fences   map[ast.Node]FenceSpan

	definitions map[string]*ast.LinkReferenceDefinition // by normalised label
	footnotes   map[string]*FootnoteDefinition          // by noteKey

	// Kramdown only.
	endsInBlankLine bool
	arena           *arena
	attributes      map[ast.Node][]*AttributeList // by target
	namedLists      map[string][]*AttributeList
	abbreviations   map[string]*Abbreviation
	options         attributes            // what {::options} has set
	startTags       map[ast.Node]ast.Node // of the inline end tags that an attribute list follows
}

// put sets a key of a map that is made on first use, as most stay empty.
func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}

// definitionOf returns the link definition with this label, here or in a parent.
func (d *Document) definitionOf(label []byte) *ast.LinkReferenceDefinition {
	const maxLabel = 999
	for ; d != nil && len(label) <= maxLabel; d = d.parent {
		if len(d.definitions) == 0 {
			continue
		}
		if definition := d.definitions[util.ToLinkReference(label)]; definition != nil {
			return definition
		}
	}
	return nil
}

// noteKey returns what identifies a footnote: only kramdown minds letter case.
func (d *Document) noteKey(label Range) string {
	if d.dialect == Kramdown {
		return string(label.of(d.Source))
	}
	return util.ToLinkReference(label.of(d.Source))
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
		return unescape(n.Destination, util.IsPunct), unescape(n.Title, util.IsPunct)
	case *ast.Image:
		return unescape(n.Destination, util.IsPunct), unescape(n.Title, util.IsPunct)
	}
	return "", ""
}

// Definition returns the range of a link reference definition.
func (d *Document) Definition(n *ast.LinkReferenceDefinition) Range {
	return extent(n.Lines()).trim(d.Source)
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
	// Kramdown reads a fence without a partner as text, unless it is forgiving.
	Unclosed bool
}

// Fence locates an *ast.FencedCodeBlock.
func (d *Document) Fence(n ast.Node) FenceSpan { return d.fences[n] }
