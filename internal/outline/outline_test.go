package outline

import (
	"strings"
	"testing"
	"time"

	"bindery/internal/site"
	"bindery/internal/value"
)

func draw(entries []site.Entry) string {
	parts := make([]string, len(entries))
	for i, e := range entries {
		parts[i] = e.Title + e.Target
		if len(e.Children) > 0 {
			parts[i] += "(" + draw(e.Children) + ")"
		}
	}
	return strings.Join(parts, " ")
}

func TestEntries(t *testing.T) {
	for files, want := range map[string]string{
		"":                                      "",
		"10-a.md 2-b/x.md 3-c.md README.md":     "README.md B(2-b/x.md) 3-c.md 10-a.md",
		"docs/B.md docs/a.md":                   "docs/a.md docs/B.md",
		"a.md g/README.md g/a.md g/index.md":    "a.md g/index.md(g/README.md g/a.md)",
		"g.md g/a.md":                           "g.md(g/a.md)",
		"a.md deep/er/index.md":                 "a.md Deep(deep/er/index.md)",
		"404.html errors/404.md _my_notes/a.md": "Errors(errors/404.md) My notes(_my_notes/a.md)",
	} {
		var pages []*site.Page
		for file := range strings.FieldsSeq(files) {
			pages = append(pages, &site.Page{Path: file, URL: "/" + file})
		}
		if got := draw(Entries(pages)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", files, got, want)
		}
	}
}

func TestHomePageFirst(t *testing.T) {
	got := draw(Entries([]*site.Page{{Path: "a/x.md"}, {Path: "pages/b.md"}, {Path: "pages/index.md", URL: "/"}}))
	if want := "pages/index.md A(a/x.md) Pages(pages/b.md)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPostsByDateWithoutRedirects(t *testing.T) {
	late := &value.Map{}
	late.Set("date", time.Date(2020, 1, 2, 18, 0, 0, 0, time.UTC))
	got := draw(Entries([]*site.Page{
		{Path: "2019-12-31-z.md"},
		{Path: "2020-01-02-a.md", FrontMatter: late},
		{Path: "2020-01-02-b.md"},
		{Path: "moved.md", RedirectTo: "/"},
	}))
	if want := "2019-12-31-z.md 2020-01-02-b.md 2020-01-02-a.md"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTitle(t *testing.T) {
	for _, c := range []struct {
		page site.Page
		want string
	}{
		{site.Page{Title: "Q &amp; A<br><em>now</em>", Body: "# Other"}, "Q & A now"},
		{site.Page{Title: "The <title> of List<T> if a<b"}, "The <title> of List<T> if a<b"},
		{site.Page{Body: "```sh\n# no\n```\n<!--\n# no\n-->\n    # no\n## Use `a_b` *well* {#id}\n"}, "Use a_b well"},
		{site.Page{Body: "Text.\n\n---\nUnderlined\n===\n"}, "Underlined"},
		{site.Page{Body: "# C#"}, "C#"},
		{site.Page{Body: "<div><h1 class=x>\n  A <b>b</b>\n</h1>", IsHTML: true}, "A b"},
		{site.Page{Path: "a/01-first_steps.md", Body: "# {{ page.name }}"}, "First steps"},
		{site.Page{Path: "2020-01-02-hello.md"}, "Hello"},
		{site.Page{Path: "1.2.md"}, "1.2"},
		{site.Page{Path: "user-guide/README.md"}, "User guide"},
		{site.Page{Path: "docs/index.md", URL: "/"}, "Home"},
	} {
		if got := Title(&c.page); got != c.want {
			t.Errorf("Title(%+v) = %q, want %q", c.page, got, c.want)
		}
	}
}

func FuzzTitle(f *testing.F) {
	f.Add("<i>a</i>", "a.md", "```\n```\n<h2>b</h2>\n# c {#d}\n")
	f.Add("", "2020-01-02", "a {}\n--\n")
	f.Fuzz(func(t *testing.T, title, file, body string) {
		if got := Title(&site.Page{Title: title, Path: file, Body: body}); got == "" {
			t.Error("no title")
		}
	})
}
