package main

import (
	"io"
	"strings"
	"testing"
	"unicode/utf8"
)

// FuzzPage takes a page of each kind of site through all the steps.
func FuzzPage(f *testing.F) {
	for kind := range sourceKinds {
		f.Add(uint8(kind), "# T\n\n## U {#u}\n\n> [!NOTE]\n> *é* [b](a.md#a) ![c][r] <b>d</b>[^n] $x^2$\n\n[r]: c.png \"t\"\n[^n]: e\n")
		f.Add(uint8(kind), "- [ ] a\n\n  1. <div markdown=\"1\">\n     b\n     </div>\n\n| a | b |\n|:-|-|\n| <br> | `\\|` |\n\n```c\nd\n```\n")
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, number uint8, body string) {
		kind := sourceKinds[int(number)%len(sourceKinds)]
		site := siteWith(kind, strings.ToValidUTF8(body, "")).writeTo(t, dir+"/"+kind)
		var out strings.Builder
		format := []string{"llm", "obsidian", "notion", "llms-txt"}[len(body)%4]
		if runSafely(t, &out, "export", site, "-o", "-", "--format", format); !utf8.ValidString(out.String()) {
			t.Errorf("the export is not UTF-8: %q", &out)
		}
		runSafely(t, io.Discard, "check", site)
	})
}
