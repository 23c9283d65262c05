// Package llms writes a book for language models: all of it as one Markdown
// file, or an llms.txt that lists its pages.
package llms

import (
	"bufio"
	"cmp"
	"io"
	"strings"
	"time"

	"bindery/internal/rewrite"
	"bindery/internal/site"
	"bindery/transform"
)

// WriteFull writes a header, then the chapters. The zero time gives no time of generation.
func WriteFull(w io.Writer, book *transform.Book, generated time.Time) error {
	out := bufio.NewWriterSize(w, 64<<10)
	out.WriteString(Header(book, generated, book.Description))
	for _, chapter := range book.Chapters {
		out.WriteString("\n")
		out.WriteString(chapter.Markdown)
		out.WriteString("\n")
	}
	return out.Flush()
}

// Header returns the book's title, and a quote of the stamp by which an export
// is known and of each remark, which is plain text.
func Header(book *transform.Book, generated time.Time, remarks ...string) string {
	text := rewrite.HeadingLine(1, book.Title) + "\n\n" + site.Stamp(book.URL, generated)
	for _, remark := range remarks {
		if remark != "" {
			text += "\n>\n> " + rewrite.Escape(remark)
		}
	}
	return text + "\n"
}

// WriteIndex writes llms.txt: a flat list of pages under each section. Each
// page is linked at the URL that address returns for it.
func WriteIndex(w io.Writer, book *transform.Book, address func(transform.Chapter) string) error {
	out := bufio.NewWriter(w)
	out.WriteString(rewrite.HeadingLine(1, book.Title) + "\n")
	if book.Description != "" {
		out.WriteString("\n> " + rewrite.Escape(book.Description) + "\n")
	}
	heading := "" // waits for the section's first page
	for _, c := range book.Chapters {
		if c.Depth == 1 {
			heading = "\n" + rewrite.HeadingLine(2, c.Title) + "\n\n"
		}
		if c.URL == "" {
			continue
		}
		url := c.URL
		if c.Path != "" {
			url = address(c)
		}
		out.WriteString(heading + "- [" + rewrite.Escape(cmp.Or(c.Title, c.Path)) + "](" + rewrite.EscapeURL(url) + ")")
		if description := describe(c); description != "" {
			out.WriteString(": " + rewrite.Escape(description))
		}
		out.WriteString("\n")
		heading = ""
	}
	return out.Flush()
}

// describe returns a page's description, or else the start of its first paragraph.
func describe(c transform.Chapter) string {
	if strings.TrimSpace(c.Description) != "" || c.Path == "" {
		return strings.TrimSpace(c.Description)
	}
	return opening(c.Markdown)
}
