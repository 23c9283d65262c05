package htmlmd

import (
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"golang.org/x/tools/txtar"
)

// TestRules converts each NAME.html in an archive and wants the NAME.md after it.
func TestRules(t *testing.T) { checkArchive(t, "testdata/rules.txtar") }

func TestFrameworks(t *testing.T) { checkArchive(t, "testdata/frameworks.txtar") }

func checkArchive(t *testing.T, path string) {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(archive.Files); i += 2 {
		in, want := archive.Files[i], archive.Files[i+1]
		t.Run(in.Name, func(t *testing.T) {
			if got := convert(t, string(in.Data), Options{}) + "\n"; got != string(want.Data) {
				t.Errorf("got:\n%s\nwant:\n%s", got, want.Data)
			}
		})
	}
}

func convert(t testing.TB, source string, opts Options) string {
	t.Helper()
	got, err := Convert(source, opts)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func TestOptions(t *testing.T) {
	drop, err := cascadia.ParseGroup(".ad, li.old")
	if err != nil {
		t.Fatal(err)
	}
	for _, tt := range []struct {
		opts         Options
		source, want string
	}{
		{Options{}, "a<br>- b<br><br>c", "a  \n\\- b\n\nc"},
		{Options{Drop: drop}, `<p class=ad>x</p><ol><li class=old>y<li>z</ol>`, "1. z"},
		{Options{HeadingIDs: true}, `<h2 id=a>A</h2><a name=b></a><h2>B</h2><h2><a id=c></a>C</h2>`, "## A {#a}\n\n## B {#b}\n\n## C {#c}"},
		{Options{InTable: true}, "<p>a|b<br>c</p><ul><li>d</ul><pre>e\nf</pre>", "a\\|b<br>c<br>• d<br>`e`<br>`f`"},
	} {
		if got := convert(t, tt.source, tt.opts); got != tt.want {
			t.Errorf("Convert(%q) = %q, want %q", tt.source, got, tt.want)
		}
	}
}

func TestSpan(t *testing.T) {
	for _, tt := range []struct{ open, inner, want string }{
		{`<a href="/a b">`, "*x* [y]", "[*x* [y]](/a%20b)"},
		{`<a href="/g">`, `<i class="fab fa-github"></i>`, "[github](/g)"},
		{`<a href="/c">`, "<h3>One</h3><p>First</p>", "[One First](/c)"},
		{`<a name="top">`, "", ""},
		{`<a href="#top">`, "Up", "[Up](#top)"},
		{`<b>`, " one\ntwo ", " **one\ntwo** "},
		{`<b>`, `<i class="fa fa-star"></i> Note`, "**Note**"},
		{`<b>`, "<your-name>", "**<your-name>**"},
		{`<span class="fw-bold">`, "a_b", "**a_b**"},
		{`<code>`, "a &lt; *b*", "`a < *b*`"},
		{`<kbd>`, "Ctrl", "`Ctrl`"},
		{`<img src="x.png" alt="A [b]">`, "", `![A \[b\]](x.png)`},
		{`<br/>`, "", "<br>"},
		{`<ul>`, "<li>*a*</li>", " <li>*a*</li> "},
		{`<li>`, "*a*", " • *a*"},
		{`<script>`, "x()", ""},
		{`<script type="math/tex">`, "a<b", "$$a<b$$"},
		{`<svg>`, "<text>x</text>", ""},
		{`<i class="far fa-check-square">`, "", "[x] "},
		{`<sup>`, "2", "<sup>2</sup>"},
		{`<span class="sr-only">`, "x", ""},
	} {
		if got := Span(tt.open, tt.inner, Options{}); got != tt.want {
			t.Errorf("Span(%q, %q) = %q, want %q", tt.open, tt.inner, got, tt.want)
		}
	}
}

func TestIsElement(t *testing.T) {
	for name, want := range map[string]bool{"div": true, "BR": true, "your-name": false, "name": false, "href": false} {
		if got := IsElement(name); got != want {
			t.Errorf("IsElement(%q) = %v", name, got)
		}
	}
}

func TestDeepNestingIsAnError(t *testing.T) {
	if _, err := Convert(strings.Repeat("<div>", 10_000), Options{}); err == nil {
		t.Error("got no error")
	}
}

func BenchmarkConvert(b *testing.B) {
	for _, bb := range []struct{ name, source string }{
		{"fragment", `<p class="lead">A <b>small</b> one.</p>`},
		{"table", "<table>" + strings.Repeat("<tr><td>a<td><b>b</b>", 50_000)},
		{"tabs", strings.Repeat("<a role=tab>a</a>", 20_000) + strings.Repeat("<p role=tabpanel>b</p>", 20_000)},
		{"paragraph", strings.Repeat("<b>a</b> <i>b</i><br>", 50_000)},
		{"stray lists", "<ul><li>a</li>" + strings.Repeat("<ul><li>b</ul>", 50_000)},
		{"regions", strings.Repeat("<p markdown=1>a</p>", 50_000)},
		{"icons", "a" + strings.Repeat("<input type=hidden><i class='fa fa-square'></i>", 50_000)},
	} {
		b.Run(bb.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				convert(b, bb.source, Options{})
			}
		})
	}
}

func BenchmarkSpan(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		Span(`<a href="/docs/">`, "the docs", Options{})
	}
}
