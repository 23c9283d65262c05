package theme

import (
	"cmp"
	"html"
	"html/template"
	"net/url"
	"strings"

	"bindery/internal/link"
	"bindery/internal/llms"
	"bindery/internal/prose"
)

// view holds the variables of the templates. Users' themes count on each field,
// and docs/themes.md lists them.
type view struct {
	Site struct{ Title, Description string }
	Root string

	Title, Subtitle, Description string
	Language                     string
	Canonical, Markdown          string

	Heading, Content, Sidebar template.HTML
	Breadcrumbs, Contents     []viewLink
	Previous, Next            *viewLink
}

type viewLink struct {
	Title, URL string
	Nested     bool
}

func (w *website) newView(at place, title string, current *entry) *view {
	v := &view{
		Root: at.href(""), Title: title, Language: "en",
		Heading: template.HTML("<h1>" + html.EscapeString(title) + "</h1>"),
		Sidebar: template.HTML(w.menu.sidebar(at, current)),
	}
	v.Site.Title, v.Site.Description = w.site.Title, w.site.Description
	for _, e := range current.ancestors() {
		v.Breadcrumbs = append(v.Breadcrumbs, viewLink{Title: e.title, URL: e.address(at)})
	}
	if current != nil {
		v.Previous, v.Next = linkTo(at, current.previous), linkTo(at, current.next)
	} else if at.file == homeFile {
		v.Next = linkTo(at, w.menu.root.first)
	}
	if at.file == homeFile {
		v.Description = w.site.Description
	} else if at.file != notFoundFile {
		v.Breadcrumbs = append([]viewLink{{Title: "Home", URL: at.href(homeFile)}}, v.Breadcrumbs...)
	}
	return v
}

func linkTo(at place, e *entry) *viewLink {
	if e == nil {
		return nil
	}
	return &viewLink{Title: e.title, URL: e.address(at)}
}

func (w *website) renderPage(p *page) (string, error) {
	at := place{w.site, p.file}
	if p.RedirectTo != "" {
		return redirect(at.resolve(p.Page, p.RedirectTo)), nil
	}
	c, err := p.content()
	if err != nil {
		return "", err
	}
	if c.isDocument {
		return c.html, nil
	}
	v := w.newView(at, c.title, p.entry)
	v.Subtitle = plainLine(p.Subtitle)
	v.Description = cmp.Or(plainLine(p.Description), v.Subtitle, v.Description)
	v.Language = cmp.Or(p.FrontMatter.Text("lang"), v.Language)
	v.Heading, v.Content, v.Contents = template.HTML(c.heading), template.HTML(c.html), contents(c.headings)
	if p.isListed() {
		v.Markdown = at.href(llms.MarkdownPath(p.Page))
		if w.site.Origin != "" {
			v.Canonical = link.PageURL(w.site, p.Page)
		}
	}
	if strings.TrimSpace(c.html) == "" {
		if p.entry != nil && len(p.entry.children) > 0 {
			v.Content = template.HTML(cards(at, p.entry.children))
		} else if p.file == homeFile {
			v.Content = template.HTML(cards(at, w.menu.root.children))
		}
	}
	return w.layout.render(v)
}

// contents lists the two outermost levels of headings, if there is a choice among them.
func contents(headings []prose.Heading) (links []viewLink) {
	var open []int // the levels of the headings above
	for _, h := range headings {
		for len(open) > 0 && open[len(open)-1] >= h.Level {
			open = open[:len(open)-1]
		}
		if open = append(open, h.Level); len(open) <= 2 && h.ID != "" && h.Text != "" {
			links = append(links, viewLink{Title: h.Text, URL: "#" + url.PathEscape(h.ID), Nested: len(open) == 2})
		}
	}
	if len(links) < 2 {
		return nil
	}
	return links
}

func (w *website) renderHome() (string, error) {
	for _, p := range w.pages {
		if strings.EqualFold(p.file, "readme.html") {
			return w.renderPage(p)
		}
	}
	at := place{w.site, homeFile}
	v := w.newView(at, cmp.Or(w.site.Title, "Home"), nil)
	v.Subtitle, v.Content = w.site.Description, template.HTML(cards(at, w.menu.root.children))
	return w.layout.render(v)
}

func (w *website) renderNotFound() (string, error) {
	at := place{w.site, notFoundFile}
	v := w.newView(at, "Page not found", nil)
	v.Subtitle = "There is no page at this address. It may have moved."
	v.Content = template.HTML(`<p>Search for it, or start again from the <a href="` + html.EscapeString(at.href(homeFile)) + `">home page</a>.</p>`)
	return w.layout.render(v)
}

// redirect returns a page that sends its reader on, to the same fragment if scripts run.
func redirect(address string) string {
	return strings.ReplaceAll(`<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<title>Redirecting…</title>
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url={address}">
<p>This page has moved to <a href="{address}">{address}</a>.</p>
<script>{const to = document.links[0]; if (/^(https?|file):$/.test(to.protocol)) location.replace(to.hash ? to.href : to.href + location.hash)}</script>
</html>
`, "{address}", html.EscapeString(address))
}
