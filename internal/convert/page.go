package convert

import (
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"maps"
	"path/filepath"
	"strings"

	"bindery/internal/prose"
	"bindery/internal/value"
)

// Standalone is the template of a page that needs no other file.
//
//go:embed standalone.html
var Standalone string

// page is what a template sees.
type page struct {
	Title    string
	HasTitle bool // the content opens with a heading of level 1
	Content  template.HTML
	TOC      template.HTML
	Meta     map[string]string
}

// ParseTemplate reads a page's template. Metadata that is not set is empty in it.
func ParseTemplate(name, text string) (*template.Template, error) {
	if !strings.Contains(text, ".Content") {
		return nil, fmt.Errorf("%s has no place for the document; write {{.Content}} in it", name)
	}
	return template.New(name).Option("missingkey=zero").Parse(text)
}

func toHTML(name string, frontMatter *value.Map, result prose.Result, opts Options) (string, error) {
	content, toc := result.HTML, ""
	if opts.Sanitize {
		content = policy().Sanitize(content)
	}
	headings := result.Headings
	hasTitle := len(headings) > 0 && headings[0].Level == 1
	if opts.TOC {
		toc = contents(headings)
	}
	if opts.Template == nil {
		return toc + content, nil
	}
	meta := map[string]string{}
	for key := range frontMatter.All() {
		meta[key] = strings.Join(frontMatter.Strings(key), ", ")
	}
	maps.Copy(meta, opts.Metadata)
	title := strings.TrimSuffix(filepath.Base(name), filepath.Ext(name))
	if name == StandardInput {
		title = "Document"
	}
	if hasTitle {
		title = headings[0].Text
	}
	var out strings.Builder
	err := opts.Template.Execute(&out, page{cmp.Or(meta["title"], title), hasTitle, template.HTML(content), template.HTML(toc), meta})
	return out.String(), err
}

// contents returns the headings as nested lists of links.
func contents(headings []prose.Heading) string {
	if len(headings) == 0 {
		return ""
	}
	var out strings.Builder
	out.WriteString(`<nav class="toc" aria-label="Contents">`)
	var open []int // the level of each open list's last item
	for _, h := range headings {
		for len(open) > 1 && h.Level <= open[len(open)-2] {
			out.WriteString("</li>\n</ul>")
			open = open[:len(open)-1]
		}
		if len(open) == 0 || h.Level > open[len(open)-1] {
			out.WriteString("\n<ul>\n")
			open = append(open, h.Level)
		} else {
			out.WriteString("</li>\n")
			open[len(open)-1] = h.Level
		}
		fmt.Fprintf(&out, `<li><a href="#%s">%s</a>`, template.HTMLEscapeString(h.ID), template.HTMLEscapeString(h.Text))
	}
	return out.String() + strings.Repeat("</li>\n</ul>", len(open)) + "\n</nav>\n"
}
