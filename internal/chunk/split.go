package chunk

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"

	"bindery/internal/markdown"
)

// A bound reports whether a text is short enough.
type bound func(text string) bool

// around returns the bound of the text inside a wrapping.
func (fits bound) around(wrap func(string) string) bound {
	return func(text string) bool { return fits(wrap(text)) }
}

// widest is a character that has as many tokens as any. Where it does not fit,
// a wrapping is given up.
const widest = "\U0010FFFD"

// split cuts Markdown into pieces that fit and that are each valid alone.
func split(text string, fits bound) []string {
	if fits(text) {
		return []string{text}
	}
	doc := parse(text)
	spans, glue := children(doc, doc.Root), "\n\n"
	if len(spans) == 1 && isDeeper(spans[0].node, maxDepth) {
		return splitLines(text, fits)
	}
	if len(spans) == 1 && spans[0].node.Kind() == ast.KindList {
		spans, glue = children(doc, spans[0].node), "\n"
	}
	if len(spans) > 1 {
		texts := make([]string, len(spans))
		for i, s := range spans {
			texts[i] = s.text
		}
		return gather(texts, glue, fits, split)
	}
	if len(spans) == 1 {
		if pieces := splitBlock(doc, spans[0], fits); pieces != nil {
			return pieces
		}
	}
	return splitProse(doc, fits)
}

// maxDepth bounds the blocks within blocks whose structure is kept, since each
// level reads and measures all that it holds again.
const maxDepth = 24

func isDeeper(n ast.Node, depth int) bool {
	for c := n.FirstChild(); c != nil && c.Type() == ast.TypeBlock; c = c.NextSibling() {
		if depth == 0 || isDeeper(c, depth-1) {
			return true
		}
	}
	return false
}

// splitBlock cuts a block that has a structure to keep, or returns nil.
func splitBlock(doc *markdown.Document, s span, fits bound) []string {
	lines := strings.Split(s.text, "\n")
	switch n := s.node.(type) {
	case *ast.FencedCodeBlock:
		fence := doc.Fence(n)
		closing, code := string(doc.Source[fence.Fence.Start:fence.Fence.End]), lines[1:]
		if !fence.Unclosed && len(code) > 0 {
			code = code[:len(code)-1]
		}
		return wrapped(strings.Join(code, "\n"), fits, splitLines, func(code string) string { return lines[0] + "\n" + code + "\n" + closing })
	case *ast.CodeBlock:
		return wrapped(unindent(lines, 4), fits, splitLines, func(code string) string { return markdown.Prefix(code, "    ", "    ") })
	case *east.Table:
		return splitTable(lines, fits)
	case *ast.Blockquote:
		for i, line := range lines {
			if rest, ok := strings.CutPrefix(strings.TrimLeft(line, " "), ">"); ok {
				lines[i] = strings.TrimPrefix(rest, " ")
			}
		}
		return wrapped(strings.Join(lines, "\n"), fits, split, func(text string) string { return markdown.Prefix(text, "> ", "> ") })
	case *ast.ListItem:
		return splitItem(lines, min(n.Offset, len(lines[0])), n.Offset, fits)
	case *markdown.FootnoteDefinition:
		return splitItem(lines, n.Label.End+len("]:"), 4, fits)
	}
	return nil
}

// splitItem cuts a list item or a footnote. Only its first piece has the marker.
func splitItem(lines []string, markerEnd, depth int, fits bound) []string {
	marker := strings.TrimRight(lines[0][:markerEnd], " \t") + " "
	if strings.Contains(lines[0][:markerEnd], "\t") { // columns are not bytes
		marker = strings.Fields(lines[0])[0] + " "
		markerEnd = strings.Index(lines[0], marker[:len(marker)-1]) + len(marker) - 1
	}
	lines[0] = strings.TrimLeft(lines[0][markerEnd:], " \t")
	mark := func(text string) string { return markdown.Prefix(text, marker, strings.Repeat(" ", depth)) }
	if !fits(mark(widest)) {
		return nil
	}
	var pieces []string
	for i, text := range split(unindent(lines, depth), fits.around(mark)) {
		if i == 0 {
			pieces = append(pieces, mark(text))
		} else {
			pieces = append(pieces, split(text, fits)...) // a word can have more tokens without a space before it
		}
	}
	return pieces
}

func isTable(n ast.Node) bool { return n.Kind() == east.KindTable }

func splitTable(lines []string, fits bound) []string {
	if len(lines) < 3 {
		return nil
	}
	head := func(rows string) string { return lines[0] + "\n" + lines[1] + "\n" + rows }
	if !fits(head(rowWith(widest, len(cellsOf(lines[1]))))) {
		return nil
	}
	return wrapped(strings.Join(lines[2:], "\n"), fits, func(rows string, fits bound) []string {
		return gather(strings.Split(rows, "\n"), "\n", fits, splitRow)
	}, head)
}

// splitRow spreads a row over several, each cell staying in its column.
func splitRow(row string, fits bound) (rows []string) {
	for column, cell := range cellsOf(row) {
		place := func(text string) string { return rowWith(text, column) }
		if cell = strings.TrimSpace(cell); cell != "" {
			for _, text := range splitWords(cell, fits.around(place)) {
				rows = append(rows, place(text))
			}
		}
	}
	return gather(rows, "\n", fits, splitWords)
}

func rowWith(cell string, column int) string {
	return strings.Repeat("| ", column+1) + strings.TrimSpace(cell) + " |"
}

func cellsOf(row string) (cells []string) {
	row = strings.TrimPrefix(strings.TrimSpace(row), "|")
	start := 0
	for i := range len(row) {
		if row[i] == '|' && (i == 0 || row[i-1] != '\\') {
			cells, start = append(cells, row[start:i]), i+1
		}
	}
	if start < len(row) {
		cells = append(cells, row[start:])
	}
	return cells
}

// wrapped cuts text and wraps each piece, or returns nil if the wrapping leaves no room.
func wrapped(text string, fits bound, cut func(string, bound) []string, wrap func(string) string) []string {
	if !fits(wrap(widest)) {
		return nil
	}
	pieces := cut(text, fits.around(wrap))
	for i := range pieces {
		pieces[i] = wrap(pieces[i])
	}
	return pieces
}

func unindent(lines []string, depth int) string {
	for i, line := range lines {
		spaces := len(line) - len(strings.TrimLeft(line, " "))
		if lines[i] = line[min(spaces, depth):]; spaces < depth {
			lines[i] = strings.TrimPrefix(lines[i], "\t")
		}
	}
	return strings.Join(lines, "\n")
}
