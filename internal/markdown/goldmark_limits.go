package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// The parsers here wrap goldmark's where those take quadratic time.

// depthLimiter keeps a container from opening too deep.
type depthLimiter struct{ parser.BlockParser }

func (p depthLimiter) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	// A list and its item are two blocks.
	if len(pc.OpenedBlocks()) >= 2*maxDepth {
		return nil, parser.NoChildren
	}
	return p.BlockParser.Open(parent, reader, pc)
}

// maxDelimiters bounds the runs of "*", "_" and "~" in one block, as each may be
// compared with all before it. Further ones are text.
const maxDelimiters = 4096

// maxOpenBrackets bounds the "[" that are open in one block, as each "]" may
// read all that it closes. Further ones are text, and so are their "]".
const maxOpenBrackets = 4 * maxDepth

// inlineCounts are those of the block that is being parsed.
type inlineCounts struct {
	block                ast.Node
	delimiters, brackets int
}

func countsOf(block ast.Node, pc parser.Context) *inlineCounts {
	c := &pc.(*parseContext).counts
	if c.block != block {
		*c = inlineCounts{block: block}
	}
	return c
}

type delimiterLimiter struct{ parser.InlineParser }

func (p delimiterLimiter) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	c := countsOf(parent, pc)
	if c.delimiters++; c.delimiters > maxDelimiters {
		return nil
	}
	// A long run nests once for every two marks, so it counts as several.
	line, _ := block.PeekLine()
	if c.delimiters += skip(line, 0, func(b byte) bool { return b == line[0] }) / 8; c.delimiters > maxDelimiters {
		return nil
	}
	return p.InlineParser.Parse(parent, block, pc)
}

// linkLimiter keeps each "](" of a long line from searching to the line's end.
type linkLimiter struct{ linkRecorder }

func (p linkLimiter) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	const longLine = 256
	line, _ := block.PeekLine()
	c := countsOf(parent, pc)
	if line[0] == ']' {
		if c.brackets = max(c.brackets-1, 0); c.brackets >= maxOpenBrackets {
			return nil
		}
	} else if line[0] == '[' || hasPrefix(line, "![") {
		if c.brackets >= maxOpenBrackets {
			c.brackets += bytes.Count(line[:1], []byte("[")) // that of an image comes next
			return nil
		}
		c.brackets++
	}
	if len(line) > longLine && hasPrefix(line, "](") && isRunaway(line[2:]) {
		return nil
	}
	return p.linkRecorder.Parse(parent, block, pc)
}

// isRunaway reports whether the destination that s starts with opens more
// brackets than one may.
func isRunaway(s []byte) bool {
	s = s[skip(s, 0, isSpace):]
	if hasPrefix(s, "<") {
		i := 1 + bytes.IndexAny(s[1:], "<>")
		return i > 0 && s[i] == '<' && s[i-1] != '\\'
	}
	for i, depth := 0, 0; i < len(s) && depth >= 0 && !isSpace(s[i]); i++ {
		switch s[i] {
		case '\\':
			i++
		case ')':
			depth--
		case '(':
			if depth++; depth > maxDepth {
				return true
			}
		}
	}
	return false
}

// tableLimiter leaves a paragraph as it is if, as a table, its short rows would
// be filled up with far more cells than it has bytes.
type tableLimiter struct{ parser.ParagraphTransformer }

func (t tableLimiter) Transform(n *ast.Paragraph, reader text.Reader, pc parser.Context) {
	const cellsPerByte, spareCells = 8, 4096
	if lines := n.Lines(); lines.Len() > cellsPerByte {
		most := spareCells + cellsPerByte*(lines.At(lines.Len()-1).Stop-lines.At(0).Start)
		for i := range lines.Len() {
			line := rangeOf(lines.At(i)).of(reader.Source())
			if rows := lines.Len() - i; len(line) > most/rows && bytes.Count(line, []byte("|")) > most/rows && len(bytes.Trim(line, "|-: \t\r\n")) == 0 {
				return
			}
		}
	}
	t.ParagraphTransformer.Transform(n, reader, pc)
}

// cellCodeParser drops the backslash of each "\|" in the code of a table cell.
// goldmark's own pass compares every such cell with every other.
type cellCodeParser struct{ parser.InlineParser }

func (p cellCodeParser) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	n := p.InlineParser.Parse(parent, block, pc)
	if n == nil || !n.HasChildren() || parent.Kind() != east.KindTableCell {
		return n
	}
	for code := n.FirstChild().(*ast.Text); ; {
		i := bytes.Index(rangeOf(code.Segment).of(block.Source()), []byte(`\|`))
		if i < 0 {
			return n
		}
		rest := ast.NewRawTextSegment(code.Segment.WithStart(code.Segment.Start + i + 1))
		code.Segment.Stop = code.Segment.Start + i
		n.AppendChild(n, rest)
		code = rest
	}
}

// definitionBatcher hands goldmark a long run of link definitions in parts, as
// it copies the rest of the paragraph for each one that it takes out.
type definitionBatcher struct{}

func (definitionBatcher) Transform(n *ast.Paragraph, reader text.Reader, pc parser.Context) {
	const batchSize = 256
	for lines := n.Lines(); lines.Len() > batchSize; {
		end := batchSize
		for end < lines.Len() && !hasPrefix(rangeOf(lines.At(end)).trim(reader.Source()).of(reader.Source()), "[") {
			end++
		}
		if end == lines.Len() {
			break
		}
		batch := ast.NewParagraph()
		batch.Lines().AppendAll(lines.Sliced(0, end))
		n.Parent().InsertBefore(n.Parent(), n, batch)
		parser.LinkReferenceParagraphTransformer.Transform(batch, reader, pc)
		left := 0
		if batch.Parent() != nil {
			left = batch.Lines().Len()
			n.Parent().RemoveChild(n.Parent(), batch)
		}
		lines.SetSliced(end-left, lines.Len())
		if left > 0 {
			break
		}
	}
	parser.LinkReferenceParagraphTransformer.Transform(n, reader, pc)
}
