package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// siteFiles are the texts of a site by their paths.
type siteFiles map[string]string

// sourceKinds are the kinds of site that [siteWith] makes.
var sourceKinds = []string{"jekyll", "mkdocs", "mdbook", "plain"}

// siteWith returns a small site whose home page has this body.
func siteWith(kind, body string) siteFiles {
	const other = "# A\n\nANCHOR: a\ntext\nANCHOR_END: a\n"
	switch kind {
	case "jekyll":
		return siteFiles{
			"_config.yml": "title: Site\n", "_layouts/page.html": "<html><body>{{ content }}</body></html>",
			"index.md": "---\ntitle: Home\nlayout: page\n---\n" + body, "a.md": "---\n---\n" + other, "_includes/a.md": other,
		}
	case "mkdocs":
		return siteFiles{
			"mkdocs.yml": "site_name: Site\nplugins: [include-markdown, autorefs]\nmarkdown_extensions: [admonition, attr_list, md_in_html, def_list, footnotes, abbr,\n" +
				"  pymdownx.details, pymdownx.tabbed, pymdownx.snippets, pymdownx.keys, pymdownx.mark, pymdownx.blocks.admonition]\n",
			"docs/index.md": body, "docs/a.md": other,
		}
	case "mdbook":
		return siteFiles{"book.toml": "[book]\ntitle = \"Site\"\n", "src/SUMMARY.md": "- [Home](index.md)\n- [A](a.md)\n", "src/index.md": body, "src/a.md": other}
	}
	return siteFiles{"index.md": body, "a.md": other}
}

// writeTo puts the files in a folder, and returns that.
func (files siteFiles) writeTo(t testing.TB, dir string) string {
	t.Helper()
	for name, text := range files {
		name = filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// runSafely runs a command, which may fail but not panic.
func runSafely(t testing.TB, stdout io.Writer, args ...string) (status int, stderr string) {
	t.Helper()
	var messages strings.Builder
	status = run(args, strings.NewReader(""), stdout, &messages)
	if strings.Contains(messages.String(), "a fault of bindery") {
		t.Fatalf("%v: %s", args, &messages)
	}
	return status, messages.String()
}
