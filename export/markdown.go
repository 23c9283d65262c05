// Package export writes a transformed site.
package export

import (
	"bufio"
	"io"
	"strings"
	"time"

	"bindery/internal/rewrite"
	"bindery/internal/site"
	"bindery/transform"
)

// Options are the choices of [Write].
type Options struct {
	// Time is the time of generation that the header gives. The zero time gives none.
	Time time.Time
}

// Write writes a book as one Markdown file: a header, then its chapters.
func Write(w io.Writer, book *transform.Book, opts Options) error {
	out := bufio.NewWriterSize(w, 64<<10)
	out.WriteString(header(book, opts))
	for _, chapter := range book.Chapters {
		out.WriteString("\n")
		out.WriteString(chapter.Markdown)
		out.WriteString("\n")
	}
	return out.Flush()
}

func header(book *transform.Book, opts Options) string {
	var text strings.Builder
	text.WriteString(rewrite.HeadingLine(1, book.Title) + "\n\n" + site.ExportStamp)
	if book.URL != "" {
		text.WriteString(" from " + book.URL)
	}
	if !opts.Time.IsZero() {
		text.WriteString(" on " + opts.Time.UTC().Format("2006-01-02 15:04:05 MST"))
	}
	if book.Description != "" {
		text.WriteString("\n>\n> " + rewrite.Escape(book.Description))
	}
	return text.String() + "\n"
}
