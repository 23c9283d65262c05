// Package volume lays a book out as Markdown files: one, or one for each
// section or page, each in parts if it must keep within a number of tokens.
// Links between headings keep their aim wherever those land.
package volume

import (
	"encoding/json"
	"errors"
	"strings"
	"time"

	"bindery/internal/diag"
	"bindery/internal/dialect"
	"bindery/internal/llms"
	"bindery/internal/parallel"
	"bindery/internal/rewrite"
	"bindery/transform"
)

// Options are the choices of [Files].
type Options struct {
	Time             time.Time
	Obsidian, Notion bool
	BySection        bool
	ByPage           bool
	TOC              bool
	SourceURLs       bool
	MaxTokens        int // 0 for no bound
}

// File is one finished file.
type File struct {
	Name string // slash-separated and local; empty for a whole book
	Text string
}

// layout is a book on its way into files.
type layout struct {
	Options
	book    *transform.Book
	targets targets
}

// group is the chapters that share a file, unless a bound cuts it into parts.
type group struct {
	name        string // without an extension
	title       string
	description string
	url         string
	place       string // where a page stands in the navigation
	chapters    []transform.Chapter

	anchors []string // in the book, for each heading of the chapters; empty if unknown
	files   []*file
}

// file is a header and the texts that follow it, each after a blank line.
type file struct {
	name     string
	header   string
	texts    []string
	repeated int    // headings that open texts[0] and stand in an earlier part too
	budgeted string // the header with which it was measured
}

func join(header string, texts []string) string {
	return header + "\n" + strings.Join(texts, "\n\n") + "\n"
}

// Files returns a book's files, in reading order.
func Files(book *transform.Book, opts Options) ([]File, error) {
	l := &layout{Options: opts, book: book, targets: newTargets(book)}
	groups := l.groups()
	if err := parallel.Try(len(groups), func(i int) error { return l.fill(groups[i]) }); err != nil {
		return nil, err
	}
	var all []*file
	for _, g := range groups {
		all = append(all, g.files...)
	}
	if len(all) == 0 {
		return nil, errors.New("the book has no pages")
	}
	if !opts.Notion {
		l.relink(groups, all)
	}
	files := make([]File, len(all))
	for i, f := range all {
		files[i] = File{Name: f.name, Text: join(f.header, f.texts)}
	}
	return files, nil
}

// fill makes a group's files.
func (l *layout) fill(g *group) error {
	texts := make([]string, len(g.chapters))
	anchors := make([][]string, len(g.chapters))
	if err := parallel.Try(len(texts), func(i int) error {
		return diag.Guard(g.chapters[i].Path, func() error {
			texts[i] = l.adapt(l.text(g.chapters[i]))
			if !l.Notion {
				anchors[i] = anchorsOf(g.chapters[i], len(dialect.Headings(texts[i])))
			}
			return nil
		})
	}); err != nil {
		return err
	}
	for _, list := range anchors {
		g.anchors = append(g.anchors, list...)
	}
	if l.TOC {
		texts = append([]string{l.adapt(contents(g.chapters))}, texts...)
	}
	if l.MaxTokens > 0 {
		return l.cut(g, texts)
	}
	f := &file{header: l.header(g, l.Time, g.description, ""), texts: texts}
	if g.name != "" {
		f.name = g.name + ".md"
	}
	g.files = []*file{f}
	return nil
}

func (l *layout) text(c transform.Chapter) string {
	text := c.Markdown
	if l.SourceURLs && c.Path != "" {
		heading, _, _ := strings.Cut(text, "\n")
		text = heading + "\n\nSource: " + rewrite.EscapeURL(c.URL) + text[len(heading):]
	}
	if l.ByPage {
		text = dialect.Raise(text, max(len(text)-len(strings.TrimLeft(text, "#"))-1, 0))
	}
	return text
}

// adapt puts a text into the format. Text that is to be cut is measured with
// links to the live site, which hold wherever the cuts fall.
func (l *layout) adapt(text string) string {
	if l.Notion || l.MaxTokens > 0 {
		text = l.targets.toLive(text)
	}
	switch {
	case l.Notion:
		return dialect.Notion(text)
	case l.Obsidian:
		return dialect.Obsidian(text)
	}
	return text
}

func (l *layout) header(g *group, generated time.Time, description, part string) string {
	header := llms.Header(l.book, generated, description, g.place, part)
	if !l.Obsidian {
		return header
	}
	properties := "---\n"
	for _, p := range [][2]string{{"title", g.title}, {"description", description}, {"source", g.url}} {
		if p[1] != "" {
			properties += p[0] + ": " + quoted(p[1])
		}
	}
	return properties + "---\n\n" + dialect.Obsidian(header)
}

// quoted returns a YAML string and a newline.
func quoted(text string) string {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.Encode(strings.Join(strings.Fields(text), " "))
	return out.String()
}

// contents lists chapters. It has no heading, which would renumber anchors.
func contents(chapters []transform.Chapter) string {
	var out strings.Builder
	out.WriteString("**Contents**\n")
	for _, c := range chapters {
		entry := rewrite.Escape(c.Title)
		if own := c.Headings()[0]; own.Anchor != "" {
			entry = "[" + entry + "](#" + own.Anchor + ")"
		} else if c.URL != "" {
			entry = "[" + entry + "](" + rewrite.EscapeURL(c.URL) + ")"
		}
		out.WriteString("\n" + strings.Repeat("  ", max(c.Depth-1, 0)) + "- " + entry)
	}
	return out.String()
}
