package nav

import (
	"fmt"
	"strings"
	"testing"

	"bindery/internal/diag"
	"bindery/internal/outline"
	"bindery/internal/site"
)

// menus is a generator that has nothing but navigation.
type menus struct {
	site.Generator
	all []site.Menu
}

func (m menus) Menus(file string, _ *diag.Log) (chosen []site.Menu) {
	for _, menu := range m.all {
		if file == "" || file == menu.File {
			chosen = append(chosen, menu)
		}
	}
	return chosen
}

// newSite makes a site of pages, written "path" or "path=Title" and separated
// by spaces, and of menus as parseMenu reads them.
func newSite(pages string, navigation ...string) *site.Site {
	s := &site.Site{ContentDir: ".", Origin: "https://ex.test", BasePath: "/base"}
	for page := range strings.FieldsSeq(pages) {
		file, title, _ := strings.Cut(page, "=")
		url := "/" + strings.TrimPrefix(withoutExtension(file), "_")
		if outline.IndexRank(file) == 0 {
			url = strings.TrimSuffix(url, "/index")
		}
		s.Pages = append(s.Pages, &site.Page{Path: file, URL: url + "/", Title: title})
	}
	var m menus
	for i, text := range navigation {
		m.all = append(m.all, parseMenu(fmt.Sprintf("nav%d.yml", i+1), text))
	}
	s.Generator = m
	return s
}

// parseMenu reads entries separated by ";", each "Title", "Title>target" or
// "Title@id", after one "." for each level of depth.
func parseMenu(file, text string) site.Menu {
	menu := site.Menu{File: file}
	for i, line := range strings.Split(text, ";") {
		siblings := &menu.Entries
		for line = strings.TrimSpace(line); strings.HasPrefix(line, "."); line = line[1:] {
			siblings = &(*siblings)[len(*siblings)-1].Children
		}
		e := site.Entry{At: diag.Position{File: file, Line: i + 1}}
		line, e.Target, _ = strings.Cut(line, ">")
		e.Title, e.ID, _ = strings.Cut(line, "@")
		*siblings = append(*siblings, e)
	}
	return menu
}

// draw writes nodes as "Title=path(children)".
func draw(nodes []*Node) string {
	parts := make([]string, len(nodes))
	for i, n := range nodes {
		parts[i] = strings.TrimSuffix(n.Title+"="+n.Path+n.URL, "=")
		if len(n.Children) > 0 {
			parts[i] += "(" + draw(n.Children) + ")"
		}
	}
	return strings.Join(parts, " ")
}

func mustBuild(t testing.TB, s *site.Site, opts Options) *Tree {
	t.Helper()
	tree, err := build(s, opts)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// expect compares the tree and its warnings, each of which must hold its text.
func expect(t *testing.T, tree *Tree, want string, warnings ...string) {
	t.Helper()
	if got := draw(tree.Sections); got != want {
		t.Errorf("tree\n got %s\nwant %s", got, want)
	}
	if len(tree.Warnings) != len(warnings) {
		t.Fatalf("warnings = %v, want %q", tree.Warnings, warnings)
	}
	for i, w := range tree.Warnings {
		if !strings.Contains(w.String(), warnings[i]) {
			t.Errorf("warning %q lacks %q", w, warnings[i])
		}
	}
}

func TestLookup(t *testing.T) {
	for _, c := range []struct {
		name, pages, menu, want string
		warnings                []string
	}{
		{"own folder first", "a/x.md a/g/x.md b/x.md x.md", "A;.G;..X;.X;B;.X;X", "A(G(X=a/g/x.md) X=a/x.md) B(X=b/x.md) X=x.md", nil},
		{"section before site", "a/deep/x.md x.md", "A;.X", "A(X=a/deep/x.md)", nil},
		{"slug before title", "a/y.md=X far/x.md", "A;.X", "A(X=far/x.md)", nil},
		{"title last, nearest first", "a/one.md=X b/two.md=X", "B;.X;A;.X", "B(X=b/two.md) A(X=a/one.md)", nil},
		{"id replaces the slug", "a/java.md a/js-sdk.md", "A;.Java@js-sdk", "A(Java=a/js-sdk.md)", nil},
		{"spelling", "Guide/Whats_New.markdown guide/cafe.md гид/настройка.md", "Guide;.What's New?;.Café;Гид;.Настройка", "Guide(What's New?=Guide/Whats_New.markdown Café=guide/cafe.md) Гид(Настройка=гид/настройка.md)", nil},
		{"versions stay apart", "v/1-10.md v/11-0.md", "V;.11.0;.1.10", "V(11.0=v/11-0.md 1.10=v/1-10.md)", nil},
		{"signs in titles", "l/c.md=C l/cpp.md=C++ l/cs.md=C#", "L;.C#;.C++;.C", "L(C#=l/cs.md C++=l/cpp.md C=l/c.md)", nil},
		{"numbered files", "01-a/02-x.md b/x.md", "A;.X", "A(X=01-a/02-x.md)", nil},
		{"index pages", "a/index.md a/g/README.md a/g/x.md a/h.md a/h/y.md", "A;.G;..X;.H;..Y", "A=a/index.md(G=a/g/README.md(X=a/g/x.md) H=a/h.md(Y=a/h/y.md))", nil},
		{"home", "index.md a/index.md a/x.md", "Home;A;.Index;.X", "Home=index.md A=a/index.md(X=a/x.md)", nil},
		{"collection", "_docs/a/index.md _docs/a/x.md _docs/b/x.md", "A;.X;B;.X", "A=_docs/a/index.md(X=_docs/a/x.md) B(X=_docs/b/x.md)", nil},
		{"sections in a subfolder", "docs/a/index.md docs/a/x.md docs/b/x.md", "B;.X;A;.X", "B(X=docs/b/x.md) A=docs/a/index.md(X=docs/a/x.md)", nil},
		{"context of a target", "ref/index.md ref/x.md x.md", "Manual>/ref/;.X", "Manual=ref/index.md(X=ref/x.md)", nil},
		{"index where the children are", "start/index.md start/x.md", "First Steps;.X>/start/x", "First Steps=start/index.md(X=start/x.md)", nil},
		{"shared index is nobody's", "d/index.md d/x.md d/y.md", "A;.X;B;.Y", "A(X=d/x.md) B(Y=d/y.md)", nil},
		{"group takes no far page", "a/g/x.md blog/g.md=G", "A;.G;..X", "A(G(X=a/g/x.md))", nil},
		{"no theft", "a/y.md b/x.md", "A;.X;.Y;B;.X", "A(Y=a/y.md) B(X=b/x.md)", []string{"b/x.md belongs to the entry on line 5"}},
		{"no theft within a section", "a/h/sub/x.md", "A;.X;.H;..X", "A(H(X=a/h/sub/x.md))", []string{"nav1.yml:2"}},
		{"tie", "p/x.md q/x.md", "A;.X", "A(X=p/x.md)", []string{"p/x.md and q/x.md"}},
		{"no tie with a page that is spoken for", "p/x.md q/x.md", "A;.X;P;.X", "A(X=q/x.md) P(X=p/x.md)", nil},
		{"missing", "a/install.md a/x.md", "A;.X;.G;..Instal", "A(X=a/x.md)", []string{`nav1.yml:4: warning: no page for "Instal" (tried a/g/instal.md, a/g/instal/index.md, a/**/instal.md, **/instal.md and page titles); the nearest is a/install.md`}},
		{"targets", "a.md b.md c.md d.md é.md F.md g.md", ">a;>/base/b/;>/c.html?q;>https://EX.test/base/d/#x;>/%C3%A9;>/f;>./g.md", "A=a.md B=b.md C=c.md D=d.md É=é.md F=F.md G=g.md", nil},
		{"slash after .html", "a.html.md=A", ">/a.html", "A=a.html.md", nil},
		{"dead target", "a.md old/gone.md", "A>/a;Gone>/gone/", "A=a.md", []string{"tried /gone/ as a URL"}},
		{"external", "a.md", "A>/a;Code>https://git.test/a;Up>https://ex.test/a", "A=a.md Code=https://git.test/a Up=https://ex.test/a", nil},
		{"relative to a collection", "_docs/a.md _docs/b.md _docs/news.md news.md", "S;.>a;.>b;.>news", "S(A=_docs/a.md B=_docs/b.md News=_docs/news.md)", nil},
		{"one relative target", "_docs/step/a.md", "S;.>step/a", "S(A=_docs/step/a.md)", nil},
		{"unstated base path", "a.md b.md", ">/repo/a;>/repo/b", "A=a.md B=b.md", nil},
		{"parent repeated", "g/index.md g/x.md", "Guide>/g/;.Overview>/g/;.X>/g/x", "Guide=g/index.md(X=g/x.md)", nil},
		{"parent repeated by title", "g/index.md=Overview g/x.md far/g.md", "G;.Overview;.G;.X", "G=g/index.md(X=g/x.md)", nil},
		{"parent borrows its first page", "g/w.md g/x.md", "Guide>/g/w;.W>/g/w;.X>/g/x", "Guide(W=g/w.md X=g/x.md)", nil},
		{"listed twice", "a/x.md far/x.md", "A;.X;.X;B;.Again>/a/x", "A(X=a/x.md)", nil},
		{"fragments", "a.md b.md", "Part>/a#part;A>/a;.Here>#here;Bee;.One>/b#1;.Two>/b#2", "A=a.md Bee=b.md", nil},
		{"placeholder targets", "a/x.md", "A>#;.G>javascript:void(0);..X", "A(G(X=a/x.md))", nil},
		{"untitled group", "a.md b.md", ";.A;B", "A=a.md B=b.md", nil},
		{"useless menu", "a.md", "Gone", "A=a.md", []string{"Gone"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			expect(t, mustBuild(t, newSite(c.pages, c.menu), Options{}), c.want, c.warnings...)
		})
	}
}

func TestContentDirs(t *testing.T) {
	s := newSite("docs/archive/x.md docs/archive/y.md docs/live-2/deep/x.md docs/a/z.md", "A;.X;.Y;.Z")
	s.ContentDir, s.Config.ContentDirs = "docs", []string{"live-*"}
	expect(t, mustBuild(t, s, Options{}), "A(X=docs/live-2/deep/x.md Z=docs/a/z.md)", "live-*/**/y.md")
}

func TestRedirectsAndFiles(t *testing.T) {
	s := newSite("new.md old.md away.md loop.md", "Old>/old;Away>/away;Book>/a b.pdf;Loop>/loop")
	s.Pages[1].RedirectTo, s.Pages[2].RedirectTo, s.Pages[3].RedirectTo = "/new/", "https://far.test/", "/loop/"
	s.Files = []site.File{{Path: "a b.pdf", URL: "/a b.pdf"}}
	expect(t, mustBuild(t, s, Options{}), "Old=new.md Away=https://far.test/ Book=https://ex.test/base/a%20b.pdf Loop=loop.md")
}

func TestChoiceOfMenu(t *testing.T) {
	s := newSite("a.md b.md", "A;Gone", "B;A", "A;B")
	tree := mustBuild(t, s, Options{})
	expect(t, tree, "B=b.md A=a.md")
	if tree.File != "nav2.yml" {
		t.Errorf("File = %q", tree.File)
	}
	s.Config.Nav = "nav1.yml"
	expect(t, mustBuild(t, s, Options{}), "A=a.md", "Gone")
	expect(t, mustBuild(t, s, Options{File: "nav3.yml"}), "A=a.md B=b.md")
	if _, err := build(s, Options{File: "empty.yml"}); err == nil || !strings.HasPrefix(err.Error(), "empty.yml: error") {
		t.Errorf("a file without entries gives %v", err)
	}
}

func TestFolders(t *testing.T) {
	const pages = "404.md a.md g/10-z.md g/9-y.md index.md"
	expect(t, mustBuild(t, newSite(pages), Options{Unlisted: true}), "Home=index.md A=a.md G(Y=g/9-y.md Z=g/10-z.md)")
	expect(t, mustBuild(t, newSite(pages, "A"), Options{Unlisted: true}), "A=a.md Other pages(Home=index.md G(Y=g/9-y.md Z=g/10-z.md))")
	expect(t, mustBuild(t, newSite("a.md", "A"), Options{Unlisted: true}), "A=a.md")
}

func BenchmarkBuild(b *testing.B) {
	for _, c := range []struct{ name, page, entry string }{
		{"urls", "s{s}/page-{p}.md=T", ".>/s{s}/page-{p}/"},
		{"titles", "s{s}/page-{p}.md=T", ".Page {p}"},
		{"one slug", "p{p}/same.md", ".Same"},
		{"one title", "s{s}/page-{p}.md=Same", ".Same"},
		{"missing", "s{s}/page-{p}.md=T", ".Gone {p}"},
	} {
		var pages, menu []string
		for i := range 10_000 {
			section := i / 100
			if i%100 == 0 {
				menu = append(menu, fmt.Sprint("S", section))
			}
			numbers := strings.NewReplacer("{s}", fmt.Sprint(section), "{p}", fmt.Sprint(i))
			pages, menu = append(pages, numbers.Replace(c.page)), append(menu, numbers.Replace(c.entry))
		}
		s := newSite(strings.Join(pages, " "), strings.Join(menu, ";"))
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				mustBuild(b, s, Options{})
			}
		})
	}
}
