package markdown

import (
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
	f.Fuzz(func(t *testing.T, source string, inlineOnly bool) {
		for name, dialect := range dialects {
			opts := Options{Dialect: dialect, InlineOnly: inlineOnly}
			d := Parse([]byte(source), opts)
			walk(d.Root, func(n ast.Node) {
				if fault := rangeFault(d, n); fault != "" {
					t.Errorf("%s: %s at %v %s", name, n.Kind(), ranges(d, n), fault)
				}
			})
			d.Text(d.Root)
			HTML(source, opts)
			if string(d.Source) != source {
				t.Errorf("%s changed the source to %q", name, d.Source)
			}
		}
		Smartify(source)
	})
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
