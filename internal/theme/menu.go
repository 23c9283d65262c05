package theme

import (
	"bindery/internal/site"
	"bindery/nav"
)

// menu is the navigation tree with what a page needs to find its place in it.
type menu struct {
	root   *entry
	size   int
	byPage map[*site.Page]*entry
}

// entry is a line of the sidebar: a page, a group, both, or a link to elsewhere.
type entry struct {
	title string
	page  *site.Page // nil for a group without one
	file  string     // of page
	url   string     // of a link to something other than a page

	parent         *entry
	position       int // among its parent's children
	children       []*entry
	first          *entry // the first entry with a page, at or below this one
	previous, next *entry // the pages in reading order
}

func newMenu(s *site.Site, tree *nav.Tree) *menu {
	m := &menu{root: &entry{}, byPage: map[*site.Page]*entry{}}
	var last *entry
	var add func(parent *entry, nodes []*nav.Node)
	add = func(parent *entry, nodes []*nav.Node) {
		for i, node := range nodes {
			e := &entry{title: node.Title, page: s.PageByPath(node.Path), url: node.URL, parent: parent, position: i}
			parent.children = append(parent.children, e)
			m.size++
			if e.page != nil {
				e.file, e.first, m.byPage[e.page] = fileOf(e.page.URL), e, e
			}
			if e.page != nil && e.page.RedirectTo == "" {
				if last != nil {
					last.next, e.previous = e, last
				}
				last = e
			}
			add(e, node.Children)
			if parent.first == nil {
				parent.first = e.first
			}
		}
	}
	add(m.root, tree.Sections)
	return m
}

// ancestors returns the groups that hold e, outermost first. e may be nil.
func (e *entry) ancestors() []*entry {
	if e == nil || e.parent == nil || e.parent.parent == nil {
		return nil
	}
	return append(e.parent.ancestors(), e.parent)
}

// address returns where the entry itself leads, or "" if it is only a heading.
func (e *entry) address(at place) string {
	switch {
	case e.page != nil:
		return at.href(e.file)
	case e.url != "":
		return at.resolve(&site.Page{URL: "/"}, e.url)
	}
	return ""
}

// wayIn is like address, but a heading leads to its first page.
func (e *entry) wayIn(at place) string {
	if e.url == "" && e.first != nil {
		return e.first.address(at)
	}
	return e.address(at)
}
