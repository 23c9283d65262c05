package render_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/jekyll/render"
	"bindery/internal/site"
)

type files map[string]string

func read(tb testing.TB, sets ...files) *content.Site {
	tb.Helper()
	fsys, log := fstest.MapFS{}, &diag.Log{}
	for _, set := range sets {
		for name, text := range set {
			fsys[name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	s := content.Read(fsys, content.Options{}, log)
	if err := log.Err(); err != nil {
		tb.Fatal(err)
	}
	return s
}

// expand returns what becomes of one document, and the diagnostics.
func expand(t *testing.T, s *content.Site, path string, options render.Options) (site.Expansion, string) {
	t.Helper()
	for _, doc := range s.Documents {
		if doc.Path == path {
			log := &diag.Log{}
			return render.NewExporter(s, options, log).Expand(doc), diag.List(log.All()).Error()
		}
	}
	t.Fatalf("%s is not in the site", path)
	return site.Expansion{}, ""
}

var workshop = files{
	"_config.yml":                "title: Shop\nbaseurl: /b\ntimezone: UTC\ncollections:\n  tools: {output: true, room: shed}\n",
	"_data/staff/leads.yml":      "[Ann, Bo]",
	"_includes/pair.html":        "({{ include.a }},{{ include.b }})",
	"_includes/outer.html":       "{% include pair.html %}{% include pair.html b=include.a %}{% assign left = 'over' %}",
	"_includes/count.html":       "{{ include.n }}{% if include.n > 0 %}{% assign m = include.n | minus: 1 %}{% include count.html n=m %}{% endif %}",
	"_includes/who.html":         "{{ who }}",
	"_layouts/plain.html":        "---\ntone: calm\n---\n{{ content }}",
	"_posts/2020-01-02-first.md": "---\ntags: [x, y]\ncategory: news\n---\nOn *{{ page.title }}*\n\nMore.\n",
	"_posts/2020-02-03-late.md":  "---\ntags: x\ndate: 2020-02-05\n---\nLate.\n",
	"_tools/saw.md":              "---\n---\n{{ site.tools[0].content | size | at_most: 1 }}",
	"_tools/saw.png":             "",
	"img/a b.png":                "",
	"guide/part.inc":             "part {{ include.a }}",
}

func TestTagsAndVariables(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{`{% include pair.html a="say \"hi\"" b=page.title %}`, `(say "hi",Here)`},
		{"{% include pair.html\n a = 1.5\n b='' %}", "(1.5,)"},
		{`{% assign n = "PAIR" %}{% include {{ n | downcase }}.html a=n %}`, "(PAIR,)"},
		{`{% include outer.html a=1 %}{{ left }}{{ include.a }}`, "(1,)(,1)over"},
		{`{% include count.html n=3 %}`, "3210"},
		{`{% include_relative part.inc a=2 %}`, "part 2"},
		{`{% include_cached pair.html a=1 %}{% include_cached pair.html a=2 %}`, "(1,)(2,)"},
		{`{% include_cached who.html %}{% for who in (1..2) %}{% include_cached who.html %}{% endfor %}`, "12"},
		{`{% link _tools/saw.md %} {% link img/a b.png %}`, "/b/tools/saw.html /b/img/a%20b.png"},
		{`{% post_url 2020-02-03-late %} {% post_url 2020-02-05-late %}`, "/b/2020/02/05/late.html /b/2020/02/05/late.html"},
		{"{% highlight Go linenos %}\na < b\nc\n{% endhighlight %}", `<pre><code class="language-go">a &lt; b&#10;c</code></pre>`},
		{`{{ site.title }} {{ site.data.staff.leads[1] }} {{ jekyll.environment }} {{ layout.tone }}`, "Shop Bo production calm"},
		{`{{ page.url }} {{ page.dir }} {{ page.name }} {{ page.path }} {{ page.first[0] }}`, "/guide/t.txt /guide/ t.txt guide/t.txt title"},
		{`{% if paginator or content or include %}set{% endif %}`, ""},
		{`{% assign p = site.posts.last %}{{ p.id }} {{ p.next.title }} {{ p.excerpt }}`, "/news/2020/01/02/first Late <p>On <em>First</em></p>\n"},
		{`{{ site.tags.x | map: "title" | join }} {{ site.categories.news.size }}`, "Late First 1"},
		{`{% for c in site.collections %}{{ c.label }}:{{ c.docs.size }}{{ c.room }} {% endfor %}`, "posts:2 tools:1shed "},
		{`{{ site.static_files | where: "extname", ".png" | map: "path" | join: "," }}`, "/img/a b.png,_tools/saw.png"},
		{`{{ site.tools[0].content }}`, "<p>1</p>\n"},
		{"a\r\nb\rc", "a\r\nb\rc"},
	} {
		s := read(t, workshop, files{"guide/t.txt": "---\r\ntitle: Here\nlayout: plain\n---\r\n" + c.source})
		page, diagnostics := expand(t, s, "guide/t.txt", render.Options{})
		if page.Body != c.want || diagnostics != "" {
			t.Errorf("%s\n got %q\nwant %q\n%s", c.source, page.Body, c.want, diagnostics)
		}
	}
}

func TestPaginatorIsOnlyOnTheIndex(t *testing.T) {
	const page = "---\n---\n{% if paginator %}{{ paginator.posts[0].title }} of {{ paginator.total_pages }}{% endif %}"
	s := read(t, workshop, files{"_config.yml": "paginate: 1", "index.html": page, "other.html": page})
	for path, want := range map[string]string{"index.html": "Late of 2", "other.html": ""} {
		if got, _ := expand(t, s, path, render.Options{}); got.Body != want {
			t.Errorf("%s: got %q, want %q", path, got.Body, want)
		}
	}
}

// Leaving out what precedes <main> must change nothing inside it, and must not
// warn of what goes wrong only because it was left out.
func TestTrimmedLayoutEqualsWhole(t *testing.T) {
	for _, layout := range []string{
		`<nav>{{ site.title }}</nav><main>{{ page.title | shout }}{{ content }}</main>{{ site.title }}`,
		`{% include set.html %}<main>{% include {{ part }} %}{{ content }}</main>`,
		`{% include set.html %}<main>{% unless part %}{{ 1 | shout }}{% endunless %}{{ content }}</main>`,
		`{% cycle 1, 2 %}<main>{% cycle 1, 2 %}{{ content }}</main>`,
		`{% for i in (1..3) limit: 1 %}{% endfor %}<main>{% for i in (1..3) offset: continue %}{{ i }}{% endfor %}{{ content }}</main>`,
	} {
		s := read(t, workshop, files{
			"_layouts/l.html":    layout,
			"_includes/set.html": `{% assign part = "pair.html" %}`,
			"a.md":               "---\nlayout: l\ntitle: A\n---\n",
		})
		mainOf := func(options render.Options) string {
			page, diagnostics := expand(t, s, "a.md", options)
			return page.Frame[strings.Index(page.Frame, "<main>"):strings.Index(page.Frame, "</main>")] + diagnostics
		}
		if got, want := mainOf(render.Options{}), mainOf(render.Options{WholeFrames: true}); got != want {
			t.Errorf("%s\n got %s\nwant %s", layout, got, want)
		}
	}
}

func manyPages(n int) files {
	set := files{
		"_layouts/l.html":     `{% include_cached menu.html %}<main>{% include_cached date.html %}{% include gone.html %}{{ content }}</main>`,
		"_includes/menu.html": `{% for p in site.pages %}{{ p.url | relative_url }}{% endfor %}`,
		"_includes/date.html": `{% unless known %}{{ page.title | date_to_string }}{% endunless %}`,
	}
	for i := range n {
		set[fmt.Sprintf("p%03d.md", i)] = fmt.Sprintf("---\nlayout: l\ntitle: word-%c\n---\n"+
			"{{ site.pages[%d].content | size | shout }}{%% box %%}{%% assign known = 1 %%}{%% include_cached date.html %%}", 'a'+i%26, (i+1)%n)
	}
	return set
}

func TestOrderOfPagesChangesNothing(t *testing.T) {
	s := read(t, manyPages(30))
	run := func(seed uint64) (map[string]string, string) {
		log := &diag.Log{}
		exporter := render.NewExporter(s, render.Options{}, log)
		pages := map[string]string{}
		var mu sync.Mutex
		var group sync.WaitGroup
		for _, i := range rand.New(rand.NewPCG(seed, 0)).Perm(len(s.Documents)) {
			group.Go(func() {
				page := exporter.Expand(s.Documents[i])
				mu.Lock()
				defer mu.Unlock()
				pages[s.Documents[i].Path] = page.Body + page.Frame
			})
		}
		group.Wait()
		return pages, diag.List(log.All()).Error()
	}
	wantPages, want := run(0)
	if strings.Count(want, "shout") != 1 || !strings.Contains(want, `p000.md:5: warning: unknown Liquid filter "shout"`) {
		t.Errorf("the unknown filter is not reported once, at its first use:\n%s", want)
	}
	for seed := range uint64(10) {
		if pages, got := run(seed + 1); got != want || !maps.Equal(pages, wantPages) {
			t.Fatalf("order %d gives other pages or diagnostics:\n%s\nwant\n%s", seed+1, got, want)
		}
	}
}

func TestCachedIncludeWarnsOnlyOfWhatHappens(t *testing.T) {
	s := read(t, workshop, files{
		"_includes/named.html": "{% include {{ part }} %}",
		"_includes/odd.html":   "{{ 1 | shout }}",
		"a.md":                 "---\n---\n{% assign part = 'pair.html' %}{% include_cached named.html %}{% include_cached odd.html %}",
	})
	page, diagnostics := expand(t, s, "a.md", render.Options{})
	if page.Body != "(,)1" || !strings.HasPrefix(diagnostics, "_includes/odd.html:1: warning") || strings.Contains(diagnostics, "\n") {
		t.Errorf("got %q\n%s", page.Body, diagnostics)
	}
}

func BenchmarkExpand(b *testing.B) {
	s := read(b, manyPages(200))
	for b.Loop() {
		exporter := render.NewExporter(s, render.Options{}, &diag.Log{})
		for _, doc := range s.Documents {
			exporter.Expand(doc)
		}
	}
}

// FuzzExpand puts any text in a page, its layout and its include. Whatever
// goes wrong must be a diagnostic that names a file.
func FuzzExpand(f *testing.F) {
	f.Add(`{% include {{ page.part }} a="b" %}{{ site.posts | jsonify }}`, `{% include_cached i.html %}<main>{{ content }}</main>`, `{{ include.a }}`)
	f.Add("{% highlight go %}a{% endhighlight %}\n\n{% link a.md %}{% gist 1 f %}{% avatar user=a %}{% include i.html %}", `{% raw %}{% endraw %}`, `{% if %}`)
	f.Fuzz(func(t *testing.T, page, layout, include string) {
		s := read(t, workshop, files{
			"a.md":             "---\nlayout: l\npart: i.html\n---\n" + page,
			"_layouts/l.html":  "---\n---\n" + layout,
			"_includes/i.html": include,
		})
		if len(s.Pages) == 0 {
			t.Skip("the page passes for an earlier export")
		}
		log := &diag.Log{}
		render.NewExporter(s, render.Options{}, log).Expand(s.Pages[0])
		for _, d := range log.All() {
			if d.File == "" {
				t.Errorf("no file: %s", d)
			}
		}
	})
}
