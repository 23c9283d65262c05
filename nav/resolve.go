package nav

import (
	"cmp"
	"path"

	"bindery/internal/outline"
	"bindery/internal/site"
	"bindery/internal/slug"
)

// item is an entry on its way to a page.
type item struct {
	*site.Entry
	order    int // its place in the menu
	parent   *item
	children []*item
	target   target

	name   string // the route that the entry is looked up by; empty if it is not
	folder string // the route that it and its ancestors spell, where its children are expected
	home   string // the route of its target, which is such a place too

	page    *site.Page // the page it holds
	rival   *site.Page // a page that matched as well as that one
	link    string     // where it leads if that is no page
	repeats *site.Page // the page it means, which another entry holds
	wanted  *site.Page // a far-away match that another entry holds
	settled bool       // it needs no further lookup and no warning
}

func (it *item) shownPage() *site.Page { return cmp.Or(it.page, it.repeats) }

// isGroup reports whether the entry has children that may be pages.
func (it *item) isGroup() bool {
	for _, child := range it.children {
		if !child.target.isAnchor() {
			return true
		}
	}
	return false
}

func (it *item) isBelow(ancestor *item) bool {
	for a := it.parent; a != nil; a = a.parent {
		if a == ancestor {
			return true
		}
	}
	return false
}

// resolver finds the pages of one menu.
type resolver struct {
	pages    *catalog
	menu     site.Menu
	sections []*item
	items    []*item // parents before their children
	holders  map[*site.Page]*item
}

// resolve gives out pages from the strongest kind of match to the weakest, so
// that the outcome does not depend on the order of the entries.
func resolve(pages *catalog, menu site.Menu) *resolver {
	r := &resolver{pages: pages, menu: menu, holders: map[*site.Page]*item{}}
	r.sections = r.add(menu.Entries, nil, nil)
	r.locateTargets()
	r.holdTargets(false)
	r.nameItems()
	r.match(inOwnFolder)
	r.holdTargets(true)
	for _, s := range []step{inFolderOfThatName, underAncestor, anywhere, byTitleUnderAncestor, byTitle} {
		r.match(s)
	}
	r.findGroupPages()
	return r
}

// add appends the items of entries to siblings. A group with neither title nor
// page cannot have a heading, so its children take its place.
func (r *resolver) add(entries []site.Entry, parent *item, siblings []*item) []*item {
	for i := range entries {
		e := &entries[i]
		if e.Title == "" && e.ID == "" && e.Target == "" {
			siblings = r.add(e.Children, parent, siblings)
			continue
		}
		it := &item{Entry: e, order: len(r.items), parent: parent, target: parseTarget(r.pages.site, e.Target)}
		r.items = append(r.items, it)
		it.children = r.add(e.Children, it, nil)
		siblings = append(siblings, it)
	}
	return siblings
}

func (r *resolver) hold(it *item, page *site.Page) {
	it.page, it.settled = page, true
	r.holders[page] = it
}

// holdTargets gives entries the pages that their targets name: those that
// point at a whole page, or later those that point into one.
func (r *resolver) holdTargets(fragments bool) {
	for _, it := range r.items {
		page := it.target.page
		if page == nil || it.target.hasFragment != fragments {
			continue
		}
		it.settled = true
		switch holder := r.holders[page]; {
		case holder == nil && fragments && it.parent.isContentsOf(page):
			r.hold(it.parent, page)
		case holder == nil:
			r.hold(it, page)
		case !fragments && it.isBelow(holder) && !holder.isNamedFor(page):
			// The group only links to one of its pages for want of its own.
			holder.page = nil
			r.hold(it, page)
		default:
			it.repeats = page
		}
	}
}

// isContentsOf reports whether the entry has no page and all its children
// point into this one.
func (it *item) isContentsOf(page *site.Page) bool {
	if it == nil || it.settled {
		return false
	}
	for _, child := range it.children {
		if child.target.page != page {
			return false
		}
	}
	return true
}

// isNamedFor reports whether page is the group's own: an index, the file
// beside its children's folder, or one of its name.
func (it *item) isNamedFor(page *site.Page) bool {
	last := it.children[len(it.children)-1].target.page
	if last != nil && path.Dir(last.Path) == withoutExtension(page.Path) {
		return true
	}
	return it.Title == "" || outline.IndexRank(page.Path) >= 0 ||
		slug.SameWords(it.Title, outline.Stem(page.Path)) || slug.SameWords(it.Title, outline.Title(page))
}

// nameItems prepares the lookup by name of what no target has settled.
func (r *resolver) nameItems() {
	for _, it := range r.items {
		if it.settled && len(it.children) == 0 {
			continue
		}
		name := it.ownRoute()
		it.folder = name
		if it.parent != nil {
			it.folder = join(it.parent.folder, name)
		}
		switch {
		case it.target.page != nil:
			it.home = r.pages.routeOf(it.target.page.Path)
		case it.settled:
		case it.target.path != "":
			it.name = route(it.target.path)
		case it.target.isAnchor() && !it.isGroup():
			it.settled = true
		default:
			it.name = name
		}
	}
}

func (it *item) ownRoute() string {
	if it.ID != "" {
		return route(it.ID)
	}
	return fold(it.Title)
}
