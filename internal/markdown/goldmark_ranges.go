package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// currentLine returns the rest of the reader's line, without white space around it.
func currentLine(reader text.Reader) Range {
	_, segment := reader.Position()
	return rangeOf(segment).trim(reader.Source())
}

// headingRecorder notes where the headings of goldmark's parsers are.
type headingRecorder struct{ parser.BlockParser }

func (p headingRecorder) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line := currentLine(reader)
	n, state := p.BlockParser.Open(parent, reader, pc)
	if n != nil {
		put(&documentOf(pc).headings, n, HeadingSpan{Range: line})
	}
	return n, state
}

// Close waits until now for the content, as a setext heading opens at its underline.
func (p headingRecorder) Close(n ast.Node, reader text.Reader, pc parser.Context) {
	p.BlockParser.Close(n, reader, pc)
	d := documentOf(pc)
	span := d.headings[n]
	span.Content = Range{span.Range.End, span.Range.End}
	if lines := n.Lines(); lines.Len() > 0 {
		span.Content = extent(lines).trim(d.Source)
		span.Range.Start = min(span.Range.Start, span.Content.Start)
		if d.dialect == GFM {
			span.ID = cutIDFromLines(lines, d.Source)
			span.Content = extent(lines).trim(d.Source)
		}
	}
	d.headings[n] = span
}

// cutIDFromLines removes a closing "{#id}", which most site generators accept.
func cutIDFromLines(lines *text.Segments, source []byte) string {
	last := lines.At(lines.Len() - 1)
	title, id := cutHeadingID(rangeOf(last).of(source))
	last.Stop = last.Start + len(title)
	lines.Set(lines.Len()-1, last)
	return id
}

// fenceRecorder notes where fenced code is.
type fenceRecorder struct{ parser.BlockParser }

func (p fenceRecorder) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line := currentLine(reader)
	n, state := p.BlockParser.Open(parent, reader, pc)
	if n != nil {
		fence := Range{line.Start, line.Start + runLength(line.of(reader.Source()))}
		put(&documentOf(pc).fences, n, FenceSpan{Range: line, Fence: fence, Unclosed: true})
	}
	return n, state
}

func (p fenceRecorder) Continue(n ast.Node, reader text.Reader, pc parser.Context) parser.State {
	line := currentLine(reader)
	state := p.BlockParser.Continue(n, reader, pc)
	if !line.IsEmpty() {
		fences := documentOf(pc).fences
		span := fences[n]
		span.Range.End, span.Unclosed = line.End, state&parser.Continue != 0
		fences[n] = span
	}
	return state
}

// linkRecorder notes where links and images are.
type linkRecorder struct{ parser.InlineParser }

func (p linkRecorder) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	_, before := block.Position()
	n := p.InlineParser.Parse(parent, block, pc)
	var destination []byte
	var reference *ast.ReferenceLink
	switch n := n.(type) {
	case *ast.Link:
		destination, reference = n.Destination, n.Reference
	case *ast.Image:
		destination, reference = n.Destination, n.Reference
	default:
		return n
	}
	d := documentOf(pc)
	span := LinkSpan{Start: n.Pos(), TextEnd: before.Start, End: consumedEnd(parent, block), IsReference: reference != nil}
	if !span.IsReference {
		span.Destination = locateDestination(d.Source, destination, span)
	}
	put(&d.links, n, span)
	return n
}

func (p linkRecorder) CloseBlock(parent ast.Node, block text.Reader, pc parser.Context) {
	p.InlineParser.(parser.CloseBlocker).CloseBlock(parent, block, pc)
}

// consumedEnd returns the end of what block has read. At the start of a line,
// that is the end of the line before.
func consumedEnd(parent ast.Node, block text.Reader) int {
	number, position := block.Position()
	if lines := parent.Lines(); number > 0 && (number >= lines.Len() || position.Start == lines.At(number).Start) {
		return lines.At(min(number, lines.Len()) - 1).Stop
	}
	return position.Start
}

// locateDestination finds an inline link's destination, which goldmark slices
// from the source unless a tab was cut on its line.
func locateDestination(source, destination []byte, link LinkSpan) Range {
	open := link.TextEnd + len("](")
	if len(destination) == 0 {
		return Range{open, open}
	}
	start := cap(source) - cap(destination)
	if start < open || start >= link.End || &source[start] != &destination[0] {
		start = open + max(bytes.Index(source[open:link.End], destination), 0)
	}
	return Range{start, start + len(destination)}
}
