// Package convert turns single documents from Markdown or HTML into HTML,
// Markdown or plain text, and plans where the results for many files go.
package convert

import (
	"errors"
	"html/template"
	"strings"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/htmlmd"
	"bindery/internal/markdown"
	"bindery/internal/prose"
	"bindery/internal/rewrite"
	"bindery/internal/textenc"
)

// Format is what a document is written in.
type Format string

// The first four formats can be read, and the last three written.
const (
	GFM        Format = "gfm"
	CommonMark Format = "commonmark"
	Kramdown   Format = "kramdown"
	HTML       Format = "html"
	Markdown   Format = "markdown"
	Text       Format = "text"
)

// Options describe a conversion.
type Options struct {
	From, To Format
	Breaks   bool // a newline in a paragraph is a line break
	// Link rewrites the addresses of a document that passes through HTML. It may be nil.
	Link func(destination string) string

	// The rest are for HTML output.
	TOC      bool
	Sanitize bool
	Template *template.Template // of the whole page; nil for a fragment
	Metadata map[string]string  // overrides the front matter
}

// Document converts text. Name is the file's, for the title and for log.
func Document(name, text string, opts Options, log *diag.Log) (string, error) {
	source := data.Page{Body: text, BodyLine: 1}
	// In the bare specification, a first line of dashes is a rule.
	if opts.From != CommonMark {
		page, err := data.FrontMatter(name, text)
		if err == nil {
			source = page
		} else if fault, ok := errors.AsType[diag.Diagnostic](err); ok {
			log.Warnf(fault.Position, "%s; the front matter is converted as text", fault.Message)
		} else {
			return "", err
		}
	}
	if opts.To == Markdown && opts.Sanitize {
		// Only HTML can be sanitised, so the text goes there and back.
		rendered := prose.Render(source.Body, prose.Options{Markdown: opts.markdown(), IsHTML: opts.From == HTML, Bare: true})
		opts.From = HTML
		return toMarkdown("", policy().Sanitize(rendered.HTML), opts)
	}
	if opts.To == Markdown {
		return toMarkdown(strings.TrimSuffix(text, source.Body), source.Body, opts)
	}
	result := prose.Render(source.Body, prose.Options{
		Markdown: opts.markdown(),
		IsHTML:   opts.From == HTML,
		Link:     opts.Link,
		Bare:     opts.From == CommonMark && !opts.TOC,
	})
	if opts.To == Text {
		return plainText(result.HTML)
	}
	for _, w := range result.Warnings {
		at := diag.Position{File: name}
		if w.Line > 0 {
			at.Line = source.BodyLine + w.Line - 1
		}
		log.Warnf(at, "%s", w.Message)
	}
	return toHTML(name, source.FrontMatter, result, opts)
}

func (o Options) markdown() markdown.Options {
	dialects := map[Format]markdown.Dialect{GFM: markdown.GFM, CommonMark: markdown.CommonMark, Kramdown: markdown.Kramdown}
	return markdown.Options{Dialect: dialects[o.From], HardWraps: o.Breaks}
}

// toMarkdown keeps the front matter as it is written.
func toMarkdown(frontMatter, body string, opts Options) (string, error) {
	var err error
	switch opts.From {
	case HTML:
		linked := prose.Render(body, prose.Options{IsHTML: true, Bare: true, Link: opts.Link})
		body, err = htmlmd.Convert(linked.HTML, htmlmd.Options{})
	case Kramdown:
		var draft rewrite.Draft
		dialect := opts.markdown()
		dialect.Forgiving = true
		err = draft.AddBlocks(body, rewrite.Options{Markdown: dialect})
		body = draft.String()
	}
	return frontMatter + textenc.EndLine(body), err
}
