package rewrite

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/emoji"
	"bindery/internal/htmlmd"
	"bindery/internal/markdown"
)

// text edits a run of prose, and returns its last node.
func (e *editor) text(first *ast.Text) ast.Node {
	last := first
	for next, ok := last.NextSibling().(*ast.Text); ok && next.Segment.Start == last.Segment.Stop; next, ok = last.NextSibling().(*ast.Text) {
		last = next
	}
	run := markdown.Range{Start: first.Segment.Start, End: last.Segment.Stop}
	if first.IsRaw() || run.Start < e.cursor || run.IsEmpty() {
		return last
	}
	text := e.slice(run)
	if e.heading == nil && strings.TrimSpace(text) != "" {
		e.draft.anchors = nil
	}
	edited := strings.ReplaceAll(emoji.Replace(text), "</br>", "<br>") // as browsers read it
	if isEndTag(text) && e.startsLine(first) {
		edited = ""
	} else if opensBlock(text) && e.startsLine(first) {
		edited = escapeOpening(edited)
	}
	if edited != text {
		e.replace(run, edited)
	}
	return last
}

func (e *editor) startsLine(n *ast.Text) bool {
	switch before := n.PreviousSibling().(type) {
	case *ast.Text:
		return before.SoftLineBreak() || before.HardLineBreak()
	case nil:
		kind := n.Parent().Kind()
		return e.kind == blocks && (kind == ast.KindParagraph || kind == ast.KindTextBlock)
	}
	return false
}

// isEndTag reports whether a line is only an end tag that has nothing to close.
func isEndTag(line string) bool {
	name, ok := strings.CutPrefix(strings.TrimSpace(line), "</")
	return ok && strings.HasSuffix(name, ">") && htmlmd.IsElement(strings.TrimSuffix(name, ">"))
}

// opensBlock reports whether a line that kramdown shows as text would be a
// heading to other readers, or open a block that runs on into the next page.
func opensBlock(line string) bool {
	switch line[0] {
	case '`', '~':
		return strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~")
	case '#':
		rest := strings.TrimLeft(line, "#")
		return len(line)-len(rest) <= MaxLevel && strings.HasPrefix(rest, " ")
	case '<':
		name := strings.ToLower(line[1:min(len(line), 9)])
		for _, start := range []string{"!", "?", "script", "style", "pre", "textarea"} {
			if strings.HasPrefix(name, start) {
				return true
			}
		}
	}
	return false
}

func escapeOpening(line string) string {
	mark := line[:1]
	rest := strings.TrimLeft(line, mark)
	return strings.Repeat(`\`+mark, len(line)-len(rest)) + rest
}
