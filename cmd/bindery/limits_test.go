package main

import (
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bindery/internal/textenc"
)

func withFiles(site, more siteFiles) siteFiles {
	maps.Copy(site, more)
	return site
}

// aliasLevels returns YAML in which each level stands for ten of the one before.
func aliasLevels(levels int, text string) string {
	yaml := "a0: &a0 " + text + "\n"
	for i := range levels {
		yaml += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d,", i), 10))
	}
	return yaml
}

// includeChain returns a book in which each file includes the next, many times.
func includeChain(depth, times int) siteFiles {
	files := siteWith("mdbook", "{{#include 0.txt}}\n")
	for i := range depth {
		files[fmt.Sprintf("src/%d.txt", i)] = strings.Repeat(fmt.Sprintf("{{#include %d.txt}}\n", i+1), times)
	}
	return withFiles(files, siteFiles{fmt.Sprintf("src/%d.txt", depth): "end\n"})
}

func wantRefusal(t *testing.T, want string, args ...string) {
	t.Helper()
	status, stderr := runSafely(t, io.Discard, args...)
	if status == 0 || !strings.Contains(filepath.ToSlash(stderr), want) {
		t.Errorf("%s: status %d, %.500q; want a failure with %q", args[0], status, stderr, want)
	}
}

func TestPastALimitTheRefusalNamesPlaceAndCause(t *testing.T) {
	if testing.Short() {
		t.Skip("it works up to each limit")
	}
	repeat := strings.Repeat
	liquid := func(body string) siteFiles { return siteWith("jekyll", body) }
	data := func(name, text string) siteFiles { return withFiles(liquid("x"), siteFiles{"_data/" + name: text}) }
	including := func(text string) siteFiles {
		return withFiles(liquid("{% include b.html %}"), siteFiles{"_includes/b.html": text})
	}
	const megabyte = `{% assign s = "x" %}{% for i in (1..20) %}{% assign s = s | append: s %}{% endfor %}`
	for _, c := range []struct {
		name  string
		files siteFiles
		want  string
	}{
		{"HTML", liquid(repeat("<div>", 600)), "index.md:5: error: cannot read the HTML; look for elements that are never closed"},
		{"Markdown in HTML", siteWith("plain", repeat("<div markdown=\"1\">\n\n", 110)+"x\n\n"+repeat("</div>\n\n", 110)), "index.md:1: error: HTML and Markdown are nested more than 100 deep"},
		{"tags", liquid(repeat("{% if a %}", 101) + repeat("{% endif %}", 101)), "index.md:5: error: tags are nested more than 100 deep"},
		{"tags and includes", including(repeat("{% if true %}", 20) + "{% include b.html %}" + repeat("{% endif %}", 20)), "b.html:1: error: tags and includes are nested more than 500 deep"},
		{"include cycle", including("{% include b.html %}"), "b.html:1: error: include cycle, more than 64 deep"},
		{"include depth", includeChain(16, 1), "15.txt:1: warning: cannot include src/16.txt: it includes itself, or is nested too deep"},
		{"include count", includeChain(5, 10), "error: a page includes more than 10,000 files"},
		{"included size", withFiles(siteWith("mkdocs", repeat("--8<-- \"big.txt\"\n", 65)), siteFiles{"big.txt": repeat("x", 1<<20)}), "index.md:65: error: a page includes more than 10,000 files or 64 MiB"},
		{"steps", liquid("{% for i in (1..50000001) %}{% endfor %}"), "index.md:5: error: runaway loop"},
		{"output", liquid(megabyte + "{% for i in (1..65) %}{{ s }}{% endfor %}"), "index.md:5: error: the text grows too large"},
		{"text", liquid(megabyte + `{{ s | replace: "x", s }}`), `index.md:5: error: filter "replace": the text grows too large`},
		{"list", liquid("{{ (1..4000001) | join }}"), "the list grows too large"},
		{"aliases", data("x.yml", aliasLevels(9, "x")), "x.yml:8: error: aliases expand to more than 5000000 values"},
		{"aliases of a long text", data("x.yml", aliasLevels(5, repeat("x", 10_000))), "x.yml:5: error: aliases expand to more than"},
		{"YAML", data("x.yml", repeat("[", 10_001)), "x.yml:1: error: invalid YAML: exceeded max depth"},
		{"JSON", data("x.json", repeat("[", 10_001)), "x.json:1: error: invalid JSON"},
		{"TOML brackets", withFiles(siteWith("mdbook", "x"), siteFiles{"book.toml": "# it's\na = " + repeat("[", 101)}), "book.toml:2: error: TOML is nested more than 100 deep"},
		{"TOML key", withFiles(siteWith("mdbook", "x"), siteFiles{"book.toml": repeat(`"a".`, 100) + "a = 1"}), "book.toml:1: error: TOML is nested more than 100 deep"},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantRefusal(t, c.want, "export", c.files.writeTo(t, t.TempDir()), "--strict", "-o", filepath.Join(t.TempDir(), "out.md"))
		})
	}
}

func TestAFileThatIsTooLargeIsRefused(t *testing.T) {
	for _, kind := range sourceKinds {
		for name := range siteWith(kind, "") {
			t.Run(kind+"/"+name, func(t *testing.T) {
				dir := siteWith(kind, "{% include a.md %}").writeTo(t, t.TempDir())
				if err := os.Truncate(filepath.Join(dir, name), textenc.MaxSize+1); err != nil {
					t.Fatal(err)
				}
				for _, command := range []string{"export", "build"} {
					wantRefusal(t, "larger than 64 MiB", command, dir, "-o", filepath.Join(t.TempDir(), "out"))
				}
			})
		}
	}
}

func TestANamedFileThatIsTooLargeIsRefused(t *testing.T) {
	page := filepath.Join(siteFiles{"a.md": ""}.writeTo(t, t.TempDir()), "a.md")
	if err := os.Truncate(page, textenc.MaxSize+1); err != nil {
		t.Fatal(err)
	}
	for _, args := range [][]string{{"query", ".", page}, {"select", "#", page}, {"convert", page}, {"extract", "--manifest", page}} {
		wantRefusal(t, "larger than 64 MiB", args...)
	}
}

func TestWhatOnlyLooksDeepIsKept(t *testing.T) {
	marks := strings.Repeat("[{.", 200)
	var admonitions strings.Builder
	for depth := range 60 {
		admonitions.WriteString(strings.Repeat("    ", depth) + "!!! note\n")
	}
	for name, files := range map[string]siteFiles{
		"kramdown":   siteWith("jekyll", strings.Repeat("> ", 10_000)+"innermost\n"),
		"CommonMark": siteWith("plain", strings.Repeat("> ", 10_000)+"innermost\n"),
		"MkDocs":     siteWith("mkdocs", admonitions.String()+strings.Repeat("    ", 60)+"innermost\n"),
		"TOML": withFiles(siteWith("mdbook", "innermost\n"), siteFiles{
			"book.toml": fmt.Sprintf("# %s\na = \"\\\"%[1]s\"\nb = '''\n'%[1]s''''\nc = '%[1]s'\nd = [%s]\n", marks, strings.Repeat("[1.5], ", 200)),
		}),
	} {
		t.Run(name, func(t *testing.T) {
			var out strings.Builder
			status, stderr := runSafely(t, &out, "export", files.writeTo(t, t.TempDir()), "-o", "-")
			if status != 0 || !strings.Contains(out.String(), "innermost") {
				t.Errorf("status %d, %q; want an export with the innermost word", status, stderr)
			}
		})
	}
}
