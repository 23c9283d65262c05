package htmlmd

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	goldmarkhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"
)

// TestTextSurvives checks that a Markdown reader shows exactly the characters
// of the HTML: none is lost to markup, and no markup shows as text.
func TestTextSurvives(t *testing.T) {
	reader := goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Strikethrough),
		goldmark.WithRendererOptions(goldmarkhtml.WithUnsafe()))
	failures := 0
	for seed := range uint64(40000) {
		source := generator{rand.New(rand.NewPCG(seed, 0))}.blocks(int(seed % 3))
		markdown := convert(t, source, Options{})
		var back bytes.Buffer
		if err := reader.Convert([]byte(markdown), &back); err != nil {
			t.Fatal(err)
		}
		if got, want := characters(t, back.String()), characters(t, source); got != want {
			t.Errorf("seed %d: %s\n%s\n got %s\nwant %s", seed, source, markdown, got, want)
			if failures++; failures == 5 {
				return
			}
		}
	}
}

func characters(t *testing.T, source string) string {
	root, err := html.Parse(strings.NewReader(source))
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(textOf(root)), "")
}

type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) some(part func() string) string {
	var b strings.Builder
	for range 1 + g.IntN(3) {
		b.WriteString(part())
	}
	return b.String()
}

func (g generator) text() string {
	return html.EscapeString(g.some(func() string {
		return g.pick("word", "word", "été", "字", " ", " ", " ", "*", "_", "`", "~", "#", "1.", "-", "+", ">", "<b>",
			"[", "]", "(", ")", "!", "&amp;", `\`, "|", ":", ".", "“", "=", "{:")
	}))
}

func (g generator) inline(depth int) string {
	return g.some(func() string {
		if depth == 0 || g.IntN(2) == 0 {
			return g.text()
		}
		switch name := g.pick("b", "em", "del", "span", "code", "a", "br"); name {
		case "br":
			return "<br>"
		case "a":
			return `<a href="/u">link` + g.text() + "</a>"
		case "code":
			return "<code>" + g.pick("x", "`", "a|b", "*", "[") + "</code>"
		default:
			return "<" + name + ">" + g.inline(depth-1) + "</" + name + ">"
		}
	})
}

func (g generator) blocks(depth int) string {
	return g.some(func() string {
		name := g.pick("p", "p", "h2", "pre", "table", "blockquote", "ul", "ol", "div")
		var content string
		switch {
		case name == "pre":
			content = g.text()
		case name == "table":
			content = g.some(func() string { return "<tr><td>cell<td>" + g.inline(1) })
		case name == "p" || name == "h2" || depth == 0:
			content = g.inline(2)
		case name == "ul" || name == "ol":
			content = g.some(func() string { return "<li>" + g.blocks(depth-1) + "</li>" })
		default:
			content = g.blocks(depth - 1)
		}
		return "<" + name + ">" + content + "</" + name + ">"
	})
}

func FuzzConvert(f *testing.F) {
	f.Add(`<div class=card markdown="1">`, "```\n</div>\n```\n</div><h3>a</h5>")
	f.Add(`<a role=tab href=#a>`, `<i class="fa fa-check-square"></i>x</a><div class=tab-pane id=a><table><td rowspan=2>|`)
	f.Add(`<a href="/u">`, `<h2>t</h2><i class="fab fa-github"/><ol start=9><li><b><em>x.</b>y<dl><dt>a<dd>b`)
	f.Add(`<div role=table>`, `<p role=row><label><input type=radio>a</label><select><optgroup><option>b</select><ol reversed><li><h2>c`)
	f.Add(`<label class=tabs>`, `<div class=tab-content><div><svg><use href=#square></svg><ruby>a<rt>b`)
	f.Fuzz(func(t *testing.T, open, inner string) {
		Span(open, inner, Options{})
		if got, _ := Convert(open+inner, Options{HeadingIDs: true}); strings.HasSuffix(got, "\n") {
			t.Errorf("ends in a newline: %q", got)
		}
		if got, _ := Convert(open+inner, Options{InTable: true}); strings.Contains(got, "\n") {
			t.Errorf("a cell has several lines: %q", got)
		}
	})
}
