package markdown

import (
	"sync"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
)

// An arena holds the commonest nodes of one kramdown document. They take several
// times the memory of their source, so allocating them is most of a parse.
type arena struct {
	texts      slab[ast.Text]
	paragraphs slab[ast.Paragraph]
	textBlocks slab[ast.TextBlock]
	headings   slab[ast.Heading]
	lists      slab[ast.List]
	items      slab[ast.ListItem]
	cells      slab[east.TableCell]
	links      slab[ast.Link]
	emphases   slab[ast.Emphasis]
	codeSpans  slab[ast.CodeSpan]
	lines      slab[line]
	containers slab[container]
	itemLines  slab[item]
}

var arenas = sync.Pool{New: func() any { return new(arena) }}

// Release lets a later Parse reuse the document's memory, which makes it faster.
// Neither the document nor any of its nodes may be used afterwards, not even as
// a Parent. Calling it is optional.
func (d *Document) Release() {
	if a := d.arena; a != nil {
		a.texts.reset()
		a.paragraphs.reset()
		a.textBlocks.reset()
		a.headings.reset()
		a.lists.reset()
		a.items.reset()
		a.cells.reset()
		a.links.reset()
		a.emphases.reset()
		a.codeSpans.reset()
		a.lines.reset()
		a.containers.reset()
		a.itemLines.reset()
		arenas.Put(a)
	}
	*d = Document{}
}

// A slab hands out values from chunks that grow up to a bound.
type slab[T any] struct{ chunk []T }

// take returns n zero values.
func (s *slab[T]) take(n int) []T {
	const maxChunk = 1024
	if len(s.chunk)+n > cap(s.chunk) {
		s.chunk = make([]T, 0, max(n, min(2*cap(s.chunk), maxChunk)))
	}
	start := len(s.chunk)
	s.chunk = s.chunk[:start+n]
	return s.chunk[start : start+n : start+n]
}

// clone returns a copy of v. An inlined constructor that yields v allocates nothing.
func (s *slab[T]) clone(v *T) *T {
	p := &s.take(1)[0]
	*p = *v
	return p
}

// reset keeps the last chunk, which is the largest, for reuse.
func (s *slab[T]) reset() {
	clear(s.chunk)
	s.chunk = s.chunk[:0]
}
