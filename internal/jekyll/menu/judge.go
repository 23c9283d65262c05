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

// isNavigation judges the data file that r has read into entries.
func (r *reader) isNavigation(entries []site.Entry, likelyName bool, pages *pageNames) bool {
	ends := leaves(entries)
	nested := slices.ContainsFunc(entries, func(e site.Entry) bool { return len(e.Children) > 0 })
	// Entries of a menu have an icon or the like at most; those of a database say more.
	database := r.records > 0 && r.details >= r.records && (!nested || r.details >= 2*r.records)
	if likelyName {
		return !database || pages.count(ends) > 0
	}
	if database || !nested && !slices.ContainsFunc(ends, func(e *site.Entry) bool { return e.Target != "" }) {
		return false
	}
	found := pages.count(ends)
	return 2*found > len(ends) && 3*found >= len(pages.site.Documents)-len(pages.site.Posts)
}

// pageNames tells roughly which entries name a page. It reads the pages only
// when it is first asked.
type pageNames struct {
	site  *content.Site
	slugs map[string]int // how many pages go by each
}

// count returns the number of pages that entries name.
func (p *pageNames) count(entries []*site.Entry) (found int) {
	if p.slugs == nil {
		p.slugs = map[string]int{}
		for _, d := range p.site.Documents {
			names := []string{lastName(d.Path), lastName(d.URL), slug.Make(d.FrontMatter.Text("title"))}
			slices.Sort(names)
			for _, name := range slices.Compact(names) {
				p.slugs[name]++
			}
		}
	}
	used := map[string]int{}
	for _, e := range entries {
		name := slug.Make(cmp.Or(e.ID, e.Title))
		if e.Target != "" {
			name = lastName(e.Target)
		}
		foreign := isExternal(e.Target) && (p.site.Origin == "" || !strings.HasPrefix(e.Target, p.site.Origin))
		if !foreign && used[name] < p.slugs[name] {
			used[name]++
			found++
		}
	}
	return found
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
