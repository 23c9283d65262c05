package markdown

import (
	"bytes"
	"fmt"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// Formula is TeX that was written between dollar signs.
type Formula struct {
	TeX     string
	Offset  int  // in the source
	Display bool // it is set on a line of its own
	IsBlock bool // it stands outside any paragraph
}

// maxInlineMath bounds the search for the end of a formula in a paragraph.
const maxInlineMath = 2000

// dollarMath returns the end of the "$x$" or "$`x`$" that s starts with and the
// length of its marks, or zeros. As in pandoc, no space may touch a mark on the
// inside and no digit may follow, which rules out "$5 and $10". Nor may a word
// follow or a path end the formula, which rules out "$HOME/$USER".
func dollarMath(s []byte, before byte) (end, mark int) {
	s = s[:min(len(s), maxInlineMath)]
	if hasPrefix(s, "$`") {
		if length := bytes.IndexByte(s[2:], '`'); length > 0 && byteAt(s, length+3) == '$' {
			return length + 4, 2
		}
	}
	if isLetter(before) || isDigit(before) || before == '$' || len(s) < 3 || isSpace(s[1]) || s[1] == '$' || isPrice(s) {
		return 0, 0
	}
	for i := 1; i < len(s) && s[i] != '`' && !hasPrefix(s[i:], "](") && !hasPrefix(s[i:], "</"); i++ {
		if s[i] == '\\' {
			i++
		} else if s[i] == '$' {
			last, next := s[i-1], byteAt(s, i+1)
			startsVariable := isDigit(next) || next == '{' || next == '(' || isLetter(next) && !hasPrefix(s[i+1:], "th")
			if isSpace(last) || last == '/' || last == '"' || startsVariable {
				break
			}
			return i + 1, 1
		}
	}
	return 0, 0
}

// isPrice reports whether s starts with an amount and a word, as "$10 or" does.
func isPrice(s []byte) bool {
	end := skip(s, 1, func(c byte) bool { return isDigit(c) || c == '.' || c == ',' })
	return end > 1 && byteAt(s, end) == ' ' && skip(s, end+1, isLetter) > end+2
}

func (d *Document) formula(n *Math) Formula {
	return Formula{
		TeX:     string(bytes.TrimSpace(joinLines(n.Lines(), d.Source))),
		Offset:  n.Range.Start,
		IsBlock: !n.Inline,
		// Kramdown writes "$$" for inline formulas too.
		Display: !n.Inline || d.dialect == GFM && hasPrefix(n.Range.of(d.Source), "$$") && standsAlone(n),
	}
}

// standsAlone reports whether an inline node has its lines to itself.
func standsAlone(n ast.Node) bool {
	breaks := func(sibling ast.Node) bool {
		t, ok := sibling.(*ast.Text)
		return sibling == nil || ok && (t.SoftLineBreak() || t.HardLineBreak())
	}
	after, _ := n.NextSibling().(*ast.Text)
	return breaks(n.PreviousSibling()) && breaks(n.NextSibling()) && (after == nil || after.Segment.IsEmpty())
}

func (out *goldmarkOutput) math(n ast.Node) {
	formula := out.doc.formula(n.(*Math))
	fmt.Fprint(out, out.opts.Math(formula))
	if formula.IsBlock {
		fmt.Fprintln(out)
	}
}

// inlineMathParser reads "$x$" and "$$x$$" within a line.
type inlineMathParser struct{}

func (inlineMathParser) Trigger() []byte { return []byte{'$'} }

func (inlineMathParser) Parse(_ ast.Node, block text.Reader, pc parser.Context) ast.Node {
	if !documentOf(pc).readsMath {
		return nil
	}
	line, segment := block.PeekLine()
	end, mark := dollarMath(line, byte(min(block.PrecendingCharacter(), 0x7f)))
	if hasPrefix(line, "$$") {
		rest := line[2:min(len(line), maxInlineMath)]
		if length := bytes.Index(rest, []byte("$$")); length > 0 && rest[0] != '$' && !isDigit(byteAt(rest, length+2)) && bytes.IndexByte(rest[:length], '`') < 0 {
			end, mark = length+4, 2
		}
	}
	if end == 0 {
		return nil
	}
	block.Advance(end)
	whole := Range{segment.Start, segment.Start + end}
	n := &Math{leaf: leaf{Range: whole, Inline: true}, Body: Range{whole.Start + mark, whole.End - mark}}
	n.Lines().Append(n.Body.segment())
	// The child is what an image's description shows.
	n.AppendChild(n, ast.NewRawTextSegment(whole.segment()))
	return n
}

// blockMathParser reads a formula that starts a line with "$$" and ends a later
// one with it, with no blank line between.
type blockMathParser struct{}

func (blockMathParser) Trigger() []byte             { return []byte{'$'} }
func (blockMathParser) CanInterruptParagraph() bool { return true }
func (blockMathParser) CanAcceptIndentedLine() bool { return false }

func (blockMathParser) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	d, line := documentOf(pc), currentLine(reader)
	if !d.readsMath || !hasPrefix(line.of(d.Source), "$$") {
		return nil, parser.NoChildren
	}
	rest := d.Source[line.Start+2:]
	length := bytes.Index(rest, []byte("$$"))
	if length < 0 || line.Start+2+length < line.End {
		return nil, parser.NoChildren
	}
	if next := byteAt(rest, skip(rest, length+2, func(c byte) bool { return c != '\n' && isSpace(c) })); next != '\n' && next != 0 {
		return nil, parser.NoChildren
	}
	for inside := range bytes.Lines(rest[line.End-line.Start-2 : length+2][1:]) {
		if len(bytes.TrimSpace(inside)) == 0 || bytes.IndexByte(inside, '`') >= 0 {
			return nil, parser.NoChildren
		}
	}
	body := Range{line.Start + 2, line.Start + 2 + length}
	n := &Math{leaf: leaf{Range: Range{line.Start, body.End + 2}}, Body: body}
	_, segment := reader.Position()
	n.Lines().Append(text.NewSegment(body.Start, segment.Stop))
	reader.AdvanceToEOL()
	return n, parser.NoChildren
}

func (blockMathParser) Continue(node ast.Node, reader text.Reader, _ parser.Context) parser.State {
	n := node.(*Math)
	_, segment := reader.Position()
	n.Lines().Append(text.NewSegment(segment.Start, min(segment.Stop, n.Body.End)))
	reader.AdvanceToEOL()
	if segment.Stop > n.Body.End {
		return parser.Close
	}
	return parser.Continue | parser.NoChildren
}

func (blockMathParser) Close(ast.Node, text.Reader, parser.Context) {}
