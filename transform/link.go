package transform

import (
	"net/url"
	"strings"

	"bindery/internal/config"
	"bindery/internal/diag"
	"bindery/internal/link"
	"bindery/internal/markdown"
	"bindery/internal/site"
	"bindery/internal/slug"
)

// resolveLinks gives every link of a chapter its address in the export.
func (b *binder) resolveLinks(c *chapter) {
	from := c.page
	if from == nil {
		from = &site.Page{URL: "/"}
	}
	var headings map[string]string
	for _, l := range c.draft.Links {
		destination := l.Destination
		if fragment, inPage := strings.CutPrefix(destination, "#"); inPage {
			if headings == nil {
				headings = c.anchorsByID()
			}
			if ruled, ok := link.ByRule(b.site, from, fragment); ok {
				destination = ruled
			} else if anchor := findAnchor(headings, fragment); anchor != "" {
				l.URL = "#" + anchor
				continue
			}
		}
		target := link.Resolve(b.site, from, destination)
		if anchors := b.anchors[target.Page]; anchors != nil && !l.IsImage {
			if anchor := findAnchor(anchors, target.Fragment); anchor != "" {
				l.URL = "#" + anchor
				continue
			}
		}
		if l.URL = target.URL; !link.IsAbsolute(l.URL) {
			b.log.WarnOnce(diag.Position{}, "the site does not say where it is served, so links are root-relative; set base_url in %s, or export with --base-url", config.FileName)
		}
	}
}

// indexAnchors lets the links of any chapter reach the headings of the others.
func (b *binder) indexAnchors(chapters []*chapter) {
	b.anchors = map[*site.Page]map[string]string{}
	for _, c := range chapters {
		if c.page != nil {
			b.anchors[c.page] = c.anchorsByID()
		}
	}
}

// anchorsByID maps each id by which the page's author can mean a heading to
// that heading's anchor in the book. The more exact kinds of id come first.
func (c *chapter) anchorsByID() map[string]string {
	anchors := map[string]string{}
	put := func(id, anchor string) {
		if _, taken := anchors[id]; !taken {
			anchors[id] = anchor
		}
	}
	for i, h := range c.draft.Headings {
		for _, id := range h.IDs {
			put(id, c.anchors[i])
		}
	}
	var github slug.Set
	var kramdown markdown.KramdownIDs
	for i, h := range c.draft.Headings {
		put(github.Unique(slug.GitHub(h.Text)), c.anchors[i])
		put(kramdown.Next(h.SourceText), c.anchors[i])
	}
	for i, h := range c.draft.Headings {
		put(slug.Make(h.Text), c.anchors[i])
	}
	put(slug.Make(c.node.Title), c.anchor)
	anchors[""] = c.anchor
	return anchors
}

func findAnchor(anchors map[string]string, fragment string) string {
	if decoded, err := url.PathUnescape(fragment); err == nil {
		fragment = decoded
	}
	if anchor, ok := anchors[fragment]; ok {
		return anchor
	}
	return anchors[strings.ToLower(fragment)]
}
