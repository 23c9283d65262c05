package loader

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bindery/internal/site"
)

func write(t testing.TB, files map[string]string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "my-docs 2")
	for name, text := range files {
		name = filepath.Join(dir, filepath.FromSlash(name))
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func load(t *testing.T, dir string, options Options) *Site {
	t.Helper()
	s, err := Load(dir, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return s
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got  %v\nwant %s", got, want)
	}
}

func TestPagesAndFiles(t *testing.T) {
	s := load(t, write(t, map[string]string{
		"_config.yml": "plugins: [jekyll-feed, jekyll-titles-from-headings]\ncollections: [notes]",
		"_notes/a.md": "---\n---\n",
		"a.md":        "\ufeff---\r\ntitle: 2.0\r\nredirect_from: old\r\n---\r\n",
		"b.html":      "---\ntitle: Caf\xe9\n---\n",
		"c.md":        "---\n---\n# Q & A\n",
		"d.md":        "---\n---\n# {{ site.title }}\n",
		"main.scss":   "---\n---\n",
	}), Options{})
	expect(t, []string{s.Name, s.Title, s.BaseURL}, "[MYDOCS2 my-docs 2 ]")
	expect(t, s.Pages, "[{a.md /a.html 2.0} {b.html /b.html Café} {c.md /c.html Q & A} {d.md /d.html }]")
	expect(t, site.Of(s).Files, "[{main.scss /main.css} { /feed.xml}]")
	expect(t, site.Of(s).PageByURL("/old/").Path, "a.md")
}

func TestSettingsOverrideTheSite(t *testing.T) {
	dir := write(t, map[string]string{
		"_config.yml": "name: Manual\nurl: https://site.test\nbaseurl: /a",
		"bindery.yml": "name: book\nbase_url: https://settings.test/b/",
	})
	s := load(t, dir, Options{})
	expect(t, []string{s.Name, s.Title, s.BaseURL}, "[book Manual https://settings.test/b]")
	expect(t, load(t, dir, Options{BaseURL: "/c"}).BaseURL, "/c")
}

func TestErrorHoldsEveryFault(t *testing.T) {
	dir := write(t, map[string]string{"_config.yml": "", "bindery.yml": "nam: a", "a.md": "---\na: [\n---\n"})
	_, err := Load(dir, Options{BaseURL: "ftp://a.test"})
	for _, want := range []string{`base URL "ftp://a.test"`, "a.md:2: error", "bindery.yml:1: error"} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q is missing from: %v", want, err)
		}
	}
	_, err = Load(filepath.Join(dir, "absent"), Options{})
	if d, ok := errors.AsType[Diagnostic](err); !ok || !strings.Contains(d.Message, "cannot open the folder") {
		t.Errorf("a missing folder gives %v", err)
	}
}

func TestSymbolicLinks(t *testing.T) {
	dir := write(t, map[string]string{"_config.yml": "", "_shared/a.md": "Inside.", "../outside.md": "Outside."})
	for name, target := range map[string]string{
		"b.md": "_shared/a.md", "docs": "_shared", "_shared/up": "..", "gone.md": "absent.md", "out.md": "../outside.md",
	} {
		if err := os.Symlink(filepath.FromSlash(target), filepath.Join(dir, name)); err != nil {
			t.Skip(err)
		}
	}
	s := load(t, dir, Options{})
	expect(t, s.Pages, "[{b.md /b.html } {docs/a.md /docs/a.html }]")
	var warned []string
	for _, warning := range s.Warnings {
		warned = append(warned, warning.File)
	}
	expect(t, warned, "[docs/up gone.md out.md]")
}

func BenchmarkLoad10000Pages(b *testing.B) {
	files := map[string]string{}
	for i := range 10_000 {
		files[fmt.Sprintf("part-%d/group-%d/page-%d.md", i/1000, i/20, i)] = "---\ntitle: Page\nlayout: page\n---\n" + strings.Repeat("Some words.\n", 300)
	}
	dir := write(b, files)
	for b.Loop() {
		s, err := Load(dir, Options{})
		if err != nil {
			b.Fatal(err)
		}
		s.Close()
	}
}
