package menu

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"bindery/internal/jekyll/content"
	"bindery/internal/outline"
	"bindery/internal/site"
	"bindery/internal/slug"
)

var (
	navigationWords = []string{"navigation", "sidebar", "toc", "summary", "outline", "navbar", "navlink", "navitem", "menubar", "menuitem"}

	// chromeWords name the menus around a page rather than the site's contents.
	chromeWords = []string{"main", "primary", "secondary", "top", "header", "footer", "bottom", "mobile", "social"}
)

// isNavigationWord also knows plurals and compounds such as "sidenav".
func isNavigationWord(word string) bool {
	one := strings.TrimSuffix(word, "s")
	return word == "contents" || slices.Contains(navigationWords, one) ||
		strings.HasSuffix(one, "nav") || strings.HasSuffix(one, "menu")
}

func words(name string) []string { return strings.Split(slug.Make(name), "-") }

// nameLikeness tells how surely a data file's name means navigation: 2 if it
// says nothing else, 1 if it says so among other things, else 0.
func nameLikeness(file string) int {
	parts := words(strings.TrimSuffix(file, path.Ext(file)))
	switch {
	case !slices.ContainsFunc(parts, isNavigationWord):
		return 0
	case len(parts) == 1:
		return 2
	}
	return 1
}

// namesMenu reports whether a key or title only says which menu a list is, and
// so is no heading for it.
func namesMenu(name string) bool {
	parts := words(name)
	filler := []string{"table", "of", "site", "docs", "side", "left", "right", "links", "items", "pages", "dropdowns"}
	telling := func(w string) bool { return isNavigationWord(w) || slices.Contains(chromeWords, w) }
	return slices.ContainsFunc(parts, telling) &&
		!slices.ContainsFunc(parts, func(w string) bool { return !telling(w) && !slices.Contains(filler, w) })
}

// isNavigation judges a data file by its entries and by details, the number of
// their fields that say nothing of titles, targets or children.
func isNavigation(entries []site.Entry, details int, likelyName bool, pages *pageNames) bool {
	ends := leaves(entries)
	nested := slices.ContainsFunc(entries, func(e site.Entry) bool { return len(e.Children) > 0 })
	records := details >= len(ends) && (!nested || details >= 2*len(ends))
	if likelyName {
		return !records || slices.ContainsFunc(ends, pages.has)
	}
	if records || !nested && !slices.ContainsFunc(ends, func(e *site.Entry) bool { return e.Target != "" }) {
		return false
	}
	found := 0
	for _, leaf := range ends {
		if pages.has(leaf) {
			found++
		}
	}
	return 2*found > len(ends) && 3*found >= len(pages.site.Documents)-len(pages.site.Posts)
}

// pageNames tells roughly whether an entry names a page. It reads the pages
// only when it is first asked.
type pageNames struct {
	site  *content.Site
	slugs map[string]bool
}

func (p *pageNames) has(e *site.Entry) bool {
	if p.slugs == nil {
		p.slugs = map[string]bool{}
		for _, d := range p.site.Documents {
			p.slugs[lastName(d.Path)] = true
			p.slugs[lastName(d.URL)] = true
			p.slugs[slug.Make(d.FrontMatter.Text("title"))] = true
		}
	}
	switch {
	case isExternal(e.Target) && (p.site.Origin == "" || !strings.HasPrefix(e.Target, p.site.Origin)):
		return false
	case e.Target != "":
		return p.slugs[lastName(e.Target)]
	}
	name := slug.Make(cmp.Or(e.ID, e.Title))
	return name != "" && p.slugs[name]
}

func lastName(target string) string {
	target, _, _ = strings.Cut(target, "#")
	if outline.IndexRank(target) >= 0 {
		target = path.Dir(target)
	}
	return slug.Make(outline.Stem(strings.TrimRight(target, "/")))
}

func isExternal(target string) bool {
	return strings.Contains(target, "://") || strings.HasPrefix(target, "//") || strings.HasPrefix(target, "mailto:")
}

// leaves returns the entries without children, at any depth.
func leaves(entries []site.Entry) (all []*site.Entry) {
	for i := range entries {
		if e := &entries[i]; len(e.Children) == 0 {
			all = append(all, e)
		} else {
			all = append(all, leaves(e.Children)...)
		}
	}
	return all
}
