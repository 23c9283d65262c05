package check

import (
	"net/url"
	"os"
	"path"
	"path/filepath"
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
		return arrive(finding{target: from, fragment: target.Fragment}, address)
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
	case f.target == nil && !w.isPlanned && (target.Exists || w.isOnDisk(from.page, address)):
		f.verdict = alive
	case f.target == nil:
		if f.verdict, f.supplier = noFile, w.supplierOf(from.page, address, f.url); f.supplier != "" {
			f.verdict = unknown
		}
	case w.lacksBasePath(address):
		f.verdict = noBasePath
	default:
		return arrive(f, address)
	}
	return f
}

// hasExactURLs reports whether the site is served as it is planned. Otherwise
// it may be built in the default theme, which mends the spelling of a link.
func (w *website) hasExactURLs() bool { return w.hasLayouts || w.gaps.Theme != "" }

// arrive judges the fragment of an address whose file exists.
func arrive(f finding, address string) finding {
	f.verdict = alive
	id, _, _ := strings.Cut(f.fragment, ":~:") // the rest is text for the browser to search
	isForScript := strings.HasPrefix(id, "/") || strings.HasPrefix(id, "!") || strings.Contains(id, "=")
	if id == "" || strings.EqualFold(id, "top") || isForScript || f.target.content == nil {
		return f
	}
	_, written, _ := strings.Cut(address, "#")
	if doc := f.target.content(); !doc.hasUnknownIDs && !doc.ids[id] && !doc.ids[written] && !doc.likelyIDs[id] {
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

// namesMissingSource reports whether a relative address names a Markdown file
// that does not exist. No other site on the host would serve that.
func (w *website) namesMissingSource(from *site.Page, address string) bool {
	return isRelative(address) && isMarkdown(pathOf(address)) && !w.isOnDisk(from, address)
}

// isOnDisk reports whether a relative address names a file or a folder beside
// the page's source, as links do in Markdown that is read in its repository.
func (w *website) isOnDisk(from *site.Page, address string) bool {
	if !isRelative(address) {
		return false
	}
	_, err := os.Lstat(filepath.Join(w.site.Dir, filepath.FromSlash(path.Join(path.Dir(from.Path), pathOf(address)))))
	return err == nil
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
