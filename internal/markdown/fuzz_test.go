package markdown

import (
	"math/rand/v2"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/yuin/goldmark/ast"
)

// FuzzParse checks what a caller that edits the source relies on.
func FuzzParse(f *testing.F) {
	for _, e := range examples(f) {
		f.Add(e.source, false)
	}
	for _, hard := range hardTexts() {
		f.Add(hard.build(3), true)
	}
	f.Fuzz(checkParse)
}

// Mutating bytes seldom builds one construct inside another; mixing pieces does.
func TestRandomMixes(t *testing.T) {
	pieces := []string{
		"a", "é", " ", "  ", "\t", "\n", "\n", "\n", "\n\n", "\r\n", "\r", "> ", ">", "- ", "-\t", "1. ", ": ", "# ", "#", " {#i}", "===", "---",
		"```", "`", "~~", "*", "_", "\\", "|", "\n-|-\n", "\\|", "[", "![", "]", "](", ")", "](b)", "[r]", "[r]: b", `"`, "[^n]", "[^n]: ", "[ ] ",
		"<div>", "</div>", `<div markdown="1">`, `<p markdown="1">`, "</p>", "<b>", "</b>", "<hr>", "<", "<!--", "-->", "<script>",
		"{: .c}", "{:toc}", "{:footnotes}", "{::comment}", "{:/}", "$$", "^", "*[a]: b", "&", "www.a.org",
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		var source strings.Builder
		for range 1 + random.IntN(16) {
			source.WriteString(pieces[random.IntN(len(pieces))])
		}
		checkParse(t, source.String(), random.IntN(8) == 0)
	}
}

func checkParse(t *testing.T, source string, inlineOnly bool) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%q: %v\n%s", source, cause, debug.Stack())
		}
	}()
	for name, dialect := range dialects {
		opts := Options{Dialect: dialect, InlineOnly: inlineOnly}
		d := Parse([]byte(source), opts)
		walk(d.Root, func(n ast.Node) {
			if fault := rangeFault(d, n); fault != "" {
				t.Errorf("%q in %s: %s at %v %s", source, name, n.Kind(), ranges(d, n), fault)
			}
		})
		d.Text(d.Root)
		HTML(source, opts)
		if string(d.Source) != source {
			t.Errorf("%q in %s: the source became %q", source, name, d.Source)
		}
	}
	Smartify(source)
}

func rangeFault(d *Document, n ast.Node) string {
	located := ranges(d, n)
	if text, ok := n.(*ast.Text); ok {
		located = []Range{rangeOf(text.Segment)}
	}
	for _, r := range located {
		if r.Start < 0 || r.Start > r.End || r.End > len(d.Source) {
			return "is not in the source"
		}
		if r.Start < located[0].Start || r.End > located[0].End {
			return "has a part outside the whole"
		}
	}
	if n.Kind() == ast.KindLink || n.Kind() == ast.KindImage {
		link := d.Link(n)
		first, last := d.Source[link.Start], d.Source[link.End-1]
		if first != '[' && first != '!' || d.Source[link.TextEnd] != ']' || last != ')' && last != ']' {
			return "is not at its brackets"
		}
	}
	return ""
}
