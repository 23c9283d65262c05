package nav

import (
	"cmp"
	"slices"
	"strings"

	"bindery/internal/outline"
	"bindery/internal/site"
)

// key is where an entry and a page meet: a name in or under a folder.
type key struct{ folder, name string }

// step is one rule of the lookup by name.
type step struct {
	// scopes returns the folders in which an entry looks, nearest first.
	scopes func(it *item) []string

	// places reports the folders through which a page in folder is found.
	// Where it lies deeper than the place itself, it is the worse match.
	places func(folder string, report func(place string, deeper bool))

	ownFolder bool // index pages answer to "index" too, and the site's to "home"
	titles    bool // pages answer to their titles, not their routes
	siteWide  bool // content_dirs apply
}

var (
	inOwnFolder          = step{scopes: ownFolders, places: itself, ownFolder: true}
	inFolderOfThatName   = step{scopes: namedFolders, places: tails}
	underAncestor        = step{scopes: ancestorFolders, places: runs}
	anywhere             = step{scopes: wholeSite, places: root, siteWide: true}
	byTitleUnderAncestor = step{scopes: ancestorFolders, places: runs, titles: true}
	byTitle              = step{scopes: wholeSite, places: root, titles: true, siteWide: true}
)

func ownFolders(it *item) []string {
	if it.parent == nil || it.target.isRooted() {
		return []string{""}
	}
	return it.parent.childFolders()
}

func namedFolders(it *item) []string {
	if it.parent == nil || it.target.isRooted() {
		return nil
	}
	return it.parent.childFolders()
}

func ancestorFolders(it *item) (folders []string) {
	if !it.looksAround() {
		return nil
	}
	for a := it.parent; a != nil; a = a.parent {
		folders = append(folders, a.childFolders()...)
	}
	return folders
}

func wholeSite(it *item) []string {
	if !it.looksAround() {
		return nil
	}
	return []string{""}
}

// looksAround reports whether the entry may take a page outside its own folder.
func (it *item) looksAround() bool { return !it.target.isRooted() && !it.isGroup() }

func (it *item) childFolders() []string {
	if it.home != "" && it.home != it.folder {
		return []string{it.home, it.folder}
	}
	return []string{it.folder}
}

func itself(folder string, report func(string, bool)) { report(folder, false) }

func root(folder string, report func(string, bool)) { report("", folder != "") }

// tails finds docs/guide/linux through guide/linux and linux.
func tails(folder string, report func(string, bool)) {
	for _, tail := range splits(folder) {
		report(tail, false)
	}
}

// runs finds docs/guide/linux through docs, docs/guide and guide as well.
func runs(folder string, report func(string, bool)) {
	for _, tail := range splits(folder) {
		report(tail, false)
		for head := range splits(tail) {
			if head != "" {
				report(head, true)
			}
		}
	}
}

// claim is an entry's bid for the pages of one key.
type claim struct {
	*item
	depth int // of the key's folder: the deeper, the better the match
	pages *bucket
}

// bucket holds the pages of one key, best first.
type bucket struct {
	candidates []candidate
	taken      int // all before this one have a holder
}

type candidate struct {
	*profile
	rank int // equal ranks are equally good
}

// match gives the entries that have no page yet their turn at one step.
func (r *resolver) match(s step) {
	claims, buckets := r.claims(s)
	if len(claims) == 0 {
		return
	}
	r.fill(buckets, s)
	slices.SortStableFunc(claims, func(a, b claim) int { return b.depth - a.depth })
	for len(claims) > 0 {
		n := 1
		for n < len(claims) && claims[n].depth == claims[0].depth {
			n++
		}
		// Of two entries with one slug, the page goes to the one with its title.
		for _, c := range claims[:n] {
			if free := r.free(c.pages); !c.settled && len(free) > 0 && strings.EqualFold(free[0].Title, c.Title) {
				r.grant(c, s)
			}
		}
		for _, c := range claims[:n] {
			if !c.settled && len(c.pages.candidates) > 0 {
				r.grant(c, s)
			}
		}
		claims = claims[n:]
	}
}

func (r *resolver) claims(s step) ([]claim, map[key]*bucket) {
	var claims []claim
	buckets := map[key]*bucket{}
	for _, it := range r.items {
		if s.siteWide && it.echoesParent() {
			it.repeats, it.settled = it.parent.page, true
		}
		if it.settled {
			continue
		}
		name := it.name
		if s.titles && it.target.path != "" {
			continue
		} else if s.titles {
			name = foldTitle(cmp.Or(it.Title, it.ID))
		}
		if name == "" {
			continue
		}
		for _, folder := range s.scopes(it) {
			k := key{folder, name}
			if buckets[k] == nil {
				buckets[k] = &bucket{}
			}
			claims = append(claims, claim{it, strings.Count(folder, "/"), buckets[k]})
		}
	}
	return claims, buckets
}

// echoesParent reports whether an entry that has found no page nearby means
// its parent's, whose title it has.
func (it *item) echoesParent() bool {
	return !it.settled && it.Target == "" && it.ID == "" &&
		it.parent != nil && it.parent.page != nil && it.parent.Title == it.Title
}

// fill sorts the site's pages into the buckets in one pass.
func (r *resolver) fill(buckets map[key]*bucket, s step) {
	names := make(map[string]bool, len(buckets))
	for k := range buckets {
		names[k.name] = true
	}
	for _, p := range r.pages.all() {
		if s.siteWide && !p.searched {
			continue
		}
		p.answers(s, func(folder, name string, rank int) {
			if !names[name] {
				return
			}
			s.places(folder, func(place string, deeper bool) {
				if b := buckets[key{place, name}]; b != nil && deeper {
					b.add(candidate{p, rank + deeperRank})
				} else if b != nil {
					b.add(candidate{p, rank})
				}
			})
		})
	}
	for _, b := range buckets {
		slices.SortStableFunc(b.candidates, func(x, y candidate) int { return x.rank - y.rank })
	}
}

// What makes a match worse adds up to its rank. The ranks below these put
// slug.md before slug/index.md, and that before slug/README.md.
const (
	deeperRank   = 10
	indirectRank = 20 // by a route other than the source path
)

// answers reports each folder and name by which the page is known in a step.
func (p *profile) answers(s step, report func(folder, name string, rank int)) {
	for i, route := range p.routes {
		rank := min(i, 1) * indirectRank
		if s.titles {
			if p.indexRank < 0 {
				route, _ = cutLast(route)
			}
			report(route, p.foldedTitle(), rank)
			continue
		}
		for folder, name := range splits(route) {
			report(folder, name, rank+p.indexRank+1)
		}
		if p.indexRank >= 0 && s.ownFolder {
			for folder, name := range splits(join(route, fold(outline.Stem(p.Path)))) {
				report(folder, name, rank)
			}
			if route == "" {
				report("", "home", indirectRank+p.indexRank)
			}
		}
	}
}

// add keeps a page once, at its best rank. Pages arrive one after the other.
func (b *bucket) add(c candidate) {
	if n := len(b.candidates); n > 0 && b.candidates[n-1].profile == c.profile {
		b.candidates[n-1].rank = min(b.candidates[n-1].rank, c.rank)
		return
	}
	b.candidates = append(b.candidates, c)
}

// free returns a bucket's pages from the first that has no holder.
func (r *resolver) free(b *bucket) []candidate {
	for b.taken < len(b.candidates) && r.holders[b.candidates[b.taken].Page] != nil {
		b.taken++
	}
	return b.candidates[b.taken:]
}

// grant gives a claim its best free page, or notes that there is none left.
func (r *resolver) grant(c claim, s step) {
	free := r.free(c.pages)
	if len(free) == 0 {
		r.refuse(c.item, c.pages.candidates[0].Page, s)
		return
	}
	r.hold(c.item, free[0].Page)
	if others := r.free(c.pages); len(others) > 0 && others[0].rank == free[0].rank {
		c.rival = others[0].Page
	}
}

// refuse tells an entry that lists a page again from one whose own page may be
// missing or still to be found.
func (r *resolver) refuse(it *item, page *site.Page, s step) {
	holder := r.holders[page]
	again := s.ownFolder && (holder.Title == it.Title || holder.target.page != nil)
	switch {
	case again && it.order < holder.order && !holder.isBelow(it):
		holder.page, holder.repeats = nil, page
		r.hold(it, page)
	case again || it.isBelow(holder) || it.target.path != "":
		it.repeats, it.settled = page, true
	case it.wanted == nil:
		it.wanted = page
	}
}
