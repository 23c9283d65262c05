package plugins

import (
	"cmp"
	"slices"
	"strings"

	"bindery/internal/jekyll/content"
	"bindery/internal/jekyll/filters"
	"bindery/internal/value"
)

// addRedirects is jekyll-redirect-from.
func (s *Set) addRedirects() {
	var docs []*content.Document
	for _, c := range s.Site.Collections {
		if c.Output {
			docs = append(docs, c.Docs...)
		}
	}
	all := &value.Map{}
	for _, doc := range slices.Concat(docs, s.Site.Pages) {
		for _, from := range doc.FrontMatter.Strings("redirect_from") {
			if from = "/" + strings.TrimLeft(from, "/"); content.CleanURL(content.UnescapeURL(from)) != doc.URL {
				s.add(s.redirect(from, content.EscapeURL(doc.URL), all), "the redirect to "+doc.Path)
			}
		}
		if to := doc.FrontMatter.Strings("redirect_to"); len(to) > 0 && to[0] != "" {
			page := s.redirect(content.EscapeURL(doc.URL), to[0], all)
			page.Path, page.RelativePath = doc.Path, doc.RelativePath
			page.FrontMatter = value.Merge(doc.FrontMatter, page.FrontMatter)
			s.standIns[doc], s.Site.Documents = page, append(s.Site.Documents, page)
		}
	}
	if s.Site.Config.Map("redirect_from").Get("json") != false {
		s.addFile("redirects.json", func() string { return s.filter(all, "jsonify") })
	}
}

// redirect returns a page that leads from one URL to another, and notes both in
// all. The site's layout "redirect" makes it, if there is one.
func (s *Set) redirect(from, to string, all *value.Map) *content.Document {
	to = filters.Site{Origin: s.Site.Origin, BasePath: s.Site.BasePath}.AbsoluteURL(to)
	all.Set(from, to)
	page := &content.Document{
		Path: "redirect.html", RelativePath: "redirect.html", URL: content.CleanURL(content.UnescapeURL(from)), OutputExt: ".html",
		FrontMatter: value.MapOf("layout", "redirect", "sitemap", false, "permalink", from, "redirect", value.MapOf("from", from, "to", to)),
	}
	page.OutputExt = cmp.Or(content.ExtOfURL(page.URL), ".html")
	if s.Site.Layouts["redirect"] == nil {
		s.writers[page] = func() string { return s.redirectPage(to) }
	}
	return page
}

func (s *Set) redirectPage(to string) string {
	target := escape(to)
	return `<!DOCTYPE html>
<html lang="en-US">
<head>
<meta charset="utf-8">
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=` + target + `">
<link rel="canonical" href="` + target + `">
<title>Redirecting…</title>
<script>location.replace(` + s.scriptJSON(to) + `)</script>
</head>
<body>
<h1>Redirecting…</h1>
<a href="` + target + `">Click here if you are not redirected.</a>
</body>
</html>
`
}

// scriptJSON returns JSON that cannot end the script element around it.
func (s *Set) scriptJSON(v any) string {
	return strings.ReplaceAll(s.filter(v, "jsonify"), "<", `\u003c`)
}
