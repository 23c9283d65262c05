package nav

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"bindery/internal/outline"
	"bindery/internal/slug"
	"bindery/internal/suggest"
)

func tieMessage(it *item) string {
	if it.rival == nil {
		return ""
	}
	return fmt.Sprintf("%q matches both %s and %s; the first is used; give the entry a url to choose", it.label(), it.page.Path, it.rival.Path)
}

func (it *item) label() string { return cmp.Or(it.Title, it.ID, it.Target) }

// The search for nearest names compares with every page while a budget of
// comparisons lasts, and from then on only with a name's alphabetical
// neighbours, so that thousands of missing pages stay cheap.
const (
	comparisonBudget = 20_000
	neighbours       = 2
)

// missingPages words the warnings about entries without a page.
type missingPages struct {
	*resolver
	pools  []namePool // unlisted pages, the likelier meaning, and then listed ones
	budget int
}

type namePool struct {
	names []string // sorted
	paths map[string]string
}

func newMissingPages(r *resolver) *missingPages {
	return &missingPages{resolver: r, budget: comparisonBudget}
}

// message returns "" for an entry that lacks nothing. A group needs no page.
func (m *missingPages) message(it *item) string {
	if it.settled || it.target.path == "" && it.isGroup() {
		return ""
	}
	name, tried, advice := slug.Make(cmp.Or(it.ID, it.Title)), "", "add the page, or give the entry its url"
	if it.target.path != "" {
		name, advice = pageName(strings.TrimRight(it.target.path, "/")), "correct the target, or remove the entry"
		tried = it.target.path + " as a URL and as a source path"
	} else {
		tried = m.placesTried(it, name)
	}
	hint := ""
	if it.wanted != nil {
		hint = fmt.Sprintf("; %s belongs to the entry on line %d", it.wanted.Path, m.holders[it.wanted].At.Line)
	} else if i := slices.IndexFunc(m.pages.site.Unpublished, func(file string) bool { return pageName(file) == name }); i >= 0 {
		hint, advice = "; "+m.pages.site.Unpublished[i]+" is not published", "publish it, or remove the entry"
	} else if nearest := m.nearest(name); nearest != "" {
		hint = "; the nearest is " + nearest
	}
	return fmt.Sprintf("no page for %q (tried %s)%s; %s", it.label(), tried, hint, advice)
}

func (m *missingPages) placesTried(it *item, name string) string {
	if name == "" {
		return "page titles"
	}
	own, section := name, ""
	for a := it.parent; a != nil; a = a.parent {
		section = slug.Make(cmp.Or(a.ID, a.Title))
		own = join(section, own)
	}
	s := m.pages.site
	own = path.Join(s.ContentDir, own)
	places := []string{own + ".md", own + "/index.md"}
	if section != "" {
		places = append(places, path.Join(s.ContentDir, section, "**", name+".md"))
	}
	if len(s.Config.ContentDirs) == 0 {
		places = append(places, "**/"+name+".md")
	}
	for _, glob := range s.Config.ContentDirs {
		places = append(places, path.Join(glob, "**", name+".md"))
	}
	return strings.Join(places, ", ") + " and page titles"
}

// pageName is the slug that a file goes by, its folder's if it is an index.
func pageName(file string) string {
	if outline.IndexRank(file) >= 0 {
		return slug.Make(path.Base(path.Dir(file)))
	}
	return slug.Make(outline.Stem(file))
}

// nearest returns the path of the page whose name is most like name, or "".
func (m *missingPages) nearest(name string) string {
	if m.pools == nil {
		m.pools = []namePool{m.pool(false), m.pool(true)}
	}
	for _, pool := range m.pools {
		names := pool.names
		if m.budget <= 0 {
			i, _ := slices.BinarySearch(names, name)
			names = names[max(i-neighbours, 0):min(i+neighbours, len(names))]
		}
		m.budget -= len(names)
		if near := suggest.Nearest(name, names); near != "" {
			return pool.paths[near]
		}
	}
	return ""
}

func (m *missingPages) pool(listed bool) namePool {
	pool := namePool{paths: map[string]string{}}
	for _, p := range m.pages.site.Pages {
		if listed != (m.holders[p] != nil) {
			continue
		}
		if name := pageName(p.Path); name != "" && pool.paths[name] == "" {
			pool.names, pool.paths[name] = append(pool.names, name), p.Path
		}
	}
	slices.Sort(pool.names)
	return pool
}
