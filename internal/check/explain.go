package check

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/parallel"
	"bindery/internal/suggest"
)

// report logs each fault at the places that write it, and each place once,
// however many pages show it.
func (w *website) report(faults [][]fault, log *diag.Log) {
	type place struct {
		diag.Position
		address string
	}
	seen := map[place]bool{}
	named := w.namedByErrors(log)
	advice := newAdviser(w)
	for i, places := range w.locate(faults) {
		for j, f := range faults[i] {
			address := f.address.Value()
			if places[j] == nil && !seen[place{address: address}] {
				seen[place{address: address}] = true
				d := advice.explain(f, diag.Position{File: f.page.Path})
				d.Message += " (a template computes this address; other pages may have it too)"
				log.Add(d)
			}
			for _, at := range places[j] {
				if !seen[place{at, address}] && !named[mention{at.File, keyOf(w.site, address)}] {
					seen[place{at, address}] = true
					log.Add(advice.explain(f, at))
				}
			}
		}
	}
}

// locate returns the places of each fault of each page.
func (w *website) locate(faults [][]fault) [][][]diag.Position {
	places, files := make([][][]diag.Position, len(faults)), newLocator(w.site)
	parallel.For(len(faults), func(i int) {
		if len(faults[i]) == 0 {
			return
		}
		page := files.on(w.pages[i].page)
		for _, f := range faults[i] {
			places[i] = append(places[i], page.find(f.address.Value(), f.count))
		}
	})
	return places
}

// mention is an address that an error in a file speaks of.
type mention struct{ file, key string }

// namedByErrors returns the missing targets that the navigation or a link tag
// has been blamed for. The dead link that each leaves is the same fault.
func (w *website) namedByErrors(log *diag.Log) map[mention]bool {
	named := map[mention]bool{}
	for _, d := range log.All() {
		if target := diag.TargetOf(d); target != "" {
			named[mention{d.File, keyOf(w.site, target)}] = true
		}
	}
	return named
}

// A search for the nearest name compares with every candidate while a budget
// lasts, and then only with alphabetical neighbours, so that thousands of dead
// links stay cheap.
const (
	comparisonBudget = 200_000
	neighbours       = 4
)

// adviser words faults.
type adviser struct {
	*website
	budget int
	names  []string               // the last parts of all URLs, sorted
	byName map[string][]string    // the URLs that end in each, sorted
	ids    map[*resource][]string // sorted
}

func newAdviser(w *website) *adviser {
	return &adviser{website: w, budget: comparisonBudget, ids: map[*resource][]string{}}
}

func (a *adviser) explain(f fault, at diag.Position) diag.Diagnostic {
	d := diag.Diagnostic{Position: at, Severity: diag.Error}
	noun, address := "link", f.address.Value()
	if f.isImage {
		noun = "image"
	}
	switch f.verdict {
	case unknown:
		d.Severity = diag.Note
		d.Message = fmt.Sprintf("the %s %q cannot be checked: it is not in the source, but %s may serve it", noun, address, f.supplier)
	case noBasePath:
		d.Message = fmt.Sprintf("dead %s %q: it lacks the site's base path; write %s", noun, address, a.site.BasePath+address)
	case noAnchor:
		page := f.target.name()
		if page == at.File {
			page = "this page"
		}
		d.Message = fmt.Sprintf("dead anchor %q: %s has no such heading or id; %s", address, page, a.adviseOnAnchor(f))
	default:
		where := ""
		if at.File != f.page.Path && isRelative(address) {
			where = " on " + f.page.Path // it may work on the other pages that show it
		}
		d.Message = fmt.Sprintf("dead %s %q%s: %s", noun, address, where, a.adviseOnFile(f))
	}
	return d
}

func (a *adviser) adviseOnAnchor(f fault) string {
	if a.ids[f.target] == nil {
		a.ids[f.target] = slices.Sorted(maps.Keys(f.target.content().ids))
	}
	if id := a.nearest(f.fragment, a.ids[f.target]); id != "" {
		return "did you mean #" + id + "?"
	}
	return "add the id or correct the link"
}

func (a *adviser) adviseOnFile(f fault) string {
	missing := "the site serves nothing at " + a.site.BasePath + f.url
	written := pathOf(f.address.Value())
	bySource := isMarkdown(written) && isRelative(written)
	if bySource {
		file := path.Join(path.Dir(f.page.Path), written)
		if a.isOnDisk(f.page, f.address.Value()) {
			return file + " is not published; publish it or remove the link"
		}
		missing = "there is no file " + file
	}
	switch r := a.nearestFile(f.url); {
	case r == nil:
		return missing + "; add it or correct the address"
	case bySource && r.page != nil:
		return missing + "; did you mean " + r.page.Path + "?"
	default:
		return missing + "; did you mean " + a.site.BasePath + r.url + "?"
	}
}

// nearestFile returns, of the files with the likeliest name, the one in the
// likeliest folder. Most dead links have only one of the two wrong.
func (a *adviser) nearestFile(url string) *resource {
	if a.byName == nil {
		a.byName = map[string][]string{}
		for _, file := range slices.Sorted(maps.Keys(a.files)) {
			name := lastName(a.files[file].url)
			a.byName[name] = append(a.byName[name], file)
		}
		a.names = slices.Sorted(maps.Keys(a.byName))
	}
	files := a.byName[a.nearest(lastName(url), a.names)]
	if len(files) == 0 {
		return nil
	}
	if file := a.nearest(strings.TrimPrefix(url, "/"), files); file != "" {
		return a.files[file]
	}
	if len(files) > 1 {
		return nil // any one of them would be a guess
	}
	return a.files[files[0]]
}

// lastName is what a URL's file goes by, whichever way a page's URL is spelled.
func lastName(url string) string {
	if isMarkdown(url) || path.Ext(url) == ".html" {
		url = strings.TrimSuffix(strings.TrimSuffix(url, path.Ext(url)), "/index")
	}
	return path.Base(url)
}

func (a *adviser) nearest(name string, sorted []string) string {
	i, isThere := slices.BinarySearch(sorted, name)
	if isThere {
		return name
	}
	if a.budget <= 0 {
		sorted = sorted[max(i-neighbours, 0):min(i+neighbours, len(sorted))]
	}
	a.budget -= len(sorted)
	return suggest.Nearest(name, sorted)
}
