package nav

import (
	"cmp"
	"slices"

	"bindery/internal/diag"
	"bindery/internal/outline"
	"bindery/internal/site"
	"bindery/internal/slug"
)

const unlistedTitle = "Other pages"

func build(s *site.Site, opts Options) (*Tree, error) {
	var log diag.Log
	file := cmp.Or(opts.File, s.Config.Nav)
	menus := s.Generator.Menus(file, &log)
	if err := log.Err(); err != nil {
		return nil, err
	}
	best := widest(s, menus)
	if best == nil && file != "" {
		return nil, diag.Errorf(diag.Position{File: file}, "no navigation in this file; it needs a list of entries, each with a title or a url")
	}

	var listed []*Node
	switch {
	case best == nil:
		listed = byFolder(s, s.Pages)
	case len(best.holders) == 0 && file == "":
		// The warnings tell why the navigation was of no use.
		log.Add(newTree("", best.nodes()).Warnings...)
		listed = byFolder(s, s.Pages)
	default:
		file, listed = best.menu.File, best.nodes()
		if opts.Unlisted {
			listed = append(listed, best.unlisted()...)
		}
	}
	tree := newTree(file, listed)
	tree.Warnings = append(log.All(), tree.Warnings...)
	return tree, nil
}

// widest resolves the menus and returns the first that reaches most pages.
func widest(s *site.Site, menus []site.Menu) (best *resolver) {
	pages := &catalog{site: s}
	for _, menu := range menus {
		if r := resolve(pages, menu); best == nil || len(r.holders) > len(best.holders) {
			best = r
		}
	}
	return best
}

// nodes returns the menu as it is written, with a warning on each entry whose
// page is missing or in doubt.
func (r *resolver) nodes() []*Node {
	missing := newMissingPages(r)
	var convert func([]*item) []*Node
	convert = func(items []*item) []*Node {
		nodes := make([]*Node, len(items))
		for i, it := range items {
			n := newNode(it.Entry, it.shownPage())
			n.URL, n.repeat, n.Children = it.link, it.repeats != nil, convert(it.children)
			n.warnings = slices.Clone(it.Warnings)
			if message := tieMessage(it); message != "" {
				n.warnings = append(n.warnings, diag.General.Warningf(it.At, "%s", message))
			} else if message := missing.message(it); message != "" {
				n.warnings = append(n.warnings, diag.WithTarget(diag.MissingPage.Warningf(it.At, "%s", message), it.target.path))
			}
			nodes[i] = n
		}
		return nodes
	}
	return convert(r.sections)
}

func newNode(e *site.Entry, page *site.Page) *Node {
	n := &Node{Title: e.Title}
	if page != nil {
		n.Path = page.Path
		if n.Title == "" {
			n.Title = outline.Title(page)
		}
	}
	n.Title = cmp.Or(n.Title, e.ID, e.Target)
	if n.Slug = slug.Make(cmp.Or(e.ID, n.Title)); n.Slug == "" {
		n.Slug = cmp.Or(slug.Make(outline.Stem(n.Path)), "section")
	}
	return n
}

// unlisted returns the section of the pages that the menu lacks, if any.
func (r *resolver) unlisted() []*Node {
	s := r.pages.site
	rest := slices.DeleteFunc(slices.Clone(s.Pages), func(p *site.Page) bool { return r.holders[p] != nil })
	children := byFolder(s, rest)
	if len(children) == 0 {
		return nil
	}
	return []*Node{{Title: unlistedTitle, Slug: slug.Make(unlistedTitle), Children: children}}
}

func byFolder(s *site.Site, pages []*site.Page) []*Node {
	var convert func([]site.Entry) []*Node
	convert = func(entries []site.Entry) []*Node {
		nodes := make([]*Node, len(entries))
		for i, e := range entries {
			n := newNode(&e, s.PageByPath(e.Target))
			n.Children = convert(e.Children)
			nodes[i] = n
		}
		return nodes
	}
	return convert(outline.Entries(pages))
}
