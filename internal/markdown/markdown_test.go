package markdown

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

var dialects = map[string]Dialect{"kramdown": Kramdown, "gfm": GFM, "commonmark": CommonMark}

// An example is a pair of files in testdata/DIALECT/CONSTRUCT.txtar. The HTML
// of kramdown's examples is what kramdown 2.4 writes with Jekyll's settings.
type example struct {
	name, source, html string
	dialect            Dialect
}

func examples(t testing.TB) []example {
	paths, _ := filepath.Glob("testdata/*/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no examples in testdata")
	}
	var all []example
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		dialect := dialects[filepath.Base(filepath.Dir(path))]
		for files := archive.Files; len(files) > 0; files = files[2:] {
			all = append(all, example{path + "/" + files[0].Name, string(files[0].Data), string(files[1].Data), dialect})
		}
	}
	return all
}

func TestExamples(t *testing.T) {
	for _, e := range examples(t) {
		t.Run(e.name, func(t *testing.T) {
			if got := HTML(e.source, Options{Dialect: e.dialect}); got != e.html {
				t.Errorf("source:\n%s\ngot:\n%s\nwant:\n%s", e.source, got, e.html)
			}
		})
	}
}

func TestLineEndsMakeNoDifference(t *testing.T) {
	for _, e := range examples(t) {
		got := HTML(strings.ReplaceAll(e.source, "\n", "\r\n"), Options{Dialect: e.dialect})
		if got = strings.ReplaceAll(got, "\r", ""); got != e.html {
			t.Errorf("%s with CRLF:\n%s\nwant:\n%s", e.name, got, e.html)
		}
	}
}

func TestOptions(t *testing.T) {
	mark := func(code, language string) string { return fmt.Sprintf(`<x class="y">%s:%q</x>`, language, code) }
	page := Parse([]byte("[r]: /url\n"), Options{Dialect: Kramdown})
	for _, test := range []struct {
		name         string
		opts         Options
		source, want string
	}{
		{"bare CommonMark", Options{Dialect: CommonMark}, "# A {#b}\n~~c~~ www.d.org", "<h1>A {#b}</h1>\n<p>~~c~~ www.d.org</p>\n"},
		{"inline GFM", Options{InlineOnly: true}, "# *a*", "# <em>a</em>"},
		{"inline kramdown", Options{Dialect: Kramdown, InlineOnly: true}, "# *a*", "# <em>a</em>"},
		{"parent in GFM", Options{Parent: page}, "[r]", "<p><a href=\"/url\">r</a></p>\n"},
		{"parent in kramdown", Options{Dialect: Kramdown, Parent: page}, "[r]", "<p><a href=\"/url\">r</a></p>\n"},
		{"hard wraps in GFM", Options{HardWraps: true}, "a\nb", "<p>a<br />\nb</p>\n"},
		{"hard wraps in kramdown", Options{Dialect: Kramdown, HardWraps: true}, "a\nb", "<p>a<br />\nb</p>\n"},
		{"Markdown in HTML", Options{Dialect: Kramdown, ParseBlockHTML: true}, "<p>*a*</p>", "<p><em>a</em></p>\n"},
		{"no automatic ids", Options{Dialect: Kramdown, NoAutoIDs: true}, "# a\n# b {#c}", "<h1>a</h1>\n<h1 id=\"c\">b</h1>\n"},
		{"contents levels", Options{Dialect: Kramdown, TOCLevels: "2,3"}, "* a\n{:toc}\n# b", "<h1 id=\"b\">b</h1>\n"},
		{"code block in GFM", Options{CodeBlock: mark}, "```go\na\n```", `<x class="y">go:"a\n"</x>` + "\n"},
		{"code block in kramdown", Options{Dialect: Kramdown, CodeBlock: mark}, "```go\na\n```\n{: #i}", `<x class="y" id="i">go:"a\n"</x>` + "\n"},
		{"code span", Options{Dialect: Kramdown, CodeSpan: mark}, "`a`{:.language-go}", `<p><x class="y">go:"a"</x></p>` + "\n"},
	} {
		if got := HTML(test.source, test.opts); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestListMarkerInAnItemsCodeStaysCode(t *testing.T) {
	got := HTML("1. a\n   ```\n   - b\n   ```\n", Options{Dialect: Kramdown})
	if want := "<pre><code>- b\n</code></pre>"; !strings.Contains(got, want) {
		t.Errorf("got %q, want it to hold %q", got, want)
	}
}

func TestText(t *testing.T) {
	const source, want = "# A \\* &amp; `b`\n\n[c](d)\n![e](f)\n\n<div>g</div>\n", "A * & b\nc e"
	for name, dialect := range dialects {
		d := Parse([]byte(source), Options{Dialect: dialect})
		if got := d.Text(d.Root); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestReleaseSparesOtherDocuments(t *testing.T) {
	opts := Options{Dialect: Kramdown}
	Parse([]byte(typicalPage), opts).Release()
	kept := Parse([]byte("* a *b* [c](d)\n"), opts)
	for _, e := range examples(t) {
		released := Parse([]byte(e.source), opts)
		released.Release()
		released.Release()
	}
	if got, want := kept.Text(kept.Root), "a b c"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSmartify(t *testing.T) {
	got := Smartify(`"*a*" -- <b class="c">it's</b> & more...`)
	if want := `“*a*” – <b class="c">it’s</b> &amp; more…`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

var typicalPage = strings.Repeat("## Mooring\n\n"+
	strings.Repeat("Come alongside slowly and make the stern line fast first. ", 8)+"See **[knots](../knots/)** and `cleat`.\n\n"+
	"- Fenders out\n- *Engine* in neutral\n\n", 6) + "| line | metres |\n|---|---|\n| bow | 12 |\n\n```go\nmoor()\n```\n"

func BenchmarkParse(b *testing.B) {
	source := []byte(typicalPage)
	benchmarkDialects(b, func(opts Options) { Parse(source, opts).Release() })
}

func BenchmarkHTML(b *testing.B) {
	benchmarkDialects(b, func(opts Options) { HTML(typicalPage, opts) })
}

func benchmarkDialects(b *testing.B, run func(Options)) {
	for _, name := range []string{"kramdown", "gfm"} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(typicalPage)))
			b.ReportAllocs()
			for b.Loop() {
				run(Options{Dialect: dialects[name]})
			}
		})
	}
}
