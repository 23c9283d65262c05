package highlight

import (
	"html"
	"regexp"
	"strings"
	"testing"
)

func TestSpans(t *testing.T) {
	for _, c := range []struct{ language, code, want string }{
		{"go", "func f() {}", `<span class="kd">func</span> <span class="nf">f</span><span class="p">()</span>`},
		{"Golang", "x := `<a>`", "<span class=\"s\">`&lt;a&gt;`</span>"},
		{"rust,ignore", "fn main() {}", `<span class="k">fn</span>`},
		{"terminal", "$ ls", `<span class="gp">$</span>`},
		{"html", "<script>var a</script>", `<span class="kd">var</span>`},
		{"phtml", "<p><?php echo 1 ?></p>", `<span class="nt">p</span>`},
		{"http", "GET / HTTP/1.1\nHost: a\n\n{\"a\": 1}", `<span class="mi">1</span>`},
		{"markdown", "---\na: 1\n---\n```go\nvar a\n```\n", `<span class="kd">var</span>`},
	} {
		if got, known := Spans(c.code, c.language); !known || !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, %v; want %s in it", c.language, got, known, c.want)
		}
	}
	if got, known := Spans("a < b & c", "no-such"); known || got != "a &lt; b &amp; c" {
		t.Errorf("unknown language: got %s, %v", got, known)
	}
}

func TestEveryLanguageKeepsTheText(t *testing.T) {
	const code = "#!/x\n<a b='c'>{{ é }} /* \"\\\n\t$(x) => [1.5e3, `y`]; &amp; -- %}\r\n)"
	tags := regexp.MustCompile(`</?span[^>]*>`)
	for language := range languages() {
		got, known := Spans(code, language)
		if !known || html.UnescapeString(tags.ReplaceAllString(got, "")) != code {
			t.Errorf("%s: got %q, %v", language, got, known)
		}
	}
}

func TestBacktrackingEnds(t *testing.T) {
	code := `"` + strings.Repeat(`\\`, 200)
	if got, _ := Spans(code, "go"); !strings.HasSuffix(got, code[1:]) {
		t.Errorf("got %s", got)
	}
}

func BenchmarkSpans(b *testing.B) {
	for b.Loop() {
		Spans("func page33() int { return 33 }\n", "go")
	}
}
