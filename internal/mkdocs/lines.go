package mkdocs

import (
	"math"
	"strings"

	"bindery/internal/source"
)

// step is the indentation by which Python-Markdown nests.
const step = 4

func isBlank(l source.Line) bool { return strings.TrimSpace(l.Text) == "" }

// indentOf returns the column at which a line's text starts.
func indentOf(l source.Line) (column int) {
	for _, c := range []byte(l.Text) {
		switch c {
		case ' ':
			column++
		case '\t':
			column += step - column%step
		default:
			return column
		}
	}
	return column
}

func sharedIndent(lines []source.Line) int {
	shared := math.MaxInt
	for _, l := range lines {
		if !isBlank(l) {
			shared = min(shared, indentOf(l))
		}
	}
	return shared
}

// dedent returns lines without up to width columns of their indentation.
func dedent(lines []source.Line, width int) []source.Line {
	out := make([]source.Line, len(lines))
	for i, l := range lines {
		cut := 0
		for cut < len(l.Text) && (l.Text[cut] == ' ' || l.Text[cut] == '\t') && indentOf(source.Line{Text: l.Text[:cut]}) < width {
			cut++
		}
		out[i] = source.Line{Text: l.Text[cut:], At: l.At}
	}
	return out
}

// indentedRun returns how many of the first lines are indented by width, with
// the blank lines between them.
func indentedRun(lines []source.Line, width int) (n int) {
	for i, l := range lines {
		if isBlank(l) {
			continue
		}
		if indentOf(l) < width {
			break
		}
		n = i + 1
	}
	return n
}

// nextText returns the index of the first line from i on that is not blank.
func nextText(lines []source.Line, i int) int {
	for i < len(lines) && isBlank(lines[i]) {
		i++
	}
	return i
}

func texts(lines []source.Line) []string {
	out := make([]string, len(lines))
	for i, l := range lines {
		out[i] = l.Text
	}
	return out
}

// cutRun returns the run of c that starts text, and the rest.
func cutRun(text string, c byte) (run, rest string) {
	rest = strings.TrimLeft(text, string(c))
	return text[:len(text)-len(rest)], rest
}
