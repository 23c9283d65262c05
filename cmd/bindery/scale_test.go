package main

import (
	"fmt"
	"io"
	"path"
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkScale times large inputs at their full size and at a tenth of it.
// Work that is linear takes the same time for each item at both.
func BenchmarkScale(b *testing.B) {
	shapes := []struct {
		name  string
		items int
		site  func(kind string, items int) siteFiles
	}{
		{"page", 20_000, longPage},
		{"titles", 10_000, pagesOfOneTitle},
		{"table", 50_000, longTable},
	}
	for _, shape := range shapes {
		for _, kind := range sourceKinds {
			for _, command := range []string{"export", "build"} {
				for _, items := range []int{shape.items / 10, shape.items} {
					b.Run(fmt.Sprintf("%s/%s/%s/%d", shape.name, kind, command, items), func(b *testing.B) {
						dir := shape.site(kind, items).writeTo(b, b.TempDir())
						for b.Loop() {
							if status, stderr := runSafely(b, io.Discard, command, dir, "-o", filepath.Join(b.TempDir(), "out")); status != 0 {
								b.Fatal(stderr)
							}
						}
						b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*items), "µs/item")
					})
				}
			}
		}
	}
}

// longPage has sections of 1 kB, all with the same heading.
func longPage(kind string, sections int) siteFiles {
	section := "## Usage\n\nRead [the other page](a.md) *first*, then run `make`.\n\n- one\n- **two**\n\n```sh\nmake install\n```\n\n" +
		strings.Repeat(strings.Repeat("Plain words make up most of a manual's text. ", 5)+"\n\n", 4)
	return siteWith(kind, strings.Repeat(section, sections))
}

func pagesOfOneTitle(kind string, pages int) siteFiles {
	files := siteWith(kind, "# Home\n")
	var summary strings.Builder
	for i := range pages {
		name := fmt.Sprintf("p%d.md", i)
		files[path.Join(pagesDir(kind), name)] = fmt.Sprintf("---\ntitle: Same\n---\n# Same\n\n## Usage\n\nSee [the next](p%d.md#usage).\n", (i+1)%pages)
		fmt.Fprintf(&summary, "- [Same](%s)\n", name)
	}
	if kind == "mdbook" {
		files["src/SUMMARY.md"] += summary.String()
	}
	return files
}

func longTable(kind string, rows int) siteFiles {
	var table strings.Builder
	table.WriteString("# Table\n\n| Number | Name | Link |\n|--:|---|---|\n")
	for i := range rows {
		fmt.Fprintf(&table, "| %d | `name%[1]d` | [*more*](a.md) |\n", i)
	}
	return siteWith(kind, table.String())
}

// pagesDir is the folder in which [siteWith] puts the pages.
func pagesDir(kind string) string {
	return map[string]string{"mkdocs": "docs", "mdbook": "src"}[kind]
}
