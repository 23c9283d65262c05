package menu

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/outline"
	"bindery/internal/site"
	"bindery/internal/suggest"
	"bindery/internal/value"
)

// externalLinksKey is the setting that adds links to this navigation.
const externalLinksKey = "nav_external_links"

// fromFrontMatter reads the navigation that pages declare themselves, as the
// Just the Docs theme defines it: pages first, then external links, then each
// collection that the theme's settings name.
func fromFrontMatter(c *content.Site, hasRivals bool) []site.Entry {
	if !declaresNavigation(c, hasRivals) {
		return nil
	}
	fold := c.Config.Text("nav_sort") == "case_insensitive"
	entries := arrange(c, c.Pages, fold)
	sections := collectionSections(c, fold)
	if len(entries) == 0 && len(sections) == 1 {
		entries, sections = sections[0].Children, nil
	}
	links, _ := c.Config.Get(externalLinksKey).([]any)
	for _, link := range links {
		if m, _ := link.(*value.Map); m.Text("url") != "" {
			entries = append(entries, site.Entry{At: diag.Position{File: configFiles[0]}, Title: outline.PlainText(m.Text("title")), Target: m.Text("url")})
		}
	}
	return append(entries, sections...)
}

// declaresNavigation is wary where the site has other menus: this one reaches
// every page with a title, so a stray `parent` key would outdo them all.
func declaresNavigation(c *content.Site, hasRivals bool) bool {
	ordered, nested := 0, 0
	for _, d := range c.Documents {
		if d.FrontMatter.Get("nav_order") != nil {
			ordered++
		} else if d.FrontMatter.Text("parent") != "" || d.FrontMatter.Get("nav_exclude") != nil {
			nested++
		}
	}
	themed := strings.Contains(c.Config.Text("theme")+c.Config.Text("remote_theme"), "just-the-docs") || c.Config.Get("just_the_docs") != nil
	if !hasRivals {
		return themed || ordered+nested > 0
	}
	return themed && ordered+nested > 0 || ordered > 0 && 2*(ordered+nested) >= len(c.Documents)-len(c.Posts)
}

// collectionSections returns a section for each collection in the theme's
// settings or, without any, for each whose pages declare their place.
func collectionSections(c *content.Site, fold bool) (sections []site.Entry) {
	settings := c.Config.Map("just_the_docs").Map("collections").Clone()
	byLabel, configured := map[string][]*content.Document{}, settings.Len() > 0
	for _, collection := range c.Collections {
		byLabel[collection.Label] = collection.Docs
		if !configured && slices.ContainsFunc(collection.Docs, declaresPlace) {
			settings.Set(collection.Label, nil)
		}
	}
	for label := range settings.All() {
		options := settings.Map(label)
		if children := arrange(c, byLabel[label], fold); len(children) > 0 && options.Get("nav_exclude") != true {
			title := cmp.Or(outline.PlainText(options.Text("name")), outline.Humanize(label))
			sections = append(sections, site.Entry{At: diag.Position{File: configFiles[0]}, Title: title, Children: children})
		}
	}
	return sections
}

func declaresPlace(d *content.Document) bool {
	return d.FrontMatter.Get("nav_order") != nil || d.FrontMatter.Text("parent") != ""
}

// page is a document with its place in the navigation.
type page struct {
	*content.Document
	title, parent string
	order         order
	placed        bool
}

// order sorts numbers before strings, and `nav_order` before titles.
type order struct {
	class  int
	number float64
	text   string
}

func orderOf(frontMatter *value.Map, fold bool) order {
	o, v := order{}, frontMatter.Get("nav_order")
	if v == nil {
		o.class, v = 2, frontMatter.Get("title")
	}
	switch v := v.(type) {
	case int:
		o.number = float64(v)
	case float64:
		o.number = v
	default:
		o.class++
		if o.text = value.Text(v); fold {
			o.text = strings.ToLower(o.text)
		}
	}
	return o
}

func (o order) compare(other order) int {
	return cmp.Or(o.class-other.class, cmp.Compare(o.number, other.number), strings.Compare(o.text, other.text))
}

// lineage is what a page says of the pages above it, by their titles. If it
// names only its parent, the nearest folder that has such a page tells which.
type lineage struct{ parent, grandparent, ancestor, folder string }

// namesake is a title in a folder.
type namesake struct{ title, folder string }

func (p *page) lineage(exists map[namesake]bool) lineage {
	if p.parent == "" {
		return lineage{}
	}
	l := lineage{parent: p.parent, grandparent: p.FrontMatter.Text("grand_parent"), ancestor: p.FrontMatter.Text("ancestor")}
	if l.grandparent != "" || l.ancestor != "" || p.parent == p.title {
		return l
	}
	for folder := path.Dir(p.Path); folder != "." && l.folder == ""; folder = path.Dir(folder) {
		if exists[namesake{p.parent, folder}] {
			l.folder = folder
		}
	}
	return l
}

// family places the pages of one collection, or those outside any.
type family struct {
	site     *content.Site
	waiting  map[lineage][]*page // the pages that have no place yet, in order
	above    []string            // the titles from the top down to the current page
	searches int                 // for the nearest title, so far
}

func arrange(c *content.Site, docs []*content.Document, fold bool) []site.Entry {
	var pages []*page
	exists := map[namesake]bool{}
	for _, d := range docs {
		if title := d.FrontMatter.Text("title"); title != "" && d.Output() && d.OutputExt == ".html" {
			pages = append(pages, &page{Document: d, title: title, parent: d.FrontMatter.Text("parent"), order: orderOf(d.FrontMatter, fold)})
			exists[namesake{title, path.Dir(d.Path)}] = true
		}
	}
	slices.SortStableFunc(pages, func(a, b *page) int { return a.order.compare(b.order) })

	f := family{site: c, waiting: map[lineage][]*page{}}
	for _, p := range pages {
		l := p.lineage(exists)
		f.waiting[l] = append(f.waiting[l], p)
	}
	entries := f.place(f.waiting[lineage{}])
	return append(entries, f.adopt(pages)...)
}

// place returns the entries of sibling pages. An excluded page takes its
// children with it.
func (f *family) place(siblings []*page) (entries []site.Entry) {
	for _, p := range siblings {
		if p.placed {
			continue
		}
		p.placed = true
		children := f.childrenOf(p)
		f.above = append(f.above, p.title)
		e := site.Entry{At: diag.Position{File: p.Path, Line: 1}, Target: p.Path, Children: f.place(children)}
		f.above = f.above[:len(f.above)-1]
		if p.FrontMatter.Get("nav_exclude") != true {
			entries = append(entries, e)
		}
	}
	return entries
}

// maxAncestors bounds how far up `ancestor` is looked for.
const maxAncestors = 16

func (f *family) childrenOf(p *page) (children []*page) {
	ancestors := append([]string{"", p.title}, f.above[max(0, len(f.above)-maxAncestors):]...)
	take := func(l lineage) {
		children = append(children, f.waiting[l]...)
		delete(f.waiting, l)
	}
	take(lineage{parent: p.title, folder: path.Dir(p.Path)})
	for _, ancestor := range ancestors {
		take(lineage{parent: p.title, ancestor: ancestor})
		take(lineage{parent: p.title, grandparent: p.parent, ancestor: ancestor})
	}
	slices.SortStableFunc(children, func(a, b *page) int { return a.order.compare(b.order) })
	if direction := p.FrontMatter.Text("child_nav_order"); direction == "desc" || direction == "reversed" {
		slices.Reverse(children)
	}
	return children
}

// adopt gives the pages whose parent does not exist a heading of that name.
// The theme would hide them, but they are on the site all the same.
func (f *family) adopt(pages []*page) (groups []site.Entry) {
	unplaced := map[string]bool{}
	for _, p := range pages {
		unplaced[p.title] = unplaced[p.title] || !p.placed
	}
	index, titles := map[string]int{}, slices.Sorted(maps.Keys(unplaced))
	// Pages whose parent is an orphan too wait for it, unless they form a cycle.
	for _, cycles := range []bool{false, true} {
		for _, p := range pages {
			if p.placed || unplaced[p.parent] && !cycles {
				continue
			}
			if _, ok := index[p.parent]; !ok {
				index[p.parent] = len(groups)
				groups = append(groups, site.Entry{At: diag.Position{File: p.Path, Line: 1}, Title: outline.PlainText(p.parent)})
			}
			group := &groups[index[p.parent]]
			for _, e := range f.place([]*page{p}) {
				e.Warnings = []diag.Diagnostic{f.explainOrphan(p, titles)}
				group.Children = append(group.Children, e)
			}
		}
	}
	return slices.DeleteFunc(groups, func(e site.Entry) bool { return len(e.Children) == 0 })
}

// explainOrphan warns of a page that has found no parent among the sorted titles.
func (f *family) explainOrphan(p *page, titles []string) diag.Diagnostic {
	at := f.site.KeyPosition(p.Path, "parent")
	if _, exists := slices.BinarySearch(titles, p.parent); exists {
		return diag.General.Warningf(at, "no page titled %q can be this page's parent; correct grand_parent or ancestor, and look for pages that are each other's parent", p.parent)
	}
	advice := "name the title of a page in the same collection"
	if f.searches++; f.searches <= maxSearches {
		if nearest := suggest.Nearest(p.parent, titles); nearest != "" {
			advice = fmt.Sprintf("did you mean %q?", nearest)
		}
	}
	return diag.General.Warningf(at, "no page is titled %q, so the site's navigation leaves this one out; %s", p.parent, advice)
}

// maxSearches keeps thousands of orphans cheap: only the first get a suggestion.
const maxSearches = 100
