package markdown

import (
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// gfmNoteLabel returns the length of the label in the "[^label]" that s starts
// with, or 0.
func gfmNoteLabel(s []byte) int {
	if !hasPrefix(s, "[^") {
		return 0
	}
	end := skip(s, 2, func(c byte) bool { return c != '[' && c != ']' && !isSpace(c) })
	if byteAt(s, end) != ']' {
		return 0
	}
	return end - 2
}

// footnoteDefinitionParser, unlike goldmark's, leaves definitions where they are.
type footnoteDefinitionParser struct{}

func (footnoteDefinitionParser) Trigger() []byte             { return []byte{'['} }
func (footnoteDefinitionParser) CanInterruptParagraph() bool { return true }
func (footnoteDefinitionParser) CanAcceptIndentedLine() bool { return false }

func (footnoteDefinitionParser) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	d, line := documentOf(pc), currentLine(reader)
	written := line.of(d.Source)
	length := gfmNoteLabel(written)
	if length == 0 || byteAt(written, length+3) != ':' {
		return nil, parser.NoChildren
	}
	note := &FootnoteDefinition{Range: line, Label: Range{line.Start + 2, line.Start + 2 + length}}
	if key := d.noteKey(note.Label); d.footnotes[key] == nil {
		put(&d.footnotes, key, note)
	}
	reader.Advance(pc.BlockOffset() + skip(written, length+len("[^]:"), isSpace))
	return note, parser.HasChildren
}

func (footnoteDefinitionParser) Continue(n ast.Node, reader text.Reader, _ parser.Context) parser.State {
	line, _ := reader.PeekLine()
	if util.IsBlank(line) {
		return parser.Continue | parser.HasChildren
	}
	offset, padding := util.IndentPosition(line, reader.LineOffset(), tabWidth)
	if offset < 0 {
		return parser.Close
	}
	n.(*FootnoteDefinition).Range.End = currentLine(reader).End
	reader.AdvanceAndSetPadding(offset, padding)
	return parser.Continue | parser.HasChildren
}

// Close takes in the lazy lines of the last paragraph.
func (footnoteDefinitionParser) Close(n ast.Node, reader text.Reader, _ parser.Context) {
	note := n.(*FootnoteDefinition)
	for last := n.LastChild(); last != nil && last.Type() == ast.TypeBlock; last = last.LastChild() {
		if last.Lines().Len() > 0 {
			note.Range.End = max(note.Range.End, extent(last.Lines()).trim(reader.Source()).End)
		}
	}
}

// footnoteReferenceParser, unlike goldmark's, needs no definition.
type footnoteReferenceParser struct{}

// Trigger includes "!" so that "Wow![^1]" does not open an image.
func (footnoteReferenceParser) Trigger() []byte { return []byte{'[', '!'} }

func (footnoteReferenceParser) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	line, segment := block.PeekLine()
	start := 0
	if line[0] == '!' {
		start = 1
	}
	length := gfmNoteLabel(line[start:])
	end := start + length + len("[^]")
	if length == 0 || byteAt(line, end) == '(' {
		return nil
	}
	if start > 0 {
		block.Advance(1)
		return ast.NewTextSegment(segment.WithStop(segment.Start + 1))
	}
	block.Advance(end)
	return &FootnoteReference{
		Range: Range{segment.Start, segment.Start + end},
		Label: Range{segment.Start + 2, segment.Start + end - 1},
	}
}
