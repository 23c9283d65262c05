package rewrite

import (
	"testing"
	"unicode/utf8"

	"bindery/internal/markdown"
)

func FuzzAddBlocks(f *testing.F) {
	for _, seed := range []string{
		"# T\n\n## U {#u}\n\n> *a* [b](a.md#a) ![c][r] <b>d</b>[^n] $$x^2$$\n\n[r]: c.png \"t\"\n[^n]: e\n",
		"- [ ] a\n\n  1. <div markdown=\"1\">\n     b\n     </div>\n\n| a | b |\n|:-|-|\n| <br> | `\\|` |\n\n```c\nd\n```\n",
		"<details><summary>a</summary>\n\nb\n===\n\n</details>\n<table><tr><td colspan=2><ul><li><a href=\"#a\" id=\"a\">c</a></table>\n",
		"a\n{: .note #i}\n\n* b\n{:toc}\n\nc\n: d\n\n*[c]: e\n{::comment}f{:/}\n^\n[g](h) <i class=\"fa fa-file-pdf\"></i>\n\n\tcode\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		for _, dialect := range []markdown.Dialect{markdown.GFM, markdown.Kramdown} {
			var d Draft
			if d.AddBlocks(source, Options{Markdown: markdown.Options{Dialect: dialect}}) != nil {
				continue
			}
			d.NestHeadings(1)
			if text := d.Under("# T"); utf8.ValidString(source) && !utf8.ValidString(text) {
				t.Errorf("%q became %q, which is not UTF-8", source, text)
			}
		}
	})
}
