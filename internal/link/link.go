// Package link finds where a page's links lead on the live site.
package link

import (
	"cmp"
	"net/url"
	"path"
	"path/filepath"
	"strings"

	"bindery/internal/site"
	"bindery/internal/slug"
)

// Target is where a link leads.
type Target struct {
	URL      string     // absolute, or root-relative if the site's origin is unknown
	Internal bool       // the URL lies within the site, though it may not exist
	Exists   bool       // the site serves it
	Page     *site.Page // the page that it shows, if any
	Fragment string     // decoded, without "#"
}

// PageURL returns the address of a page on the live site.
func PageURL(s *site.Site, page *site.Page) string {
	return s.Origin + s.BasePath + encodePath(page.URL)
}

// Resolve returns the target of a link on a page: by source file if it names a
// Markdown file, and else as a browser would find it from the page's URL.
func Resolve(s *site.Site, from *site.Page, destination string) Target {
	destination = strings.TrimSpace(destination)
	if strings.HasPrefix(destination, "//") {
		scheme, _, _ := strings.Cut(cmp.Or(s.Origin, "https:"), ":")
		destination = scheme + ":" + destination
	}
	if own, ok := cutOrigin(destination, s.Origin); ok {
		ref := split(own)
		return ref.at(s, undouble(s, ref.path))
	}
	if IsAbsolute(destination) {
		return Target{URL: destination}
	}
	ref := split(destination)
	ref.path = strings.ReplaceAll(ref.path, `\`, "/")
	if found, ok := bySource(s, from, decode(ref.path)); ok {
		return ref.at(s, s.BasePath+encodePath(found))
	}
	if strings.HasPrefix(ref.path, "/") {
		return ref.at(s, withBasePath(s, removeDots(ref.path)))
	}
	here := s.BasePath + encodePath(from.URL)
	if ref.path == "" {
		return ref.at(s, here)
	}
	return ref.at(s, removeDots(here[:strings.LastIndexByte(here, '/')+1]+ref.path))
}

// ByRule applies to an in-page link the user's anchor rule with the longest
// prefix of its fragment.
func ByRule(s *site.Site, from *site.Page, fragment string) (destination string, ok bool) {
	longest := -1
	for _, rule := range s.Config.Anchors {
		if prefix := strings.TrimPrefix(rule.Prefix, "#"); strings.HasPrefix(fragment, prefix) && len(prefix) > longest {
			destination, longest = strings.ReplaceAll(rule.URL, "{page}", slug.OfFile(from.Path)), len(prefix)
		}
	}
	return destination, longest >= 0
}

// IsAbsolute reports whether a destination has a scheme or a host of its own.
func IsAbsolute(destination string) bool {
	for i, c := range []byte(destination) {
		letter := 'a' <= c|0x20 && c|0x20 <= 'z'
		if !letter && (i == 0 || !strings.ContainsRune("0123456789+-.", rune(c))) {
			return c == ':' && i > 0 || strings.HasPrefix(destination, "//")
		}
	}
	return false
}

// reference is a destination cut where its query or fragment starts.
type reference struct{ path, suffix string }

func split(destination string) reference {
	if i := strings.IndexAny(destination, "?#"); i >= 0 {
		return reference{destination[:i], destination[i:]}
	}
	return reference{path: destination}
}

// at returns the target at a path from the host's root.
func (r reference) at(s *site.Site, hostPath string) Target {
	_, fragment, _ := strings.Cut(r.suffix, "#")
	target := Target{URL: s.Origin + hostPath + r.suffix, Fragment: decode(fragment)}
	if inSite, ok := cutBase(hostPath, s.BasePath); ok {
		target.Internal = true
		target.Page = s.PageByURL(decode(inSite))
		target.Exists = target.Page != nil || s.FileByURL(decode(inSite)) != nil
	}
	return target
}

// bySource returns the URL of the file that name means in the source tree.
func bySource(s *site.Site, from *site.Page, name string) (string, bool) {
	isMarkdown := isMarkdownName(strings.TrimSuffix(name, "/")) // MkDocs reads "a.md/" as "a.md"
	if !isMarkdown && (!s.LinksBySource || name == "" || name[0] == '/') {
		return "", false
	}
	file := path.Join(path.Dir(from.Path), name)
	if back, ok := strings.CutPrefix(file, "../"+filepath.Base(s.Dir)+"/"); ok {
		file = back // it leaves the site's folder and returns, as works on GitHub
	}
	if name[0] == '/' {
		if inSite, ok := cutBase(name, s.BasePath); ok && s.PageByPath(path.Join(s.ContentDir, name)) == nil {
			name = inSite
		}
		file = path.Join(s.ContentDir, name)
	}
	if page := s.PageByPath(file); page != nil && isMarkdown {
		return page.URL, true
	}
	if dir, base := path.Split(file); base == "index.md" { // what generators rename a README to
		if page := s.PageByPath(dir + "README.md"); page != nil {
			return page.URL, true
		}
	}
	if static := s.FileByPath(file); static != nil {
		return static.URL, true
	}
	return "", false
}

func isMarkdownName(name string) bool {
	switch strings.ToLower(path.Ext(name)) {
	case ".md", ".markdown", ".mkdown", ".mkdn", ".mkd", ".mdown", ".mdx":
		return true
	}
	return false
}

// withBasePath makes the base path appear exactly once in a root-relative link
// to something of the site. Other paths belong to the host's other sites.
func withBasePath(s *site.Site, hostPath string) string {
	if inSite, ok := cutBase(hostPath, s.BasePath); ok && serves(s, inSite) {
		return hostPath
	}
	if serves(s, hostPath) {
		return s.BasePath + hostPath
	}
	if inSite, ok := cutBase(hostPath, s.SourceBasePath); ok && serves(s, inSite) {
		return s.BasePath + inSite
	}
	return undouble(s, hostPath)
}

// undouble mends "{{ site.baseurl }}{% link a.md %}", which was right in
// Jekyll 3 and repeats the base path since.
func undouble(s *site.Site, hostPath string) string {
	if once, ok := cutBase(hostPath, s.BasePath); ok && !serves(s, once) {
		if inSite, ok := cutBase(once, s.BasePath); ok && serves(s, inSite) {
			return once
		}
	}
	return hostPath
}

func serves(s *site.Site, inSite string) bool {
	inSite = decode(inSite)
	return s.PageByURL(inSite) != nil || s.FileByURL(inSite) != nil
}

func cutBase(hostPath, base string) (string, bool) {
	rest, ok := strings.CutPrefix(hostPath, base)
	return rest, ok && (rest == "" || rest[0] == '/')
}

func cutOrigin(destination, origin string) (string, bool) {
	rest, ok := strings.CutPrefix(destination, origin)
	return rest, ok && origin != "" && (rest == "" || strings.IndexByte("/?#", rest[0]) >= 0)
}

// removeDots resolves "." and "..", and keeps the slash that marks a folder.
func removeDots(hostPath string) string {
	if !strings.Contains(hostPath, "/.") {
		return hostPath
	}
	clean := path.Clean(hostPath)
	if _, last := path.Split(hostPath); clean != "/" && (last == "" || last == "." || last == "..") {
		clean += "/"
	}
	return clean
}

func decode(text string) string {
	if decoded, err := url.PathUnescape(text); err == nil {
		return decoded
	}
	return text
}

var pathEncoder = strings.NewReplacer("%", "%25", " ", "%20", "?", "%3F", "#", "%23")

// encodePath encodes only what would change a URL's meaning, so that paths in
// other scripts stay readable.
func encodePath(inSite string) string { return pathEncoder.Replace(inSite) }
