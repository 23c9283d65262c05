package theme

import (
	"html"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/expand"
	"bindery/internal/markdown"
	"bindery/internal/outline"
	"bindery/internal/prose"
	"bindery/internal/rewrite"
	"bindery/internal/slug"
)

// content is a page's own part of its HTML file.
type content struct {
	title      string
	heading    string // the h1 element; empty if html has it further down
	html       string
	isDocument bool // html is the whole file
	headings   []prose.Heading
	sections   []prose.Section
}

func (w *website) read(p *page) (*content, error) {
	c := &content{title: p.title()}
	titles := []string{c.title}
	if p.entry != nil {
		titles = append(titles, p.entry.title)
	}
	x, err := w.expander.Page(p.Page, titles)
	if err != nil {
		return nil, err
	}
	if p.IsHTML && x.Body == "" {
		if own := w.expander.Whole(p.Page); own.Frame == "" && isWholeDocument(own.Body) {
			c.html, c.isDocument = own.Body, true
		}
	}

	at := place{w.site, p.file}
	source, opts := x.Body, prose.Options{Markdown: w.syntaxOf(x), IsHTML: x.IsHTML}
	var cleaned *cleanPage
	if w.needsCleaning(x) {
		if cleaned, err = w.clean(x, titles); err != nil {
			return nil, err
		}
		source, opts = cleaned.markdown, prose.Options{}
	}
	opts.Anchors = true
	opts.Link = func(destination string) string { return at.resolve(p.Page, destination) }
	result := prose.Render(source, opts)
	for _, warning := range result.Warnings {
		w.log.Warnf(diag.Position{File: p.Path, Line: p.lineOf(source, warning.Line)}, "%s", warning.Message)
	}
	if c.sections = result.Text; c.isDocument {
		return c, nil
	}
	if c.html, c.headings = result.HTML, result.Headings; cleaned != nil {
		c.html = labelFileTypes(cleaned.restoreIDs(result))
	}
	c.takeHeading(p.Title != "")
	return c, nil
}

// syntaxOf reads a page that Jekyll never laid out as GitHub would, as most
// authors expect, unless it has includes, indented HTML or kramdown's own marks.
func (w *website) syntaxOf(x expand.Page) markdown.Options {
	syntax := w.site.Markdown
	if syntax.Dialect != markdown.Kramdown || w.ownLayouts || syntax.ParseBlockHTML || len(x.Sources) > 0 {
		return syntax
	}
	marks := []string{"{:", "markdown=", "\n: ", "\n*[", "\n^\n", "\n\n    <", "\n\n\t<"}
	if !slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(x.Body, mark) }) {
		syntax.Dialect = markdown.GFM
	}
	return syntax
}

func isWholeDocument(text string) bool {
	lower := strings.ToLower(text)
	return strings.Contains(lower, "<body") || strings.Contains(lower, "<html") || strings.Contains(lower, "<!doctype")
}

// needsCleaning reports whether a page's HTML was written for style sheets that
// the theme replaces.
func (w *website) needsCleaning(x expand.Page) bool {
	return x.Before != "" || x.After != "" || w.ownLayouts && strings.Contains(x.Body, "class=")
}

// takeHeading makes the author's opening h1 the page's heading, or else makes
// one of the title.
func (c *content) takeHeading(hasTitle bool) {
	c.heading = "<h1>" + html.EscapeString(c.title) + "</h1>"
	if len(c.headings) == 0 {
		return
	}
	first, isH1 := c.headings[0], func(h prose.Heading) bool { return h.Level == 1 }
	repeatsTitle := slug.SameWords(first.Text, c.title)
	if !isH1(first) || hasTitle && !repeatsTitle && slices.ContainsFunc(c.headings[1:], isH1) {
		return // any h1 heads a section, not the page
	}
	if heading, rest, closed := strings.Cut(strings.TrimSpace(c.html), "</h1>"); closed && strings.HasPrefix(heading, "<h1") {
		c.heading, c.html = heading+"</h1>", rest
	} else if repeatsTitle || !hasTitle {
		c.heading = "" // it follows a logo or badges
	} else {
		return
	}
	if c.headings = c.headings[1:]; !hasTitle && first.Text != "" {
		c.title = first.Text
	}
	for i := range c.sections[:min(2, len(c.sections))] {
		if c.sections[i].Heading == first {
			c.sections[i].Heading = prose.Heading{}
			if !slug.SameWords(first.Text, c.title) {
				c.sections[i].Text = first.Text + " " + c.sections[i].Text
			}
		}
	}
}

// lineOf finds a line of the expanded source in the author's file; 0 if a template wrote it.
func (p *page) lineOf(source string, line int) int {
	lines := strings.SplitN(source, "\n", line+1)
	if line < 1 || line > len(lines) {
		return 0
	}
	if source == p.Body {
		return p.BodyLine + line - 1
	}
	if before, _, found := strings.Cut(p.Body, lines[line-1]); found {
		return p.BodyLine + strings.Count(before, "\n")
	}
	return 0
}

// plainLine returns what a reader sees of a line of front matter.
func plainLine(text string) string {
	if strings.ContainsAny(text, "*_`[") {
		return outline.PlainText(html.EscapeString(rewrite.PlainText(text)))
	}
	return outline.PlainText(text)
}
