package theme

import (
	"encoding/json"
	"html"
	"strings"

	"bindery/internal/parallel"
)

// searchIndex returns the script that search.js loads. It is a list of pages,
// each [file, title, trail, sections], and a section is [id, heading, text].
// The first section is what comes before any heading.
func (w *website) searchIndex() (string, error) {
	rows := make([][]byte, len(w.pages))
	parallel.For(len(rows), func(i int) { rows[i] = searchRow(w.pages[i]) })
	var out strings.Builder
	out.WriteString("window.binderySearchIndex = [\n")
	for _, row := range rows {
		if row != nil {
			out.Write(row)
			out.WriteString(",\n")
		}
	}
	out.WriteString("];\n")
	return out.String(), nil
}

func searchRow(p *page) []byte {
	if !p.isListed() || p.FrontMatter.Get("search") == false {
		return nil
	}
	c, err := p.content()
	if err != nil {
		return nil // the page's own file reports it
	}
	sections := [][3]string{{2: plainLine(p.Subtitle)}}
	for _, s := range c.sections {
		text := strings.Join(strings.Fields(s.Text), " ")
		if s.Heading.Text == "" {
			last := &sections[len(sections)-1]
			if last[2] != "" && text != "" {
				last[2] += " · "
			}
			last[2] += text
		} else {
			sections = append(sections, [3]string{s.Heading.ID, s.Heading.Text, text})
		}
	}
	var trail []string
	for _, e := range p.entry.ancestors() {
		trail = append(trail, e.title)
	}
	row, _ := json.Marshal([]any{escapePath(p.file), c.title, strings.Join(trail, " › "), sections}) // strings cannot fail
	return row
}

func (w *website) sitemap() (string, error) {
	var out strings.Builder
	out.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">` + "\n")
	add := func(url string) {
		out.WriteString("<url><loc>" + html.EscapeString(w.site.Origin+w.site.BasePath+escapePath(url)) + "</loc></url>\n")
	}
	if w.site.PageByURL("/") == nil {
		add("/")
	}
	for _, p := range w.pages {
		if p.isListed() && p.FrontMatter.Get("sitemap") != false {
			add(p.URL)
		}
	}
	out.WriteString("</urlset>\n")
	return out.String(), nil
}
