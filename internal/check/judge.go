package check

import (
	"net/url"
	"path"
	"slices"
	"strings"
	"sync/atomic"

	"bindery/internal/link"
	"bindery/internal/parallel"
	"bindery/internal/site"
)

// verdict is what following an address has shown.
type verdict int

const (
	external verdict = iota
	alive
	noFile
	noAnchor
	noBasePath
	unknown // something that bindery does not see may serve it
)

// finding is a verdict with its grounds.
type finding struct {
	verdict  verdict
	url      string    // the path within the site, decoded
	target   *resource // nil if nothing is served there
	fragment string
	supplier string // what may serve an address whose verdict is unknown
}

// fault is an address that does not arrive, on one page.
type fault struct {
	finding
	reference
	page  *site.Page
	count int // of its uses on the page
}

// judge follows the addresses of every page, and returns the faults by page.
func (w *website) judge() (internal int, faults [][]fault) {
	var total atomic.Int64
	faults = make([][]fault, len(w.pages))
	parallel.For(len(w.pages), func(i int) {
		page, doc := w.pages[i].page, w.pages[i].content()
		counts := make(map[reference]int, len(doc.references))
		for _, ref := range doc.references {
			counts[ref]++
		}
		for _, ref := range doc.references {
			count, address := counts[ref], ref.address.Value()
			if delete(counts, ref); count == 0 || doc.hasBase && address[0] != '/' {
				continue
			}
			found := w.follow(w.pages[i], address)
			if found.verdict != external {
				total.Add(int64(count))
			}
			if found.verdict > alive {
				faults[i] = append(faults[i], fault{found, ref, page, count})
			}
		}
	})
	return int(total.Load()), faults
}

func (w *website) follow(from *resource, address string) finding {
	target := link.Resolve(w.site, from.page, address)
	if address[0] == '#' {
		if _, isRuled := link.ByRule(w.site, from.page, address[1:]); isRuled {
			return finding{verdict: alive}
		}
		return w.arrive(finding{target: from, fragment: target.Fragment}, address)
	}
	if !target.Internal {
		if w.namesMissingSource(from.page, address) {
			return finding{verdict: noFile, url: pathOf(address)}
		}
		return finding{verdict: external}
	}
	f := finding{url: pathOf(strings.TrimPrefix(target.URL, w.site.Origin+w.site.BasePath)), fragment: target.Fragment}
	if f.target = w.find(f.url); f.target == nil && !w.hasExactURLs() && target.Page != nil {
		f.target = w.resourceOf(target.Page)
	}
	switch {
	case f.target == nil && !w.isPlanned && (target.Exists || w.isAdded(from.page, address, f.url)),
		f.target == nil && w.isRepository() && (w.isOnDisk(from.page, address) || w.isInRepository(address)):
		f.verdict = alive
	case f.target == nil:
		if f.verdict, f.supplier = noFile, w.supplierOf(from.page, address, f.url); f.supplier != "" {
			f.verdict = unknown
		}
	case w.lacksBasePath(address):
		f.verdict = noBasePath
	default:
		return w.arrive(f, address)
	}
	return f
}

// isAdded reports whether an address means a file that the generator adds to
// the source's: the home page, or one that is linked as if it were a source.
func (w *website) isAdded(from *site.Page, address, url string) bool {
	if url == "/" || url == "/index.html" {
		return true
	}
	bySource := strings.TrimPrefix(path.Join(path.Dir(from.Path), pathOf(address)), w.site.ContentDir)
	return w.site.LinksBySource && isRelative(address) && slices.Contains(w.gaps.Added, bySource)
}

// hasExactURLs reports whether the site is served as it is planned. Otherwise
// it may be built in the default theme, which mends the spelling of a link.
func (w *website) hasExactURLs() bool { return w.hasLayouts || w.gaps.Theme != "" }

// arrive judges the fragment of an address whose file exists.
func (w *website) arrive(f finding, address string) finding {
	f.verdict = alive
	id, _, _ := strings.Cut(f.fragment, ":~:") // the rest is text for the browser to search
	isForScript := strings.HasPrefix(id, "/") || strings.HasPrefix(id, "!") || strings.Contains(id, "=")
	if id == "" || strings.EqualFold(id, "top") || isForScript || f.target.content == nil {
		return f
	}
	_, written, _ := strings.Cut(address, "#")
	doc := f.target.content()
	if lower := strings.TrimPrefix(strings.ToLower(id), "user-content-"); w.isRepository() && (doc.ids[lower] || lower == "readme") {
		return f // as GitHub reads a fragment
	}
	if !doc.hasUnknownIDs && !doc.ids[id] && !doc.ids[written] && !doc.likelyIDs[id] {
		f.verdict = noAnchor
	}
	return f
}

// lacksBasePath reports whether an address reaches a file of the site only
// because package link has put the base path before it.
func (w *website) lacksBasePath(address string) bool {
	name := pathOf(address)
	isBelow := func(base string) bool { return base != "" && strings.HasPrefix(name+"/", base+"/") }
	return w.hasExactURLs() && w.site.BasePath != "" && strings.HasPrefix(name, "/") && !link.IsAbsolute(address) &&
		name != "/" && !isMarkdown(name) && !isBelow(w.site.BasePath) && !isBelow(w.site.SourceBasePath)
}

// supplierOf names what may serve a path that the site's source lacks, if anything.
func (w *website) supplierOf(from *site.Page, address, url string) string {
	name := strings.Trim(url, "/")
	top, _, _ := strings.Cut(name, "/")
	switch {
	case isMarkdown(name):
	case w.gaps.Theme != "" && top == "assets":
		return "the theme " + w.gaps.Theme
	case w.gaps.Files != "" && (top == "assets" || !w.folders[path.Dir(name)]):
		return "the plugin " + w.gaps.Files
	case link.IsAbsolute(address) && w.sharesHost() && !w.folders[top] && path.Ext(top) == "",
		!w.isPlanned && w.site.Origin == "" && isRelative(address) && climbsOut(from.URL, address):
		return "another site on the same host"
	}
	return ""
}

// sharesHost reports whether the site is at the root of a host that serves its
// owner's other projects too, as GitHub Pages and GitLab Pages do.
func (w *website) sharesHost() bool {
	origin := w.site.Origin
	return w.site.BasePath == "" && (strings.HasSuffix(origin, ".github.io") || strings.HasSuffix(origin, ".gitlab.io") || w.files["CNAME"] != nil)
}

func climbsOut(from, address string) bool {
	return strings.HasPrefix(path.Join(".", path.Dir(from), pathOf(address)), "..")
}

func isRelative(address string) bool { return address[0] != '/' && !link.IsAbsolute(address) }

func isMarkdown(name string) bool {
	return slices.Contains([]string{".md", ".markdown"}, strings.ToLower(path.Ext(name)))
}

// pathOf returns an address without its query and fragment, decoded.
func pathOf(address string) string {
	if i := strings.IndexAny(address, "?#"); i >= 0 {
		address = address[:i]
	}
	return decode(address)
}

func decode(text string) string {
	if decoded, err := url.PathUnescape(text); err == nil {
		return decoded
	}
	return text
}
