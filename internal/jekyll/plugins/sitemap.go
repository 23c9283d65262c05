package plugins

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"bindery/internal/jekyll/content"
)

// addSitemap is jekyll-sitemap.
func (s *Set) addSitemap() {
	s.addFile("sitemap.xml", s.sitemap)
	s.addFile("robots.txt", func() string { return "Sitemap: " + s.absolute("sitemap.xml") + "\n" })
}

func (s *Set) sitemap() string {
	var out xmlWriter
	out.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	if s.hasSource("sitemap.xsl") {
		out.stylesheet("text/xsl", s.absolute("sitemap.xsl"))
	}
	out.WriteString(`<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">` + "\n")
	list := func(url string, modified any) {
		out.WriteString("<url>\n<loc>" + escape(s.filter(content.EscapeURL(url), "strip_index | absolute_url")) + "</loc>\n")
		if modified != nil {
			out.WriteString("<lastmod>" + escape(s.timestamp(modified)) + "</lastmod>\n")
		}
		out.WriteString("</url>\n")
	}
	isListed := func(doc *content.Document) bool {
		return doc.Output() && s.StandIn(doc).FrontMatter.Get("sitemap") != false
	}
	byLabel := func(a, b *content.Collection) int { return strings.Compare(a.Label, b.Label) }
	for _, c := range slices.SortedFunc(slices.Values(s.Site.Collections), byLabel) {
		for _, doc := range c.Docs {
			if isListed(doc) {
				list(doc.URL, first(doc.FrontMatter.Get("last_modified_at"), doc.Date))
			}
		}
	}
	for _, page := range s.Site.Pages {
		if isListed(page) && page.IsListedAsHTML() && page.URL != "/404.html" {
			list(page.URL, page.FrontMatter.Get("last_modified_at"))
		}
	}
	for _, file := range s.Site.StaticFiles {
		isReadable := slices.Contains([]string{".htm", ".html", ".xhtml", ".pdf"}, path.Ext(file.Path))
		if !isReadable || file.FrontMatter.Get("sitemap") == false || path.Base(file.Path) == "404.html" {
			continue
		}
		if info, err := fs.Stat(s.Site.FS, file.Path); err == nil { // copying the file reports the error
			list(file.URL, info.ModTime())
		}
	}
	out.WriteString("</urlset>\n")
	return out.String()
}
