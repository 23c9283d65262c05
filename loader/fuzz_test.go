package loader

import (
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"bindery/internal/diag"
	"bindery/internal/site"
)

// fuzzFile reads and expands a site in which the file name is fuzzed.
func fuzzFile(f *testing.F, files map[string]string, name string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		fsys := fstest.MapFS{}
		for name, text := range files {
			fsys[name] = &fstest.MapFile{Data: []byte(text)}
		}
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
		var log diag.Log
		opts := site.Options{Repository: site.Repository{Root: fsys, Dir: "."}}
		if s := detect(fsys, opts, &log)(fsys, opts, &log); log.Err() == nil {
			s.Generator.Menus("", &log)
			expand := s.Generator.Expander(&log)
			for _, page := range s.Pages {
				if body := expand(page).Body; !utf8.ValidString(body) {
					t.Errorf("%s became %q, which is not UTF-8", page.Path, body)
				}
			}
		}
		if err := log.Err(); err != nil && strings.Contains(err.Error(), "a fault of bindery") {
			t.Error(err)
		}
	})
}

func mkdocsFiles() map[string]string {
	return map[string]string{
		"mkdocs.yml": "site_name: Site\nplugins: [include-markdown, autorefs]\nmarkdown_extensions: [pymdownx.snippets, pymdownx.keys,\n" +
			"  pymdownx.mark, pymdownx.caret, pymdownx.emoji, pymdownx.arithmatex, markdown_include.include]\n",
		"docs/index.md": "# Home\n", "docs/a.md": "# A\n\n--8<-- [start:a]\ntext\n--8<-- [end:a]\n",
	}
}

func mdBookFiles() map[string]string {
	return map[string]string{
		"book.toml": "[book]\ntitle = \"Site\"\n", "src/SUMMARY.md": "- [Home](index.md)\n",
		"src/index.md": "# Home\n", "src/a.md": "# A\n\nANCHOR: a\ntext\nANCHOR_END: a\n",
	}
}

func FuzzMkDocsPage(f *testing.F) {
	fuzzFile(f, mkdocsFiles(), "docs/index.md",
		"!!! note \"a\"\n    b\n\n    === \"c\"\n        ++ctrl+d++ ==é== [f][a]{ .g #h }\n\n???+ tip\n\ti\n\n/// note | j\n    type: tip\nk\n///\n",
		"--8<-- \"docs/a.md:1:2\"\n--8<--\ndocs/a.md:a\n--8<--\n{% include-markdown \"a.md\" start=\"A\" heading-offset=1 %}\n{!docs/a.md!}\n",
		"``` { .py title=\"a\" }\nb # (1)!\n```\n\nc\n:   d\n\n*[c]: e\n[TOC]\n# F {#g}\n> [!NOTE]\n> :material-check: \\(h\\)[^i]\n\n[^i]: j\n\n1. <div markdown>\n    k\n    </div>\n::: l\n")
}

func FuzzMkDocsConfig(f *testing.F) {
	fuzzFile(f, mkdocsFiles(), "mkdocs.yml",
		"site_name: !ENV [A, b]\nsite_url: https://a.org/b/\nnav:\n- index.md\n- A: &a\n  - B: a.md\n  - C: https://a.org\n- D: *a\nexclude_docs: |\n  /b*\n  !a.md\n",
		"docs_dir: docs\nplugins:\n- redirects:\n    redirect_maps: {b.md: a.md#a}\n- awesome-pages\n- blog\nnav:\n- ... | flat | *.md\n", "INHERIT: mkdocs.yml\n")
}

func FuzzMdBookPage(f *testing.F) {
	fuzzFile(f, mdBookFiles(), "src/index.md",
		"# É { #a .b }\n> {{#include a.md:a}} \\{{#title b}}\n```rust,ignore\n# c\n{{#rustdoc_include a.md:2:3}}\n```\n{{#playground a.md editable}}\n- ```admonish tip title=\"d\"\n  e\n  ```\n{{#tab name='f'}}\n")
}

func FuzzSummary(f *testing.F) {
	fuzzFile(f, mdBookFiles(), "src/SUMMARY.md", "# Summary\n\n[*a*](index.md)\n\n# Part\n\n- [b](./a.md#a)\n  - [draft]()\n\n---\n<!-- c -->\n1. [d](<a b.md>)\n- e\n")
}
