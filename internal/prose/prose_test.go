package prose

import (
	"reflect"
	"strings"
	"testing"

	"bindery/internal/markdown"
)

func inBothDialects(t *testing.T, test func(t *testing.T, opts Options)) {
	for name, dialect := range map[string]markdown.Dialect{"gfm": markdown.GFM, "kramdown": markdown.Kramdown} {
		t.Run(name, func(t *testing.T) { test(t, Options{Markdown: markdown.Options{Dialect: dialect}}) })
	}
}

var samples = []struct{ source, want string }{
	{"```go\nvar a\n```", `<pre class="highlight" data-language="go"><code><span class="kd">var</span>`},
	{"    a < :smile:", `<pre class="highlight"><code>a &lt; :smile:`},
	{"- [x] done", `<li class="task-list-item"><input`},
	{"> [!NOTE]\n> Body", "<div class=\"alert alert-note\" role=\"note\"> <p class=\"alert-title\">Note</p> <p>Body</p> </div>"},
	{"> [!tip] Own title\n>\n> Body", `<p class="alert-title">Own title</p> <p>Body</p>`},
	{"> [!WARNING]\n> *Body*", `Warning</p> <p><em>Body</em></p>`},
	{"> **Danger: Mind `x`**\n>\n> Body", `alert-caution" role="note"> <p class="alert-title">Danger: Mind <code>x</code></p> <p>Body`},
	{"> **Note:** Body", `<p class="alert-title">Note</p> <p>Body</p>`},
	{"> **Note** that it is", `<blockquote>`},
	{"Hi :smile: `:smile:`", `Hi 😄 <code>:smile:</code>`},
	{"So $a_1 * b_1 * c$.", `<math><semantics><mrow><msub><mi>a</mi>`},
	{"So $`a`$.", `<math><semantics><mi>a</mi>`},
	{"$$\na\n- b\n$$", `<math display="block"><semantics><mrow><mi>a</mi><mo>−</mo><mi>b</mi></mrow>`},
	{"> $$\n> a\n> $$\n\nEnd", `<math display="block"><semantics><mi>a</mi>`},
	{"$$a$$", `<math display="block">`},
	{"So $$a$$.", `So <math>`},
	{"```math\na\n```", `<math display="block"><semantics><mi>a</mi>`},
	{"From $5 and $10, $5-$10 or 5$ and 6$", `From $5 and $10, $5-$10 or 5$ and 6$`},
	{"In $HOME/$USER or ${A}${B}, and $5 or `a$`", `In $HOME/$USER or ${A}${B}, and $5 or <code>a$</code>`},
	{`Not \$a\$`, `Not $a$`},
	{"# A\n\n# B {#a}\n\n<h2>A</h2>", `<h1 id="a-1">A</h1> <h1 id="a">B</h1> <h2 id="a-2">A</h2>`},
}

func TestMarkup(t *testing.T) {
	inBothDialects(t, func(t *testing.T, opts Options) {
		for _, sample := range samples {
			result := Render(sample.source+"\n", opts)
			if got := strings.Join(strings.Fields(result.HTML), " "); !strings.Contains(got, sample.want) || result.Warnings != nil {
				t.Errorf("%q:\n got %s %v\nwant %s", sample.source, got, result.Warnings, sample.want)
			}
		}
	})
}

func TestUnsupportedMathsIsShownWithAWarning(t *testing.T) {
	inBothDialects(t, func(t *testing.T, opts Options) {
		result := Render("One\n\nTwo $\\odd<x$\n\n```math\n\\odder\n```\n", opts)
		if w := result.Warnings; len(w) != 2 || w[0].Line != 3 || w[1].Line != 5 || !strings.Contains(w[0].Message, `\odd is`) {
			t.Errorf("got %v", w)
		}
		if !strings.Contains(result.HTML, `<code class="math-source">$\odd&lt;x$</code>`) {
			t.Errorf("got %s", result.HTML)
		}
	})
}

func TestLinksAndSections(t *testing.T) {
	inBothDialects(t, func(t *testing.T, opts Options) {
		opts.Anchors, opts.Link = true, func(to string) string { return "../" + to }
		result := Render("[a](a?b&c) <img srcset='b 1x, c 2x'>\n\n## Q & *A*\n\n> [!TIP]\n> x[^1] $y$\n\n[^1]: z\n", opts)
		for _, want := range []string{`href="../a?b&amp;c"`, `srcset="../b 1x, ../c 2x"`, `href="#q--a" aria-label="Link to Q &amp; A"></a></h2>`} {
			if !strings.Contains(result.HTML, want) {
				t.Errorf("no %s in %s", want, result.HTML)
			}
		}
		if want := []Section{{Text: "a"}, {Heading{2, "q--a", "Q & A"}, "Tip x y z"}}; !reflect.DeepEqual(result.Text, want) {
			t.Errorf("got %+v", result.Text)
		}
	})
}

func FuzzRender(f *testing.F) {
	for _, sample := range samples {
		f.Add(sample.source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if got := Render(source, Options{IsHTML: true, Bare: true}).HTML; got != source {
			t.Errorf("bare HTML became %q", got)
		}
		for _, opts := range []Options{{}, {IsHTML: true}, {Markdown: markdown.Options{Dialect: markdown.Kramdown}}} {
			seen := map[string]bool{"": true}
			for _, h := range Render(source, opts).Headings {
				if seen[h.ID] {
					t.Errorf("the id %q is empty or repeated", h.ID)
				}
				seen[h.ID] = true
			}
		}
	})
}
