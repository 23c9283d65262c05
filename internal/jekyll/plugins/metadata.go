package plugins

import (
	"cmp"
	"html"
	"strings"

	"bindery/internal/liquid"
	"bindery/internal/value"
)

// identity is what a site says of itself, as plain text.
type identity struct{ title, tagline, description string }

func (s *Set) readIdentity() identity {
	config := s.Site.Config
	return identity{s.plain(first(config.Get("title"), config.Get("name"))), s.plain(config.Get("tagline")), s.plain(config.Get("description"))}
}

// plain returns Markdown as one line of text.
func (s *Set) plain(source any) string {
	return html.UnescapeString(s.filter(source, "markdownify | strip_html | normalize_whitespace"))
}

// authorOf returns a page's author: a name, a mapping or nil. A name stands for
// its entry in _data/authors, if it has one.
func (s *Set) authorOf(page any) any {
	authors, _ := field(page, "authors").([]any)
	author := first(field(page, "author"), liquid.Index(authors, 0), s.Site.Config.Get("author"))
	if name, isName := author.(string); isName {
		return value.Merge(value.MapOf("name", name), s.Site.Data.Map("authors").Map(name))
	}
	return author
}

func nameOf(author any) string { return cmp.Or(text(author, "name"), value.Text(author)) }

// summaryOf renders the excerpt only for a page that has no description.
func summaryOf(page any) any {
	if description := field(page, "description"); liquid.Truthy(description) {
		return description
	}
	return first(field(page, "excerpt"))
}

// imageOf returns the address of a page's image, or "".
func (s *Set) imageOf(page any) string {
	image := field(page, "image")
	name := cmp.Or(value.Text(first(image)), text(image, "path"), text(image, "facebook"), text(image, "twitter"))
	if name == "" {
		return ""
	}
	return s.absolute(name)
}

func twitterHandle(name string) string {
	if name == "" {
		return ""
	}
	return "@" + strings.TrimPrefix(name, "@")
}
