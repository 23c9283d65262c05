package nav

import (
	"cmp"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"

	"bindery/internal/site"
)

// maxRedirects bounds a chain of pages that send their reader on.
const maxRedirects = 8

// target is an entry's URL or path, taken apart.
type target struct {
	path        string // decoded, without origin, query and fragment
	absolute    string // the whole URL, if it has a scheme or a host
	hasFragment bool
	page        *site.Page
}

func (t target) isAnchor() bool { return t.hasFragment && t.path == "" && t.absolute == "" }

func (t target) isRooted() bool { return strings.HasPrefix(t.path, "/") }

func parseTarget(s *site.Site, text string) target {
	// A source path is exact, whatever it holds that URLs give a meaning to.
	if page := s.PageByPath(text); page != nil {
		return target{path: text, page: page}
	}
	address, fragment, _ := strings.Cut(text, "#")
	address, _, _ = strings.Cut(address, "?")
	t := target{hasFragment: fragment != ""}
	if decoded, err := url.PathUnescape(address); err == nil {
		address = decoded
	}
	switch scheme := schemeOf(address); {
	case strings.EqualFold(scheme, "javascript"):
	case scheme != "" || strings.HasPrefix(address, "//"):
		t.absolute, t.path = text, pathOnSite(s, address)
	default:
		t.path = address
	}
	return t
}

func schemeOf(address string) string {
	scheme, _, found := strings.Cut(address, ":")
	if !found || strings.TrimLeft(strings.ToLower(scheme), "abcdefghijklmnopqrstuvwxyz0123456789+.-") != "" {
		return ""
	}
	return scheme
}

// pathOnSite returns the part of an absolute URL below the site's root, or "".
func pathOnSite(s *site.Site, address string) string {
	_, origin, _ := strings.Cut(s.Origin, "//")
	_, rest, _ := strings.Cut(address, "//")
	host, rest, _ := strings.Cut(rest, "/")
	if origin == "" || !strings.EqualFold(host, origin) {
		return ""
	}
	return belowBase(s, rest)
}

// belowBase returns a path without the base path, or "" if it lacks that.
func belowBase(s *site.Site, p string) string {
	for _, base := range []string{cmp.Or(s.SourceBasePath, s.BasePath), s.BasePath} {
		if rest, ok := strings.CutPrefix(path.Join("/", p), base); ok && (rest == "" || rest[0] == '/') {
			return cmp.Or(rest, "/")
		}
	}
	return ""
}

// locateTargets finds the page, file or other site that each target names.
func (r *resolver) locateTargets() {
	var local []*item
	complete := true
	for _, it := range r.items {
		if t := &it.target; t.path != "" && t.page == nil {
			t.page = r.pageAt(t.path)
			if t.absolute == "" {
				local, complete = append(local, it), complete && t.page != nil
			}
		}
	}
	if !complete {
		r.rebase(local)
	}
	for _, it := range r.items {
		r.follow(it)
	}
}

// pageAt tries a path as a URL and as a source file.
func (r *resolver) pageAt(p string) *site.Page {
	s := r.pages.site
	if page := pageFromRoot(s, path.Join("/", p)); page != nil {
		return page
	}
	if below := belowBase(s, p); below != "" {
		if page := pageFromRoot(s, below); page != nil {
			return page
		}
	}
	return s.PageByPath(path.Join(path.Dir(r.menu.File), p))
}

func pageFromRoot(s *site.Site, rooted string) *site.Page {
	if page := s.PageByURL(rooted); page != nil {
		return page
	}
	// The last finds a permalink such as /a.html/ without its slash.
	return cmp.Or(s.PageByPath(rooted[1:]), s.PageByPath(path.Join(s.ContentDir, rooted[1:])), s.PageByURL(rooted+"/"))
}

// rebase serves menus whose template puts a folder in front of every target,
// as "/docs/" before "installation", and those whose targets start with a base
// path that the site's configuration does not state. The reading that finds
// most pages goes for the whole menu.
func (r *resolver) rebase(items []*item) {
	s := r.pages.site
	prefix := commonestPrefix(s, items)
	readings := []func(string) *site.Page{
		func(p string) *site.Page { return s.PageByURL(path.Join(prefix, p)) },
		func(p string) *site.Page {
			if _, rest, _ := strings.Cut(strings.Trim(p, "/"), "/"); rest != "" {
				return s.PageByURL(rest)
			}
			return nil
		},
	}
	for _, read := range readings {
		gained, lost := 0, 0
		for _, it := range items {
			if found := read(it.target.path) != nil; found && it.target.page == nil {
				gained++
			} else if !found && it.target.page != nil {
				lost++
			}
		}
		// One hit is as likely a dead link and an unrelated page of its name.
		if gained <= max(lost, 1) {
			continue
		}
		for _, it := range items {
			it.target.page = cmp.Or(read(it.target.path), it.target.page)
		}
		return
	}
}

// commonestPrefix returns the folder under which most targets are URLs.
func commonestPrefix(s *site.Site, items []*item) string {
	bare := func(url string) string { return strings.Trim(strings.TrimSuffix(url, ".html"), "/") }
	targets := make(map[string]bool, len(items))
	for _, it := range items {
		targets[bare(it.target.path)] = true
	}
	votes := map[string]int{"": 0}
	for _, p := range s.Pages {
		for prefix, rest := range splits(bare(p.URL)) {
			if prefix != "" && targets[rest] {
				votes[prefix]++
			}
		}
	}
	return "/" + slices.MaxFunc(slices.Collect(maps.Keys(votes)), func(a, b string) int {
		return cmp.Or(votes[a]-votes[b], len(b)-len(a), strings.Compare(b, a))
	})
}

// follow goes past redirects, and makes a link of a target that is no page.
func (r *resolver) follow(it *item) {
	s, t := r.pages.site, &it.target
	for hops := 0; t.page != nil && t.page.RedirectTo != "" && hops < maxRedirects; hops++ {
		next := parseTarget(s, t.page.RedirectTo)
		if next.path != "" && next.page == nil {
			next.page = r.pageAt(next.path)
		}
		*t = next
	}
	if t.page != nil {
		return
	}
	if it.link = t.absolute; it.link == "" && t.path != "" {
		if file := cmp.Or(s.FileByURL(t.path), s.FileByURL(cmp.Or(belowBase(s, t.path), t.path))); file != nil {
			it.link = s.Origin + (&url.URL{Path: s.BasePath + file.URL}).EscapedPath()
		}
	}
	it.settled = it.link != ""
}
