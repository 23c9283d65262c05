// Package stale tells whether an earlier export is out of date, and in which pages.
package stale

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"bindery/export"
	"bindery/internal/link"
	"bindery/internal/rewrite"
	"bindery/internal/site"
	"bindery/transform"
)

// Compare returns lines such as "changed: docs/a.md" for what differs between
// an earlier export of a book and its current one, the time and line ends aside.
// A page that has left the export is named by its file if the site still has
// it, and else by what the earlier export says of it.
func Compare(earlier, current []export.File, s *site.Site, book *transform.Book, format export.Format) []string {
	earlier, current = normalize(earlier), normalize(current)
	files := differences(byFile(earlier), byFile(current))
	if len(files) == 0 {
		return nil
	}
	var pages []string
	switch format {
	case export.JSONL:
		pages = differences(byLine(earlier, sourceOfChunk), byLine(current, sourceOfChunk))
	case export.LLMsTxt:
		pageOf := pageOfEntry(s)
		pages = differences(byLine(earlier, pageOf), byLine(current, pageOf))
	default:
		pages = markdownDifferences(earlier, current, s, book)
	}
	if len(pages) > 0 {
		return pages
	}
	if len(current) > 1 || current[0].Name != "" {
		return files
	}
	return []string{"changed: the header, or the order or layout of the pages"}
}

func normalize(files []export.File) []export.File {
	files = slices.Clone(files)
	for i, f := range files {
		files[i].Text = site.WithoutTime(strings.ReplaceAll(f.Text, "\r\n", "\n"))
	}
	return files
}

// contents is what each of some named things holds.
type contents struct {
	names []string
	texts map[string][]string
}

func (c *contents) add(name, text string) {
	if c.texts == nil {
		c.texts = map[string][]string{}
	}
	if c.texts[name] == nil {
		c.names = append(c.names, name)
	}
	c.texts[name] = append(c.texts[name], text)
}

func differences(earlier, current contents) (lines []string) {
	for _, name := range current.names {
		if earlier.texts[name] == nil {
			lines = append(lines, "added: "+name)
		} else if !slices.Equal(earlier.texts[name], current.texts[name]) {
			lines = append(lines, "changed: "+name)
		}
	}
	for _, name := range earlier.names {
		if current.texts[name] == nil {
			lines = append(lines, "removed: "+name)
		}
	}
	return lines
}

func byFile(files []export.File) (c contents) {
	for _, f := range files {
		c.add(f.Name, f.Text)
	}
	return c
}

func byLine(files []export.File, pageOf func(line string) string) (c contents) {
	for _, f := range files {
		for line := range strings.Lines(f.Text) {
			if page := pageOf(line); page != "" {
				c.add(page, line)
			}
		}
	}
	return c
}

func sourceOfChunk(line string) string {
	var chunk struct{ Source, URL string }
	if json.Unmarshal([]byte(line), &chunk) != nil {
		return ""
	}
	return cmp.Or(chunk.Source, chunk.URL)
}

func pageOfEntry(s *site.Site) func(line string) string {
	sources := map[string]string{}
	for _, p := range s.Pages {
		sources[rewrite.EscapeURL(link.PageURL(s, p))] = p.Path
	}
	return func(line string) string {
		_, rest, _ := strings.Cut(line, "](")
		url, _, _ := strings.Cut(rest, " ")
		url = strings.TrimSuffix(strings.TrimRight(url, ":\n"), ")")
		return cmp.Or(sources[url], url)
	}
}
