// Package export writes a transformed site.
package export

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"bindery/internal/llms"
	"bindery/internal/volume"
	"bindery/transform"
)

// Format is a kind of export.
type Format string

// The formats. The first three are Markdown.
const (
	LLM      Format = "llm"      // GitHub's Markdown
	Obsidian Format = "obsidian" // best of a book bound with InternalLinks
	Notion   Format = "notion"
	LLMsTxt  Format = "llms-txt" // a list of the pages
	JSONL    Format = "jsonl"    // one chunk a line; best of a book bound with Standalone
)

// Split says what gets a file of its own.
type Split string

// The ways to split a book.
const (
	BySection Split = "section"
	ByPage    Split = "page"
)

// Options are the choices of [Write] and [Files]. Tokens are those of o200k_base.
type Options struct {
	// Time is the time of generation that the header gives. The zero time gives none.
	Time time.Time

	Format Format // empty means LLM

	// These apply to the Markdown formats, and need a book that is not standalone.
	TOC        bool  // add a list of contents
	SourceURLs bool  // add each page's address
	Split      Split // empty means one file
	MaxTokens  int   // cut files into parts of at most this many tokens; 0 means no bound

	// ChunkTokens is the most tokens in a chunk of JSONL; 0 means 512.
	ChunkTokens int
}

// File is one file of an export.
type File struct {
	Name string // a relative, slash-separated path; empty without Split and MaxTokens
	Text string
}

// Write writes a book as one file. For Split and MaxTokens, use [Files].
func Write(w io.Writer, book *transform.Book, opts Options) error {
	if opts.Split != "" || opts.MaxTokens != 0 {
		return errors.New("export.Write makes one file; use export.Files for Split and MaxTokens")
	}
	switch format := cmp.Or(opts.Format, LLM); {
	case format == LLM && !opts.TOC && !opts.SourceURLs:
		return llms.WriteFull(w, book, opts.Time)
	case format == LLMsTxt:
		return llms.WriteIndex(w, book, func(c transform.Chapter) string { return c.URL })
	case format == JSONL:
		return writeChunks(w, book, cmp.Or(opts.ChunkTokens, defaultChunkTokens))
	}
	files, err := Files(book, opts)
	if err == nil {
		_, err = io.WriteString(w, files[0].Text)
	}
	return err
}

// Files returns the files of a book's export, in reading order.
func Files(book *transform.Book, opts Options) ([]File, error) {
	switch format := cmp.Or(opts.Format, LLM); {
	case format == LLMsTxt || format == JSONL:
		if opts.Split != "" || opts.MaxTokens != 0 {
			return nil, fmt.Errorf("the format %s is always one file", format)
		}
		var text strings.Builder
		if err := Write(&text, book, opts); err != nil {
			return nil, err
		}
		return []File{{Text: text.String()}}, nil
	case format != LLM && format != Obsidian && format != Notion:
		return nil, fmt.Errorf("there is no format %q", format)
	case opts.Split != "" && opts.Split != BySection && opts.Split != ByPage:
		return nil, fmt.Errorf("a book cannot be split by %q", opts.Split)
	case opts.MaxTokens < 0:
		return nil, errors.New("MaxTokens is negative")
	}
	laidOut, err := volume.Files(book, volume.Options{
		Time: opts.Time, Obsidian: opts.Format == Obsidian, Notion: opts.Format == Notion,
		BySection: opts.Split == BySection, ByPage: opts.Split == ByPage,
		TOC: opts.TOC, SourceURLs: opts.SourceURLs, MaxTokens: opts.MaxTokens,
	})
	if err != nil {
		return nil, err
	}
	files := make([]File, len(laidOut))
	for i, f := range laidOut {
		files[i] = File(f)
	}
	return files, nil
}
