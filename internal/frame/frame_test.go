package frame

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"bindery/internal/site"
)

var testPage = Page{
	Titles:    []string{"Tea", "Tea &amp; Cake"},
	Subtitle:  "What's brewing",
	SiteTitle: "Kitchen Notes",
	URL:       "https://example.org/kb/tea/",
}

// withBody puts the marker's paragraph at each BODY, and the bare marker at each WORD.
func withBody(layout string) string {
	return strings.NewReplacer("BODY", "<p>"+site.ContentMarker+"</p>", "WORD", site.ContentMarker).Replace(layout)
}

type example struct{ name, layout, before, after string }

func check(t *testing.T, opts Options, examples []example) {
	t.Helper()
	e, err := New(opts)
	if err != nil {
		t.Fatal(err)
	}
	for _, x := range examples {
		t.Run(x.name, func(t *testing.T) {
			before, after, err := e.Extract(withBody(x.layout), testPage)
			if before != x.before || after != x.after || err != nil {
				t.Errorf("got %q, %q, %v\nwant %q, %q", before, after, err, x.before, x.after)
			}
		})
	}
}

func TestMainElement(t *testing.T) {
	check(t, Options{}, []example{
		{"no layout", ``, "", ""},
		{"body alone", `BODY`, "", ""},
		{"main", `<p>out</p><main><p>a</p><article>BODY</article><p>b</p></main><p>out</p>`, "a", "b"},
		{"upper case", `<p>out</p><MAIN>BODY<p>b</p></MAIN>`, "", "b"},
		{"role", `<p>out</p><div role="main">BODY<p>b</p></div>`, "", "b"},
		{"article", `<div id="content"><p>out</p><article>BODY<p>b</p></article></div>`, "", "b"},
		{"conventional name", `<p>out</p><div class="page-content"><div>BODY</div><p>b</p></div>`, "", "b"},
		{"nothing marked", `<header><h1>Us</h1><p>out</p></header><div><a href="/">Start</a> | <a href="/x">X</a></div>
			<p>a</p><div>BODY</div><p>b</p><div id="footer">out</div>`, "a", "b"},
		{"page's own header", `<header><h1>Tea</h1><p>a</p></header>BODY`, "a", ""},
		{"main in a comment", `<!-- <main> --><p>a</p>BODY<!-- </main> -->`, "a", ""},
		{"custom element", `<main-menu></main-menu><p>out</p><main>BODY<p>b</p></main>`, "", "b"},
		{"body outside main", `<main><p>a</p></main>BODY`, "a", ""},
		{"main left open", `<p>out</p><main>BODY<p>b`, "", "b"},
		{"listing without a body", `<article>a</article><article>b</article>`, "", "a\n\nb"},
	})
}

// TestThemes wants each NAME.html in the archive to give the NAME.md after it.
func TestThemes(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/themes.txtar")
	if err != nil {
		t.Fatal(err)
	}
	var examples []example
	for pair := range slices.Chunk(archive.Files, 2) {
		before, after, _ := strings.Cut(string(pair[1].Data), "BODY")
		examples = append(examples, example{pair[0].Name, string(pair[0].Data), strings.TrimSpace(before), strings.TrimSpace(after)})
	}
	check(t, Options{}, examples)
}

func TestMarker(t *testing.T) {
	check(t, Options{}, []example{
		{"absent", `<main><h1>Tea</h1><p>a</p><p>Tea</p></main>`, "", "a\n\nTea"},
		{"twice", `<main><p>a</p>BODY<p>b</p>BODY<p>c</p></main>`, "a", "b\n\nc"},
		{"excerpt first", `<main><p class="x">WORD</p><p>a</p>BODY<p>b</p></main>`, "a", "b"},
		{"in the head", `<head><meta content="WORD"><title>WORD</title></head><main><p>a</p>BODY</main>`, "a", ""},
		{"in an attribute", `<main><a href="/xWORD">a</a>BODY</main>`, "[a](/x)", ""},
		{"in a comment", `<main><!-- BODY --><p>a</p>BODY</main>`, "a", ""},
		{"in a script", `<main><p>a</p><script>"WORD"</script></main>`, "", "a"},
		{"amid text", `<main>a WORD b</main>`, "a", "b"},
		{"in a card", `<main><div class="card"><div class="card-body"><p>a</p>BODY<p>b</p></div></div></main>`, "a", "b"},
		{"in a table for layout", `<table><tr><td class="menu">out</td><td><p>a</p>BODY<p>b</p></td></tr></table>`, "a", "b"},
		{"beside other cells", `<table><tr><td>a</td><td>b</td></tr><tr><td>BODY</td><td>c</td><td>d</td></tr></table>`, "a\n\nb", "c\n\nd"},
		{"under names of chrome", `<main><div class="sidebar"><form class="toc">BODY<p>b</p></form></div></main>`, "", "b"},
	})
}

func TestChromeGoes(t *testing.T) {
	var examples []example
	for _, chrome := range []string{
		`<nav>x</nav>`,
		`<footer>x</footer>`,
		`<noscript>x</noscript>`,
		`<div role="search">x</div>`,
		`<div class="sidebar__right">x</div>`,
		`<ol class="breadcrumb"><li>x</li></ol>`,
		`<div id="TableOfContents">x</div>`,
		`<div id="disqus_thread">x</div>`,
		`<div id="comments"><h2>Comments</h2>x</div>`,
		`<form><label>Search</label><input></form>`,
		`<a href="#main">Skip to content</a>`,
		`<p><a href="#">Back to top</a></p>`,
		`<ul><li><a href="#a">A</a><ul><li><a href="#b">B</a></li></ul></li></ul>`,
		`<ol><li class="current"><a href="/a">A</a></li><li><a href="/b">B</a></li></ol>`,
		`<aside><a href="/a">A</a></aside>`,
		`<p>Seen a typo? <a href="https://example.org/r/edit/main/tea.md">Ändern</a>.</p>`,
		`<p><span>Stuck? <a href="https://example.org/r/issues/new">Tell us.</a></span> <a href="https://example.org/f">Send feedback</a></p>`,
		`<section class="page__share"><h4>Tell a friend</h4><a href="https://example.org/s">Post</a></section>`,
		`<div><h2>Feedback</h2><p>Was this page helpful?</p><button>Yes</button><button>No</button></div>`,
		`<p><a href="/a">← Coffee</a> | <a href="/b">Water →</a></p>`,
		`<p>Next: <a href="/b">Water</a></p>`,
		`<a rel="next" href="/b">Water</a>`,
		`<div class="next-page"><a href="/b">Water</a></div>`,
		`<hr><h2>More</h2><nav><ul><li><a href="/a">A</a></li></ul></nav><hr>`,
		`<div><h2>On this page</h2></div>`,
		`<span class="reading-time">1 minute</span>`,
	} {
		examples = append(examples,
			example{"above " + chrome, "<main><div>" + chrome + "</div><p>a</p>BODY</main>", "a", ""},
			example{"below " + chrome, "<main>BODY<p>b</p>" + chrome + "</main>", "", "b"})
	}
	check(t, Options{}, examples)
}

func TestContentStays(t *testing.T) {
	var examples []example
	for _, x := range [][2]string{
		{`<div class="h3">Protips</div><ul><li>Wait</li></ul>`, "### Protips\n\n* Wait"},
		{`<hr><h2>Table of contents</h2><ul><li><a href="green/">Green</a></li></ul>`, "## Table of contents\n\n* [Green](green/)"},
		{`<nav><ul><li><a href="/kb/tea/green/">Green</a></li></ul></nav>`, "* [Green](/kb/tea/green/)"},
		{`<aside>Warm the pot.</aside>`, "Warm the pot."},
		{`<aside><h2>Related</h2><a href="/a">A</a></aside>`, "## Related\n\n[A](/a)"},
		{`<div class="next-steps has-toc">Pour.</div>`, "Pour."},
		{`<div class="card-footer">Pour.</div>`, "Pour."},
		{`<div class="feedback">People liked it.</div>`, "People liked it."},
		{`<h2 id="menu">Lunch</h2><p>Soup.</p>`, "## Lunch {#menu}\n\nSoup."},
		{`<section id="pagination"><h2>Pagination</h2><p>Ten rows.</p></section>`, "## Pagination\n\nTen rows."},
		{`<ul><li id="download--set-menu">Soup</li></ul>`, "* Soup"},
		{`<p><a href="/feedback/">Feedback</a>, <a href="/n/">Next steps</a></p>`, "[Feedback](/feedback/), [Next steps](/n/)"},
		{`<a href="https://example.org/d/1/edit">Download →</a>`, "[Download →](https://example.org/d/1/edit)"},
		{`<p>Updated in 2020 · <a href="/e">Edit this page</a></p>`, "Updated in 2020"},
		{`<div class="tags">Tags: <a class="navbar-btn" href="/t">hot</a></div>`, "Tags: [hot](/t)"},
		{`<div class="d-lg-none">Pour.</div>`, "Pour."},
		{`<h2>Tips</h2><div class="toc">x</div><p>Pour.</p>`, "## Tips\n\nPour."},
		{`<p>Tea</p>`, "Tea"},
	} {
		examples = append(examples, example{x[0], "<main>BODY" + x[0] + "</main>", "", x[1]})
	}
	check(t, Options{}, examples)
}

func TestTabsAreNotMenus(t *testing.T) {
	const layout = `<main>BODY<nav><div class="nav" role="tablist"><a role="tab" class="active" href="#a">Green</a></div></nav>
		<div role="tabpanel" id="a">Two minutes</div></main>`
	_, after, _ := new(Extractor).Extract(withBody(layout), testPage)
	if !strings.Contains(after, "Green") || !strings.Contains(after, "Two minutes") {
		t.Errorf("lost a label or a panel: %q", after)
	}
}

func TestTitles(t *testing.T) {
	check(t, Options{}, []example{
		{"emoji and case", `<main><h1>🍵 TEA</h1>BODY</main>`, "", ""},
		{"entity", `<main><h1>Tea &amp; Cake</h1>BODY</main>`, "", ""},
		{"numbered", `<main><h2>2.1. Tea</h2><h2>Step 3: Tea</h2>BODY</main>`, "", ""},
		{"subtitle", `<main><h1>Tea</h1><p class="lead">What’s brewing</p><p>a</p>BODY</main>`, "a", ""},
		{"site title", `<h1><a href="/kb/">Kitchen Notes</a></h1>BODY`, "", ""},
		{"joined", `<main><h1>Tea | Kitchen Notes</h1>BODY</main>`, "", ""},
		{"permalink", `<main><h1>Tea <a href="/t"><span class="sr-only">Permalink</span></a></h1>BODY</main>`, "", ""},
		{"series above", `<main><h1>Drinks</h1><h2>1. Tea</h2>BODY</main>`, "Drinks", ""},
		{"another heading", `<main><h1>Tea towels</h1>BODY</main>`, "# Tea towels", ""},
		{"in a sentence", `<main><p><b>Tea</b> is hot.</p>BODY</main>`, "**Tea** is hot.", ""},
		{"in a list", `<main><ul><li>Tea</li></ul>BODY</main>`, "* Tea", ""},
	})
}

func TestSelectors(t *testing.T) {
	check(t, Options{Content: ".text", Drop: []string{"body.wide .ad", ".text > p:first-child"}}, []example{
		{"both", `<body class="wide"><p class="text">out</p><main><p>out</p>
			<div class="text"><p>out</p><p>a</p><div class="ad">BODY</div><p class="ad">out</p></div></main>`, "a", ""},
		{"beside the body", `BODY<div class="text">b</div>`, "", "b"},
	})
}

func TestUnmatchedContentSelectorStillGuesses(t *testing.T) {
	e, err := New(Options{Content: "#none"})
	if err != nil {
		t.Fatal(err)
	}
	_, after, err := e.Extract(withBody(`<p>out</p><main>BODY<p>b</p></main>`), testPage)
	if after != "b" || !errors.Is(err, ErrNoMatch) {
		t.Errorf("got %q, %v; want the guess and ErrNoMatch", after, err)
	}
}

func TestEveryBadSelectorIsNamed(t *testing.T) {
	_, err := New(Options{Content: "a[", Drop: []string{"p", "b["}})
	if err == nil || !strings.Contains(err.Error(), `content: "a["`) || !strings.Contains(err.Error(), `drop: "b["`) {
		t.Errorf("got %v", err)
	}
}

func FuzzExtract(f *testing.F) {
	f.Add(`<main><h1>Tea</h1>BODY<nav><a href="/">x</a></nav><p>a | <a href="#top">b</a></p></main>`)
	f.Add(`<table><tr><td class="toc"><h2>Contents</h2>WORD<hr><footer>BODY`)
	f.Fuzz(func(t *testing.T, layout string) {
		before, after, _ := new(Extractor).Extract(withBody(layout), testPage)
		if strings.Contains(before, site.ContentMarker) || strings.Contains(after, site.ContentMarker) {
			t.Errorf("the marker leaked: %q, %q", before, after)
		}
	})
}

func BenchmarkExtract(b *testing.B) {
	menu := "<nav>" + strings.Repeat(`<a href="/page/">Page</a>`, 1000) + "</nav>"
	for name, added := range map[string]string{
		"title only": "",
		"many menus": strings.Repeat("<div></div><nav>x</nav>", 20_000),
		"with data":  "<h2>Tips</h2><ul>" + strings.Repeat(`<li><a href="/a">Wait</a> a while</li>`, 10) + "</ul><footer>Us</footer>",
	} {
		b.Run(name, func(b *testing.B) {
			layout := withBody(menu + "<main><h1>Tea</h1>BODY" + added + "</main>")
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := new(Extractor).Extract(layout, testPage); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
