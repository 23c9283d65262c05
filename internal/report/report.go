// Package report tells programs what a run has found: as a JSON file, and as
// annotations for GitHub Actions.
package report

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io"
	"slices"

	"bindery/internal/diag"
	"bindery/internal/parallel"
	"bindery/internal/tokens"
	"bindery/transform"
)

// version changes only if a field loses its meaning. docs/ci.md promises the fields.
const version = 1

type report struct {
	Version     int          `json:"version"`
	Pages       []page       `json:"pages"`
	Totals      totals       `json:"totals"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type page struct {
	Title  string `json:"title"`
	Path   string `json:"path"`
	URL    string `json:"url"`
	Tokens int    `json:"tokens"`
	SHA256 string `json:"sha256"`
}

type totals struct {
	Pages    int `json:"pages"`
	Tokens   int `json:"tokens"`
	Errors   int `json:"errors"`
	Warnings int `json:"warnings"`
}

type diagnostic struct {
	File     string        `json:"file"`
	Line     int           `json:"line"`
	Severity diag.Severity `json:"severity"`
	Message  string        `json:"message"`
}

// Write writes the report of a run as JSON. The book is nil if the run made none.
func Write(w io.Writer, book *transform.Book, diagnostics []diag.Diagnostic) error {
	r := report{Version: version, Pages: []page{}, Diagnostics: []diagnostic{}}
	if book != nil {
		r.Pages = measure(book.Chapters)
	}
	for _, p := range r.Pages {
		r.Totals.Pages++
		r.Totals.Tokens += p.Tokens
	}
	for _, d := range diagnostics {
		r.Diagnostics = append(r.Diagnostics, diagnostic{d.File, d.Line, d.Severity, d.Message})
		switch d.Severity {
		case diag.Error:
			r.Totals.Errors++
		case diag.Warning:
			r.Totals.Warnings++
		}
	}
	slices.SortStableFunc(r.Diagnostics, func(a, b diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	})
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r)
}

func measure(chapters []transform.Chapter) []page {
	chapters = slices.DeleteFunc(slices.Clone(chapters), func(c transform.Chapter) bool { return c.Path == "" })
	pages := make([]page, len(chapters))
	parallel.For(len(pages), func(i int) {
		c := chapters[i]
		hash := sha256.Sum256([]byte(c.Markdown))
		pages[i] = page{c.Title, c.Path, c.URL, tokens.Count(c.Markdown), hex.EncodeToString(hash[:])}
	})
	return pages
}
