package nav

import (
	"cmp"
	"slices"
	"strings"

	"bindery/internal/site"
)

// span is the pages of an entry and all below it: how many there are, and the
// route of the deepest folder that holds them all.
type span struct {
	folder string
	pages  int
}

func (s *span) include(other span) {
	if s.pages == 0 {
		s.folder = other.folder
	}
	for other.pages > 0 && s.folder != "" && !strings.HasPrefix(other.folder+"/", s.folder+"/") {
		s.folder, _ = cutLast(s.folder)
	}
	s.pages += other.pages
}

// findGroupPages serves the groups whose titles do not spell their folders.
// Such a group takes a page of its name in or beside the folder where its
// children turned out to be, or else that folder's index, unless other entries
// have pages there too.
func (r *resolver) findGroupPages() {
	if !slices.ContainsFunc(r.items, (*item).wantsGroupPage) || len(r.holders) == len(r.pages.site.Pages) {
		return
	}
	g := groupFinder{r, map[key]*site.Page{}, map[string]*site.Page{}, map[string]int{}}
	ranks := map[string]int{}
	for _, p := range r.pages.all() {
		if r.holders[p.Page] != nil {
			g.count(p.Page)
			continue
		}
		folder, name := cutLast(p.routes[0])
		for _, k := range []key{{folder, name}, {folder, p.foldedTitle()}} {
			g.named[k] = cmp.Or(g.named[k], p.Page)
		}
		if best, ok := ranks[p.routes[0]]; !ok || p.indexRank < best {
			g.byRoute[p.routes[0]], ranks[p.routes[0]] = p.Page, p.indexRank
		}
	}
	for _, section := range r.sections {
		g.visit(section)
	}
}

func (it *item) wantsGroupPage() bool { return !it.settled && it.target.path == "" && it.isGroup() }

type groupFinder struct {
	*resolver
	named   map[key]*site.Page    // free pages by folder and name or title
	byRoute map[string]*site.Page // free pages; an index has its folder's route
	held    map[string]int        // how many pages in and under each folder have a holder
}

func (g *groupFinder) count(page *site.Page) {
	for folder := g.pages.folderOf(page.Path); folder != ""; folder, _ = cutLast(folder) {
		g.held[folder]++
	}
}

// visit serves inner groups first, as they are nearer to the pages.
func (g *groupFinder) visit(it *item) (s span) {
	for _, child := range it.children {
		s.include(g.visit(child))
	}
	if s.pages > 0 && it.wantsGroupPage() {
		if page := g.pageFor(it, s); page != nil {
			g.hold(it, page)
			g.count(page)
		}
	}
	if it.page != nil {
		s.include(span{g.pages.folderOf(it.page.Path), 1})
	}
	return s
}

func (g *groupFinder) pageFor(it *item, children span) *site.Page {
	above, _ := cutLast(children.folder)
	var candidates []*site.Page
	if it.name != "" {
		candidates = append(candidates, g.named[key{children.folder, it.name}], g.named[key{above, it.name}])
	}
	if children.folder != "" && g.held[children.folder] == children.pages {
		candidates = append(candidates, g.byRoute[children.folder])
	}
	for _, page := range candidates {
		if page != nil && g.holders[page] == nil {
			return page
		}
	}
	return nil
}
