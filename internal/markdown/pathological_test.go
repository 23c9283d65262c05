package markdown

import (
	"fmt"
	"strings"
	"testing"
)

// A hardText is made of n parts, each of which invites a parser to search the
// rest of the text or to go one call deeper. All end in the word "end".
type hardText struct {
	name  string
	build func(n int) string
}

func repeated(name, part string) hardText {
	return hardText{name, func(n int) string { return strings.Repeat(part, n) + "end\n" }}
}

func nested(name, opener, closer string) hardText {
	return hardText{name, func(n int) string { return strings.Repeat(opener, n) + "end" + strings.Repeat(closer, n) + "\n" }}
}

func numbered(name, format string) hardText {
	return hardText{name, func(n int) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String() + "\nend\n"
	}}
}

func hardTexts() []hardText {
	return []hardText{
		repeated("brackets", "["),
		repeated("bracket lines", "[a\n"),
		repeated("closing brackets", "a]"),
		repeated("open links", "[a](b "),
		repeated("open links without spaces", "[a]("),
		repeated("open angle links", "[a](<b"),
		repeated("open titles", `[a](b "c `),
		repeated("open images", "![a"),
		repeated("open notes", "[^a"),
		repeated("stars", "*"),
		repeated("open emphasis", "*a "),
		repeated("mixed emphasis", "*a _b **c __d "),
		repeated("mismatched emphasis", "*a_ "),
		repeated("open strike-through", "~~a "),
		repeated("backticks", "`"),
		repeated("open code", "`` a ` "),
		repeated("open fences", "```a\n"),
		repeated("open maths", "$$a\n\n"),
		repeated("divs", "<div>"),
		repeated("div lines", "<div>\n"),
		repeated("sibling divs", "<div></div>"),
		repeated("Markdown divs", "<div markdown=\"1\">\n"),
		repeated("Markdown paragraphs", "<p markdown=\"1\">a</p>\n"),
		repeated("spans", "<span>"),
		repeated("open tags", "<a b "),
		repeated("open tag lines", "<div a\n"),
		repeated("open values", "<a b=\"c "),
		repeated("open comments", "a <!-- "),
		repeated("open autolinks", "<http://a "),
		repeated("ampersands", "&a"),
		repeated("attribute lists", "{: .a}\n"),
		repeated("span attribute lists", "*a*{: .b}"),
		repeated("open attribute lists", "*a*{: "),
		repeated("open extensions", "{::comment}\n\n"),
		repeated("equal headings", "# Same\n\n"),
		repeated("quotes", "> "),
		repeated("bullets", "- "),
		repeated("items", "- a\n"),
		repeated("descriptions", "a\n: b\n\n"),
		repeated("paragraph lines", "a b\n"),
		repeated("links", "[a](b) "),
		repeated("link lines", "[a](b)\n"),
		repeated("cells", "a|"),
		numbered("link definitions", "[a%d]: b\n"),
		numbered("notes", "a[^%[1]d]\n\n[^%[1]d]: b\n\n"),
		numbered("abbreviations", "*[A%[1]d]: b\n\nA%[1]d\n\n"),
		nested("nested brackets", "[", "]"),
		nested("nested images", "![", "](a)"),
		nested("nested emphasis", "*a **b ", " b** a*"),
		nested("nested divs", "<div markdown=\"1\">\n", "\n</div>"),
		{"table rows", func(n int) string { return "a|b\n-|-\n" + strings.Repeat("`c\\|`|d\n", n) + "\nend\n" }},
	}
}

func TestHardTextsKeepTheirEnd(t *testing.T) {
	for _, hard := range hardTexts() {
		t.Run(hard.name, func(t *testing.T) {
			source := hard.build(2000)
			for name, dialect := range dialects {
				if !strings.Contains(HTML(source, Options{Dialect: dialect}), "end") {
					t.Errorf("%s lost the last word", name)
				}
			}
		})
	}
}

func TestLongRunOfDefinitions(t *testing.T) {
	for _, count := range []int{255, 256, 257, 600} {
		definitions := strings.TrimSuffix(numbered("", "[a%[1]d]: /%[1]d\n").build(count), "\nend\n")
		got := HTML(definitions+strings.Repeat("[a254]\n", 300), Options{})
		want := "<p>" + strings.TrimSpace(strings.Repeat("<a href=\"/254\">a254</a>\n", 300)) + "</p>\n"
		if got != want {
			t.Errorf("after %d definitions: got %d bytes, want %d: %.80q", count, len(got), len(want), got)
		}
	}
}

// Ten times the parts should take about ten times as long.
func BenchmarkHardTexts(b *testing.B) {
	for _, hard := range hardTexts() {
		for _, name := range []string{"kramdown", "gfm"} {
			for _, n := range []int{5000, 50000} {
				b.Run(fmt.Sprintf("%s/%s/%d", name, hard.name, n), func(b *testing.B) {
					source := hard.build(n)
					for b.Loop() {
						HTML(source, Options{Dialect: dialects[name]})
					}
				})
			}
		}
	}
}
