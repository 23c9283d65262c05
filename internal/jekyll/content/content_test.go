package content

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"bindery/internal/diag"
	"bindery/internal/site"
)

type files map[string]string

const bare = "---\n---\n"

func with(frontMatter string) string { return "---\n" + frontMatter + "\n---\n" }

func readFiles(source files, options Options) (*Site, string) {
	fsys := fstest.MapFS{}
	for name, text := range source {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	var log diag.Log
	s := Read(fsys, options, &log)
	return s, diag.List(log.All()).Error()
}

func read(t *testing.T, source files, options Options) *Site {
	t.Helper()
	s, faults := readFiles(source, options)
	if faults != "" {
		t.Fatal(faults)
	}
	return s
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got  %v\nwant %s", got, want)
	}
}

func paths(documents []*Document) []string {
	return each(documents, func(d *Document) string { return d.Path })
}

func each[T, U any](items []T, f func(T) U) (results []U) {
	for _, item := range items {
		results = append(results, f(item))
	}
	return results
}

func setting(key string) func(*Document) any {
	return func(d *Document) any { return d.FrontMatter.Get(key) }
}

func TestURLs(t *testing.T) {
	const docs = "collections: {docs: {output: true}}\n"
	for _, c := range []struct{ config, path, text, want string }{
		{"", "a/B c.md", bare, "/a/B c.html"},
		{"", "a/index.markdown", bare, "/a/"},
		{"", "a/plain.md", "No front matter.", "/a/plain.html"},
		{"permalink: pretty", "a.html", bare, "/a/"},
		{"permalink: pretty", "css/a.scss", bare, "/css/a.css"},
		{"permalink: /:year/:title", "a.md", bare, "/a"},
		{"", "a.md", with("permalink: x%20y/:basename/"), "/x y/a/"},
		{"", "a.md", with("permalink: /../../b.html"), "/b.html"},
		{"source: site", "site/a.md", bare, "/a.html"},
		{"markdown_ext: txt", "a.txt", bare, "/a.html"},
		{docs, "_docs/a/index.md", bare, "/docs/a/index.html"},
		{docs + "collections_dir: _all\npermalink: pretty", "_all/_docs/a.md", bare, "/docs/a/"},
		{docs, "_docs/A b_1.2.md", with("permalink: /:name_:title/"), "/a-b-1-2_A-b_1.2/"},
		{"", "News/_posts/2020-1-2-Hi There.md", with("categories: A b"), "/news/a/b/2020/01/02/Hi-There.html"},
		{"permalink: ordinal", "_posts/2020-02-01-a.md", "No front matter.", "/2020/032/a.html"},
		{"permalink: weekdate", "_posts/2020-02-01-a.md", with("slug: b"), "/2020/W05/Sat/b.html"},
		{"timezone: Asia/Tokyo", "_posts/2020-01-01-a.md", with("date: 2020-01-01 20:00:00 -0500"), "/2020/01/02/a.html"},
	} {
		s := read(t, files{"_config.yml": c.config, c.path: c.text}, Options{})
		expect(t, each(s.Documents, func(d *Document) string { return d.URL }), "["+c.want+"]")
	}
	expect(t, EscapeURL("/é b/a+(1)?"), "/%C3%A9%20b/a+(1)%3F")
}

func TestWhatIsRead(t *testing.T) {
	source := files{
		"_config.yml": "include: [_pages, _x/kept.md]\nexclude: ['*.tmp.md', priv, b/sub/]\ndestination: out\ncollections: [notes]",
		"hidden.md":   with("published: false"),
		"all.md":      "# Site\n\n" + site.ExportStamp + " today\n",
		"about.md":    "```\n" + site.ExportStamp + "\n```\n",
		"data.json":   `{"title": "Not front matter"}`,
		"plain.html":  "<p>",
	}
	for name := range strings.FieldsSeq(`_pages/a.md _x/kept.md _x/b.md a/b.tmp.md private/a.md b/sub/a.md b/subway.md
		.git/a.md a.md~ node_modules/a.md out/a.md _notes/a.md _other/a.md _drafts/a.md _posts/2999-01-01-a.md _posts/a.md`) {
		source[name] = bare
	}
	s := read(t, source, Options{})
	expect(t, paths(s.Documents), "[_notes/a.md _pages/a.md _x/kept.md about.md b/subway.md]")
	expect(t, paths(s.Pages), "[_pages/a.md _x/kept.md b/subway.md]")
	expect(t, each(s.StaticFiles, func(f *StaticFile) string { return f.URL }), "[/about.md /data.json /plain.html]")
	expect(t, s.Unpublished, "[_drafts/a.md _posts/2999-01-01-a.md _posts/a.md hidden.md]")
	expect(t, paths(read(t, source, Options{Drafts: true, Future: true}).Posts), "[_drafts/a.md _posts/2999-01-01-a.md]")
}

func TestDefaults(t *testing.T) {
	s := read(t, files{
		"_config.yml": `defaults:
- {scope: {path: a/deep}, values: {layout: deep}}
- {scope: {type: pages}, values: {layout: page}}
- {scope: {path: ""}, values: {layout: any}}
- {scope: {path: "*/special"}, values: {layout: glob}}`,
		"_posts/2020-01-01-a.md": bare, "a/deep/a.md": bare, "b.md": bare,
		"c/special/a.md": bare, "d.md": with("layout: own"), "e.md": with("layout: null"),
	}, Options{})
	expect(t, each(s.Documents, setting("layout")), "[any deep page glob own <nil>]")
}

func TestCollectionOrder(t *testing.T) {
	for options, want := range map[string]string{
		"{}":              "[A B C Last Words]",
		"{order: [c.md]}": "[C A B Last Words]",
		"{sort_by: n}":    "[B A C Last Words]",
	} {
		s := read(t, files{
			"_config.yml": "collections: {docs: " + options + "}",
			"_docs/a.md":  with("n: 10"), "_docs/b.md": with("n: 9.5"), "_docs/c.md": bare, "_docs/last-WORDS.md": bare,
		}, Options{})
		expect(t, each(s.Collections[1].Docs, setting("title")), want)
	}
}

func TestConfigFilesMerge(t *testing.T) {
	s := read(t, files{"a.yml": "x: {a: 1, b: 1}\npermalink:", "b.toml": "[x]\nb = 2"}, Options{ConfigFiles: []string{"a.yml", "b.toml"}})
	expect(t, maps.Collect(s.Config.Map("x").All()), "map[a:1 b:2]")
	expect(t, s.Config.Get("permalink"), "date")
}

func TestDataAndLayouts(t *testing.T) {
	s := read(t, files{
		"_data/my nav.yml": "a: 1", "_data/a/b/c.json": `{"d": 2}`, "_data/rows.csv": "x\n1\n", "_data/notes.txt": "",
		"_layouts/docs/page.html": with("layout: base") + "Body",
	}, Options{})
	expect(t, s.Data.Len(), "3")
	expect(t, []any{s.Data.Map("my_nav").Get("a"), s.Data.Map("a").Map("b").Map("c").Get("d")}, "[1 2]")
	expect(t, each(s.DataFiles, func(f DataFile) string { return f.Path }), "[_data/a/b/c.json _data/my nav.yml]")
	layout := s.Layouts["docs/page"]
	expect(t, []any{layout.FrontMatter.Get("layout"), layout.Body, layout.BodyLine}, "[base Body 4]")
}

func TestGitHubPages(t *testing.T) {
	s := read(t, files{
		"Gemfile":            "gem 'github-pages'\n# gem 'a', group: :jekyll_plugins\ngroup :jekyll_plugins do\n  gem \"b\"\nend\ngem 'c'",
		"_layouts/home.html": "", "_layouts/default.html": "",
		"LICENSE.md": "# Terms", "README.md": "# A *fine* `<b>` #\n",
		"a/README.md": "Text", "a/index.html": "", "b.md": "Two\n===\n", "c.md": with("title: Own\nlayout: x") + "# Other",
	}, Options{})
	expect(t, []bool{s.Plugins["a"], s.Plugins["b"], s.Plugins["c"]}, "[false true false]")
	expect(t, each(s.Documents, func(d *Document) bool { return d.Static }), "[true false true false false]")
	expect(t, s.Documents[1].URL, "/")
	expect(t, each(s.Documents, setting("layout")), "[<nil> home <nil> default x]")
	expect(t, each(s.Documents, setting("title")), "[<nil> A fine &lt;b&gt; <nil> Two Own]")
}

func TestAddress(t *testing.T) {
	for _, c := range []struct{ config, override, want string }{
		{"url: https://a.test/\nbaseurl: docs/", "", "https://a.test /docs"},
		{"url: https://a.test/docs", "", "https://a.test /docs"},
		{"url: https://a.test/docs/\nbaseurl: /docs", "", "https://a.test /docs"},
		{"url: https://a.test/x\nbaseurl: /docs", "", "https://a.test /x/docs"},
		{"baseurl: https://a.test/docs", "", "https://a.test /docs"},
		{"url: a.test", "", "https://a.test "},
		{"baseurl: /", "", "https://cname.test "},
		{"url: https://a.test\nbaseurl: /docs", "http://b.test/v2/", "http://b.test /v2"},
		{"url: https://a.test", "/v2", " /v2"},
	} {
		s := read(t, files{"_config.yml": c.config, "CNAME": "cname.test\r\n"}, Options{BaseURL: c.override})
		expect(t, s.Origin+" "+s.BasePath, c.want)
		if c.override != "" {
			expect(t, s.Config.Text("url")+" "+s.Config.Text("baseurl"), c.want)
		}
	}
}

func TestAllFaultsAreReported(t *testing.T) {
	_, faults := readFiles(files{
		"_config.yml": "title: A\ntimezone: Nowhere", "_data/a.yml": "a: 1\nb: [", "_layouts/a.html": with("a: b: c"),
		"a.md": with("a: 1\n\tb: 2"), "a.scss": with("a: ["), "manifest.yml": "---\nkind: Pod\n",
	}, Options{})
	places := each(slices.Collect(strings.Lines(faults)), func(line string) []string { return strings.Fields(line)[:2] })
	expect(t, places, "[[_config.yml:2: warning:] [_data/a.yml:2: error:] [_layouts/a.html:2: error:] [a.md:3: error:] [a.scss:2: warning:]]")
}

func FuzzEveryURLStartsAtTheRoot(f *testing.F) {
	f.Add("permalink: pretty\ncollections: {d: {output: true, order: [a.md]}}\nplugins: github-pages", "permalink: /:path/:x_/")
	f.Fuzz(func(t *testing.T, config, frontMatter string) {
		page := with(frontMatter) + "# A"
		s, _ := readFiles(files{"_config.yml": config, "a.md": page, "_d/a.md": page, "_d/b.png": "", "_posts/2020-01-01-a.md": page, "_data/a.yml": ""}, Options{})
		for _, d := range s.Documents {
			if !strings.HasPrefix(d.URL, "/") || strings.Contains(d.URL, "//") || strings.Contains(d.URL, "/../") {
				t.Errorf("%s has the URL %q", d.Path, d.URL)
			}
		}
	})
}
