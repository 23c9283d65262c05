package menu

import (
	"strings"
	"testing"
	"testing/fstest"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/site"
	"bindery/internal/value"
)

// draw writes entries as "Title@id>target(children)".
func draw(entries []site.Entry) string {
	parts := make([]string, len(entries))
	for i, e := range entries {
		parts[i] = strings.TrimSuffix(strings.TrimSuffix(e.Title+"@"+e.ID, "@")+">"+e.Target, ">")
		if len(e.Children) > 0 {
			parts[i] += "(" + draw(e.Children) + ")"
		}
	}
	return strings.Join(parts, " ")
}

// newSite makes a site of names and their YAML, which for a page is its front matter.
func newSite(files ...string) *content.Site {
	fsys := fstest.MapFS{}
	c := &content.Site{FS: fsys, Source: ".", DataDir: "_data"}
	docs := &content.Collection{Label: "docs", Output: true}
	c.Collections = []*content.Collection{docs}
	for i := 0; i < len(files); i += 2 {
		name, text := files[i], files[i+1]
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
		v, err := data.YAML(name, text)
		if err != nil {
			continue
		}
		m, _ := v.(*value.Map)
		d := &content.Document{Path: name, URL: "/" + name, OutputExt: ".html", FrontMatter: m}
		switch {
		case name == "_config.yml":
			c.Config = m
		case strings.HasPrefix(name, "_data/"):
			node, _ := data.Node(name, text)
			c.DataFiles = append(c.DataFiles, content.DataFile{Path: name, Node: node})
		case strings.HasPrefix(name, "_docs/"):
			d.Collection, docs.Docs, c.Documents = docs, append(docs.Docs, d), append(c.Documents, d)
		default:
			c.Pages, c.Documents = append(c.Pages, d), append(c.Documents, d)
		}
	}
	return c
}

// read returns each candidate as "file: entries", or else the errors.
func read(c *content.Site, file string) string {
	var log diag.Log
	var lines []string
	for _, m := range Read(c, file, &log) {
		lines = append(lines, m.File+": "+draw(m.Entries))
	}
	if err := log.Err(); err != nil {
		return err.Error()
	}
	return strings.Join(lines, "\n")
}

var shapes = map[string]string{
	`[{title: "A&#58; <b>B</b>", pages: [{title: 1.10, id: c}]}]`:                                        "A: B(1.10@c)",
	`[{name: A, href: /a, subnav: [{label: B, link: b}, {text: C, path: c.md}]}]`:                        "A>/a(B>b C>c.md)",
	`[{section: A, links: [{page: B, url: /b}, {page: c.md}, {id: /d}]}]`:                                "A(B>/b >c.md >/d)",
	`[{title: A, url: /a, tags: [x], badges: [new], more: [{title: B}]}]`:                                "A>/a(B)",
	`[{title: A, lessons: [home, Two Words, x/y, "---"]}, {divider: true}]`:                              "A(>home Two Words >x/y)",
	`[{Name: a.md}, {Links: [{B: b.md}, c.md]}, {D: {url: /d}}, {E: }]`:                                  "Name>a.md Links(B>b.md >c.md) D>/d E",
	`{Home: index.md, User Guide: {Install: i.md}}`:                                                      "Home>index.md User Guide(Install>i.md)",
	`{intro: {title: Start, pages: [a]}, api: {title: API, url: /api}}`:                                  "Start@intro(>a) API>/api",
	`[{Title: A, URL: "{{ site.baseurl }}/a"}]`:                                                          "A>/a",
	`{list_title: Docs, docs: [{title: A, url: /a}]}`:                                                    "A>/a",
	`{title: Docs, items: [{title: A}]}`:                                                                 "A",
	`{entries: [{title: Sidebar, folders: [{title: , folderitems: [{url: /t}]}, {title: A, url: /a}]}]}`: "(>/t) A>/a",
	`[{title: Docs, pages: [{title: G, pages: [{title: A}]}]}]`:                                          "Docs(G(A))",
	`[{items: [a, b]}, {title: C, items: [d]}]`:                                                          "(>a >b) C(>d)",
	`{main: [/, /a/], docs: [{title: G, children: [/a, /b, /c]}], social: ["https://x.test"]}`:           ">/ G(>/a >/b >/c)",
	`[{topic: Basics, lessons: [a, b]}]`:                                                                 "Basics(>a >b)",
	`{user_guide: [a], reference: [b]}`:                                                                  "User guide(>a) Reference(>b)",
	`[&a {title: A, url: /a}, {<<: *a, title: B}, *a]`:                                                   "A>/a B>/a A>/a",
}

func TestShapes(t *testing.T) {
	for text, want := range shapes {
		if got := read(newSite("_data/nav.yml", text), "nav.yml"); got != "_data/nav.yml: "+want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestLines(t *testing.T) {
	c := newSite("_data/nav.yml", "- title: A\n  pages:\n\n    - title: B\n    - c\n    - D: d\n")
	for i, e := range Read(c, "", &diag.Log{})[0].Entries[0].Children {
		if want := (diag.Position{File: "_data/nav.yml", Line: 4 + i}); e.At != want {
			t.Errorf("entry %d is at %v, want %v", i, e.At, want)
		}
	}
}

func TestCandidates(t *testing.T) {
	c := newSite("ann.md", "title: Ann", "bob.md", "{title: Bob, parent: Ann}", "c.md", "title: C",
		"_config.yml", "{header_pages: [c.md], nav_sort: x, plugins: [ann]}",
		"_data/authors.yml", "[{name: Ann}, {name: Bob}]",
		"_data/book.yml", "[{title: Part, pages: [{title: Ann}, {title: C}]}]",
		"_data/footer_menu.yml", "[{title: C, url: /c}]",
		"_data/links.yml", "[{title: Ann, url: 'https://far.test/ann'}]",
		"_data/menu.yml", "[{name: Soup, price: 4}]",
		"_data/nav.yml", "[{title: Gone}]",
		"_data/skills.yml", "[{skill: Knots, who: [Ann, Bob]}, {skill: Maps, who: [Ann, Bob]}]",
		"_data/people.yml", "[{name: Ann, url: /ann, role: x}, {name: Bob, url: /bob, role: y}]")
	want := "_data/nav.yml: Gone\n_data/footer_menu.yml: C>/c\n_data/book.yml: Part(Ann C)\n_config.yml: >c.md"
	if got := read(c, ""); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestNamedFile(t *testing.T) {
	c := newSite("_data/nav.yml", "[A]", "bad.yml", "- a\n- b: c: d\n", "loop.yml", "&a [*a]")
	for file, want := range map[string]string{
		"./_data/nav.yml": "_data/nav.yml: A",
		"_data/nva.yml":   "did you mean _data/nav.yml?",
		"../nav.yml":      "must be inside the site",
		"bad.yml":         "bad.yml:2: error",
		"loop.yml":        "loop.yml:1: error",
	} {
		if got := read(c, file); !strings.Contains(got, want) {
			t.Errorf("%s gives %q, want %q", file, got, want)
		}
	}
}

func TestFrontMatter(t *testing.T) {
	for _, c := range []struct {
		name, want string
		files      []string
	}{
		{"order", ">d >c >e >b >a", []string{
			"a", "title: a", "b", "title: B", "c", "{title: C, nav_order: 10}", "d", "{title: D, nav_order: 2.5}",
			"e", "{title: E, nav_order: z}", "untitled", "nav_order: 1"}},
		{"any case, reversed", ">a(>d >c) >b", []string{
			"_config.yml", "nav_sort: case_insensitive", "a", "{title: a, child_nav_order: desc}", "b", "title: B",
			"c", "{title: C, parent: a}", "d", "{title: D, parent: a}"}},
		{"ancestry", ">x(>xs(>xt)) >y(>ys(>yt))", []string{
			"x", "title: X", "y", "title: Y2", "xs", "{title: S, parent: X}", "ys", "{title: S, parent: Y2}",
			"yt", "{title: T, parent: S, grand_parent: Y2}", "xt", "{title: T, parent: S, ancestor: X}"}},
		{"the nearer of two parents", ">a/p >b/p(>b/x/c)", []string{
			"a/p", "title: P", "b/p", "title: P", "b/x/c", "{title: C, parent: P}"}},
		{"excluded with its children", ">c", []string{
			"a", "{title: A, nav_exclude: true}", "b", "{title: B, parent: A}", "c", "title: C"}},
		{"orphans and cycles", "Gone(>b(>a)) C(>c)", []string{
			"a", "{title: A, parent: B}", "b", "{title: B, parent: Gone}", "c", "{title: C, parent: C}"}},
		{"collections", ">a Code>https://git.test Manual(>_docs/b)", []string{
			"_config.yml", "{just_the_docs: {collections: {docs: {name: Manual}}}, nav_external_links: [{title: Code, url: 'https://git.test'}]}",
			"a", "{title: A, nav_order: 1}", "_docs/b", "title: B"}},
		{"one collection alone", ">_docs/b", []string{"_docs/b", "{title: B, nav_order: 1}"}},
	} {
		if got := read(newSite(c.files...), ""); got != ": "+c.want {
			t.Errorf("%s:\n got %s\nwant : %s", c.name, got, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for text := range shapes {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c := newSite("_data/x.yml", text, "_config.yml", text, "a.md", text)
		for _, m := range append(Read(c, "", &diag.Log{}), Read(c, "x.yml", &diag.Log{})...) {
			if len(m.Entries) == 0 {
				t.Errorf("%s is a candidate without entries", m.File)
			}
		}
	})
}
