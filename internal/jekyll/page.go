package jekyll

import (
	"cmp"
	"html"
	"strings"

	"bindery/internal/jekyll/content"
	"bindery/internal/site"
	"bindery/internal/value"
)

// isPage reports whether a document is something to read on the live site.
func isPage(d *content.Document) bool { return d.Output() && (d.IsMarkdown || d.IsHTML()) }

func newPage(d *content.Document) *site.Page {
	page := &site.Page{
		Path:        d.Path,
		URL:         d.URL,
		Title:       title(d),
		Subtitle:    text(d.FrontMatter, "subtitle"),
		Description: text(d.FrontMatter, "description"),
		IsHTML:      !d.IsMarkdown,
		FrontMatter: d.FrontMatter,
		Body:        d.Body,
		BodyLine:    d.BodyLine,
	}
	for _, alias := range d.FrontMatter.Strings("redirect_from") {
		page.Aliases = append(page.Aliases, "/"+strings.TrimLeft(content.UnescapeURL(alias), "/"))
	}
	if targets := d.FrontMatter.Strings("redirect_to"); len(targets) > 0 {
		page.RedirectTo = targets[0]
	}
	return page
}

func title(d *content.Document) string {
	written := text(d.FrontMatter, "title")
	if !d.TitleFromHeading {
		return written
	}
	// The heading is copied before templates and attribute lists are applied to it.
	for _, unapplied := range []string{"{{", "{%", "{#", "{:"} {
		if strings.Contains(written, unapplied) {
			return ""
		}
	}
	return html.UnescapeString(written)
}

// text returns a setting as a template prints it. False switches it off.
func text(m *value.Map, key string) string {
	v := m.Get(key)
	if v == false {
		return ""
	}
	printed := strings.TrimSpace(value.Text(v))
	if _, isFloat := v.(float64); isFloat && !strings.Contains(printed, ".") {
		return printed + ".0"
	}
	return printed
}

// servedFiles returns all that the live site serves besides its pages.
func servedFiles(c *content.Site) []site.File {
	files := make([]site.File, 0, len(c.StaticFiles))
	for _, f := range c.StaticFiles {
		files = append(files, site.File{Path: f.Path, URL: f.URL})
	}
	for _, d := range c.Documents {
		if d.Output() && !isPage(d) {
			files = append(files, site.File{Path: d.Path, URL: d.URL})
		}
	}
	if c.Plugins["jekyll-feed"] {
		feed := cmp.Or(c.Config.Map("feed").Text("path"), "feed.xml")
		files = append(files, site.File{URL: "/" + strings.TrimLeft(feed, "/")})
	}
	if c.Plugins["jekyll-sitemap"] {
		files = append(files, site.File{URL: "/sitemap.xml"}, site.File{URL: "/robots.txt"})
	}
	return files
}
