package plugins

import (
	"cmp"
	"slices"
	"strings"

	"bindery/internal/liquid"
	"bindery/internal/value"
)

// seo is what {% seo %} says of one page. Its texts are plain.
type seo struct {
	*Set
	out             xmlWriter
	page, paginator any

	headline, description string
	canonical, image      string
	published             string // empty for a page without a date
	author                any
}

func (s *Set) parseSEO(tag liquid.Tag) (liquid.Node, error) {
	hasTitle := !strings.Contains(strings.ToLower(tag.Markup), "title=false")
	return liquid.NodeFunc(func(c *liquid.Context) error {
		page, site := c.Get("page"), s.identity()
		x := &seo{
			Set: s, page: page, paginator: c.Get("paginator"),
			headline:    cmp.Or(s.plain(first(field(page, "title"))), site.title),
			description: cmp.Or(s.plain(summaryOf(page)), site.description),
			canonical:   cmp.Or(text(page, "canonical_url"), s.filter(field(page, "url"), "strip_index | absolute_url")),
			image:       s.imageOf(page),
			published:   s.timestamp(field(page, "date")),
			author:      s.authorOf(page),
		}
		if title := x.title(); hasTitle && title != "" {
			x.out.element("title", title)
			x.out.WriteString("\n")
		}
		x.writeOpenGraph()
		x.writeTwitter()
		x.writeAccounts()
		c.WriteString(x.out.String() + `<script type="application/ld+json">` + "\n" + s.scriptJSON(x.linkedData()) + "</script>\n")
		return nil
	}), nil
}

func (x *seo) title() string {
	site, title := x.identity(), x.headline
	switch motto := cmp.Or(site.tagline, site.description); {
	case site.title == "":
	case title != site.title:
		title += " | " + site.title
	case site.description != "":
		title += " | " + motto
	}
	if liquid.ToInt(field(x.paginator, "page")) > 1 {
		message := cmp.Or(x.Site.Config.Text("seo_paginator_message"), "Page %<current>s of %<total>s for ")
		numbers := strings.NewReplacer("%<current>s", text(x.paginator, "page"), "%<total>s", text(x.paginator, "total_pages"))
		title = numbers.Replace(message) + title
	}
	return title
}

func (x *seo) meta(kind, key, content string) {
	if content != "" {
		x.out.empty("meta", kind, key, "content", content)
		x.out.WriteString("\n")
	}
}

func (x *seo) link(relation, url string) {
	if url != "" {
		x.out.empty("link", "rel", relation, "href", url)
		x.out.WriteString("\n")
	}
}

func (x *seo) writeOpenGraph() {
	config := x.Site.Config
	locale := cmp.Or(text(x.page, "locale"), config.Text("locale"), text(x.page, "lang"), config.Text("lang"), "en_US")
	x.meta("name", "generator", "bindery")
	x.meta("property", "og:title", x.headline)
	x.meta("name", "author", nameOf(x.author))
	x.meta("property", "og:locale", strings.ReplaceAll(locale, "-", "_"))
	x.meta("name", "description", x.description)
	x.meta("property", "og:description", x.description)
	if x.Site.Origin != "" {
		x.link("canonical", x.canonical)
		x.meta("property", "og:url", x.canonical)
	}
	x.meta("property", "og:site_name", x.identity().title)
	x.meta("property", "og:image", x.image)
	for _, key := range [...]string{"height", "width", "alt"} {
		x.meta("property", "og:image:"+key, text(field(x.page, "image"), key))
	}
	if x.published == "" {
		x.meta("property", "og:type", "website")
	} else {
		x.meta("property", "og:type", "article")
		x.meta("property", "article:published_time", x.published)
	}
	x.link("prev", x.absolute(field(x.paginator, "previous_page_path")))
	x.link("next", x.absolute(field(x.paginator, "next_page_path")))
}

func (x *seo) writeTwitter() {
	account, card := x.Site.Config.Get("twitter"), "summary"
	if x.image != "" {
		card = cmp.Or(text(field(x.page, "twitter"), "card"), text(account, "card"), "summary_large_image")
	}
	x.meta("name", "twitter:card", card)
	x.meta("property", "twitter:image", x.image)
	x.meta("name", "twitter:image:alt", text(field(x.page, "image"), "alt"))
	x.meta("property", "twitter:title", x.headline)
	if account != nil {
		x.meta("name", "twitter:site", twitterHandle(text(account, "username")))
		x.meta("name", "twitter:creator", twitterHandle(cmp.Or(text(x.author, "twitter"), nameOf(x.author))))
	}
}

// writeAccounts writes what proves to other services who owns the site.
func (x *seo) writeAccounts() {
	config := x.Site.Config
	facebook, proofs := config.Map("facebook"), config.Map("webmaster_verifications")
	x.meta("property", "fb:admins", facebook.Text("admins"))
	x.meta("property", "article:publisher", facebook.Text("publisher"))
	x.meta("property", "fb:app_id", facebook.Text("app_id"))
	x.meta("name", "google-site-verification", cmp.Or(proofs.Text("google"), config.Text("google_site_verification")))
	x.meta("name", "msvalidate.01", proofs.Text("bing"))
	x.meta("name", "alexaVerifyID", proofs.Text("alexa"))
	x.meta("name", "yandex-verification", proofs.Text("yandex"))
	x.meta("name", "baidu-site-verification", proofs.Text("baidu"))
	x.meta("name", "facebook-domain-verification", proofs.Text("facebook"))
}

// linkedData describes the page in the terms of schema.org.
func (x *seo) linkedData() *value.Map {
	own, social := field(x.page, "seo"), x.Site.Config.Map("social")
	kind, name, links := "WebPage", text(own, "name"), field(own, "links")
	if url := strings.TrimSuffix(strings.TrimSuffix(text(x.page, "url"), "index.html"), "index.htm"); url == "/" || url == "/about/" {
		kind, name, links = "WebSite", cmp.Or(name, social.Text("name"), x.identity().title), first(links, social.Get("links"))
	} else if x.published != "" {
		kind = "BlogPosting"
	}
	kind = cmp.Or(text(own, "type"), kind)

	var author, subject, publisher any
	if name := nameOf(x.author); name != "" {
		author = thing("@type", cmp.Or(text(x.author, "type"), "Person"), "name", name, "url", text(x.author, "url"))
	}
	if kind == "BlogPosting" || kind == "CreativeWork" {
		subject = thing("@type", "WebPage", "@id", x.canonical)
	}
	if logo := x.Site.Config.Text("logo"); logo != "" {
		publisher = thing("@type", "Organization", "logo", thing("@type", "ImageObject", "url", x.absolute(logo)), "name", nameOf(x.author))
	}
	modified := x.timestamp(first(field(own, "date_modified"), field(x.page, "last_modified_at")))
	return thing(
		"@context", "https://schema.org", "@type", kind, "author", author,
		"dateModified", cmp.Or(modified, x.published), "datePublished", x.published,
		"description", x.description, "headline", x.headline, "image", x.linkedImage(), "mainEntityOfPage", subject,
		"name", name, "publisher", publisher, "sameAs", links, "url", x.canonical,
	)
}

func (x *seo) linkedImage() any {
	image, _ := field(x.page, "image").(*value.Map)
	if x.image == "" || image.Len() < 2 {
		return x.image
	}
	return thing("height", image.Get("height"), "width", image.Get("width"), "alt", image.Get("alt"), "url", x.image, "@type", "imageObject")
}

// thing returns a mapping of the alternating keys and values that are not empty.
func thing(pairs ...any) *value.Map {
	m := &value.Map{}
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] != nil && pair[1] != "" {
			m.Set(pair[0].(string), pair[1])
		}
	}
	return m
}
