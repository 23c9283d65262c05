package plugins

import (
	"cmp"
	"html"
	"path"
	"slices"
	"strings"

	"bindery/internal/jekyll/content"
	"bindery/internal/liquid"
	"bindery/internal/value"
)

// feed is one Atom file of jekyll-feed.
type feed struct {
	path          string
	collection    *content.Collection
	category, tag string // empty for all
}

func (s *Set) addFeeds() {
	config := s.Site.Config.Map("feed")
	var feeds []feed
	for _, c := range s.Site.Collections {
		settings, isNamed := config.Map("collections").Lookup(c.Label)
		own, _ := settings.(*value.Map)
		folder, categories := path.Join("feed", c.Label), own.Strings("categories")
		switch {
		case c.Label == "posts":
			folder, categories = "feed", append(categories, config.Strings("categories")...)
			feeds = append(feeds, feed{path: s.postsFeedPath(), collection: c})
			feeds = append(feeds, tagFeeds(c, config)...)
		case isNamed || slices.Contains(config.Strings("collections"), c.Label):
			feeds = append(feeds, feed{path: cmp.Or(own.Text("path"), folder+".xml"), collection: c})
		}
		for _, category := range categories {
			feeds = append(feeds, feed{path: path.Join(folder, category+".xml"), collection: c, category: category})
		}
	}
	for _, f := range feeds {
		s.addFile(f.path, func() string { return s.atom(f) })
	}
}

func (s *Set) postsFeedPath() string {
	config := s.Site.Config.Map("feed")
	return cmp.Or(config.Map("collections").Map("posts").Text("path"), config.Text("path"), "feed.xml")
}

func tagFeeds(posts *content.Collection, config *value.Map) (feeds []feed) {
	if !liquid.Truthy(config.Get("tags")) {
		return nil
	}
	settings := config.Map("tags")
	tags := settings.Strings("only")
	if tags == nil {
		for _, post := range posts.Docs {
			tags = append(tags, post.FrontMatter.Strings("tags")...)
		}
	}
	slices.Sort(tags)
	for _, tag := range slices.Compact(tags) {
		isFileName := strings.Trim(strings.ToLower(tag), "abcdefghijklmnopqrstuvwxyz0123456789_") == ""
		if isFileName && !slices.Contains(settings.Strings("except"), tag) {
			feeds = append(feeds, feed{path: cmp.Or(settings.Text("path"), "feed/by_tag/") + tag + ".xml", collection: posts, tag: tag})
		}
	}
	return feeds
}

// entries returns the feed's newest documents.
func (f feed) entries(limit int) []*content.Document {
	docs := slices.DeleteFunc(slices.Clone(f.collection.Docs), func(doc *content.Document) bool {
		lacks := func(key, name string) bool { return name != "" && !slices.Contains(doc.FrontMatter.Strings(key), name) }
		return lacks("categories", f.category) || lacks("tags", f.tag)
	})
	slices.SortStableFunc(docs, func(a, b *content.Document) int { return a.Date.Compare(b.Date) })
	slices.Reverse(docs)
	return docs[:max(0, min(limit, len(docs)))]
}

func (s *Set) atom(f feed) string {
	config := s.Site.Config
	self, title := s.absolute(f.path), cmp.Or(config.Text("title"), config.Text("name"))
	if f.collection.Label != "posts" {
		title += " | " + s.filter(f.collection.Label, "capitalize")
	}
	if f.category != "" {
		title += " | " + s.filter(f.category, "capitalize")
	}
	var out xmlWriter
	out.WriteString(`<?xml version="1.0" encoding="utf-8"?>`)
	if s.hasSource("feed.xslt.xml") {
		out.stylesheet("text/xml", s.absolute("feed.xslt.xml"))
	}
	out.open("feed", "xmlns", "http://www.w3.org/2005/Atom", "xml:lang", config.Text("lang"))
	out.element("generator", "bindery")
	out.empty("link", "href", self, "rel", "self", "type", "application/atom+xml")
	out.empty("link", "href", s.absolute("/"), "rel", "alternate", "type", "text/html", "hreflang", config.Text("lang"))
	out.element("updated", s.timestamp(s.Site.Time))
	out.element("id", self)
	out.element("title", s.filter(title, "smartify"), "type", "html")
	out.element("subtitle", config.Text("description"))
	if author := config.Get("author"); author != nil {
		writeAuthor(&out, author)
	}
	for _, doc := range f.entries(liquid.ToInt(first(config.Map("feed").Get("posts_limit"), 10))) {
		s.writeEntry(&out, doc)
	}
	out.close("feed")
	return out.String()
}

func (s *Set) writeEntry(out *xmlWriter, doc *content.Document) {
	post, address := s.drop(doc), s.address(doc)
	title := s.filter(field(post, "title"), "smartify | strip_html | normalize_whitespace")
	out.open("entry", "xml:lang", text(post, "lang"))
	out.element("title", title, "type", "html")
	out.empty("link", "href", address, "rel", "alternate", "type", "text/html", "title", html.UnescapeString(title))
	out.element("published", s.timestamp(doc.Date))
	out.element("updated", s.timestamp(first(field(post, "last_modified_at"), doc.Date)))
	out.element("id", s.absolute(field(post, "id")))
	if first(doc.FrontMatter.Map("feed").Get("excerpt_only"), s.Site.Config.Map("feed").Get("excerpt_only")) == nil {
		out.verbatim("content", strings.TrimSpace(text(post, "content")), "type", "html", "xml:base", address)
	}
	writeAuthor(out, s.authorOf(post))
	for _, term := range slices.Concat(doc.FrontMatter.Strings("categories"), doc.FrontMatter.Strings("tags")) {
		out.empty("category", "term", term)
	}
	if summary := s.filter(summaryOf(post), "strip_html | normalize_whitespace"); summary != "" {
		out.verbatim("summary", summary, "type", "html")
	}
	if image := s.imageOf(post); image != "" {
		const media = "http://search.yahoo.com/mrss/"
		out.empty("media:thumbnail", "xmlns:media", media, "url", image)
		out.empty("media:content", "medium", "image", "url", image, "xmlns:media", media)
	}
	out.close("entry")
}

func writeAuthor(out *xmlWriter, author any) {
	out.open("author")
	out.open("name")
	out.WriteString(escape(nameOf(author)))
	out.close("name")
	out.element("email", text(author, "email"))
	out.element("uri", text(author, "uri"))
	out.close("author")
}

func (s *Set) parseFeedMeta(liquid.Tag) (liquid.Node, error) {
	return liquid.NodeFunc(func(c *liquid.Context) error {
		var out xmlWriter
		out.empty("link", "type", "application/atom+xml", "rel", "alternate", "href", s.absolute(s.postsFeedPath()),
			"title", cmp.Or(s.Site.Config.Text("title"), s.Site.Config.Text("name")))
		c.WriteString(out.String())
		return nil
	}), nil
}
