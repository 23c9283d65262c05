package markdown

import (
	"slices"
	"testing"

	"github.com/yuin/goldmark/ast"
)

// ranges returns what the document says of where n is: the whole, then its parts.
func ranges(d *Document, node ast.Node) []Range {
	switch n := node.(type) {
	case *ast.Link, *ast.Image:
		link := d.Link(n)
		whole, text := Range{link.Start, link.End}, Range{link.Start, link.TextEnd}
		if link.IsReference {
			return []Range{whole, text}
		}
		return []Range{whole, text, link.Destination}
	case *ast.Heading:
		return []Range{d.Heading(n).Range, d.Heading(n).Content}
	case *ast.FencedCodeBlock:
		return []Range{d.Fence(n).Range, d.Fence(n).Fence}
	case *ast.LinkReferenceDefinition:
		return []Range{d.Definition(n)}
	case *FootnoteReference:
		return []Range{n.Range, n.Label}
	case *FootnoteDefinition:
		return []Range{n.Range, n.Label}
	case *Extension:
		return []Range{n.Range, n.Body}
	case *Math:
		return []Range{n.Range, n.Body}
	case *HTMLBlock:
		return []Range{n.Range}
	case *AttributeList:
		return []Range{n.Range}
	case *Table:
		return append([]Range{n.Range}, n.Separators...)
	}
	return nil
}

func walk(n ast.Node, visit func(ast.Node)) {
	visit(n)
	for child := n.FirstChild(); child != nil; child = child.NextSibling() {
		walk(child, visit)
	}
}

func TestRanges(t *testing.T) {
	both, kramdown, gfm := []string{"kramdown", "gfm"}, []string{"kramdown"}, []string{"gfm"}
	for _, test := range []struct {
		dialects []string
		source   string
		want     []string
	}{
		{both, `é [a](a "a") b`, []string{`[a](a "a")`, "[a", "a"}},
		{both, "[a](<b c>) [d]()", []string{"[a](<b c>)", "[a", "b c", "[d]()", "[d", ""}},
		{both, "[![a](b)](c)", []string{"[![a](b)](c)", "[![a](b)", "c", "![a](b)", "![a", "b"}},
		{both, "> [a\n> b](c)\n> d", []string{"[a\n> b](c)", "[a\n> b", "c"}},
		{both, "-\ta\n\n\t[b](c)\r\n", []string{"[b](c)", "[b", "c"}},
		{gfm, ">\t[a](b)", []string{"[a](b)", "[a", "b"}},
		{both, "[a][r] [r]\n\n [r]: b 'c' \n", []string{"[a][r]", "[a", "[r]", "[r", "[r]: b 'c'"}},
		{both, "## a *b* ##  \n", []string{"## a *b* ##", "a *b*"}},
		{both, "> # a {#b}\r\n", []string{"# a {#b}", "a"}},
		{both, "- a\n  ===\n", []string{"a\n  ===", "a"}},
		{both, "> ~~~~go\n> a\n> ~~~~\n\nb", []string{"~~~~go\n> a\n> ~~~~", "~~~~"}},
		{both, "1. a\n\n   ```\n   b\n   ```\n", []string{"```\n   b\n   ```", "```"}},
		{both, "a[^b]\n\n[^b]: c\n\n    d\n\ne", []string{"[^b]", "b", "[^b]: c\n\n    d", "b"}},
		{gfm, "```\na\n", []string{"```\na", "```"}},
		{gfm, "a|b\n-|-\nc|[d](e)", []string{"[d](e)", "[d", "e"}},
		{kramdown, "```\na\n", nil},
		{kramdown, "a|b\n-|-\nc|[d](e)", []string{"a|b\n-|-\nc|[d](e)", "-|-", "[d](e)", "[d", "e"}},
		{kramdown, " <div>\n\n<div>a</div>\n</div> b", []string{"<div>\n\n<div>a</div>\n</div>"}},
		{kramdown, "* a\n\n\t<p>\n\tb</p>\n", []string{"<p>\n\tb</p>"}},
		{kramdown, "> <div>\n> a\n\nb", []string{"<div>\n> a"}},
		{kramdown, "*a*{: .b}\n{: #c}", []string{"{: .b}", "{: #c}"}},
		{kramdown, "{::comment}\na\n{:/}\n\nb $$c$$", []string{"{::comment}\na\n{:/}", "a\n", "$$c$$", "c"}},
	} {
		for _, name := range test.dialects {
			d := Parse([]byte(test.source), Options{Dialect: dialects[name]})
			var got []string
			walk(d.Root, func(n ast.Node) {
				for _, r := range ranges(d, n) {
					got = append(got, string(r.of(d.Source)))
				}
			})
			if !slices.Equal(got, test.want) {
				t.Errorf("%s: %q: got %q, want %q", name, test.source, got, test.want)
			}
		}
	}
}
