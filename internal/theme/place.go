package theme

import (
	"net/url"
	"strings"

	"bindery/internal/link"
	"bindery/internal/site"
)

// place is the file that links are written for.
type place struct {
	site *site.Site
	file string
}

// href returns the address of another file; of the website's root if that is "".
func (p place) href(file string) string {
	if p.file == notFoundFile {
		// Servers show it at whatever address was asked for.
		return escapePath(p.site.BasePath + "/" + file)
	}
	shared := 0
	for i := 0; i < min(len(p.file), len(file)) && p.file[i] == file[i]; i++ {
		if file[i] == '/' {
			shared = i + 1
		}
	}
	up, down := strings.Repeat("../", strings.Count(p.file[shared:], "/")), escapePath(file[shared:])
	if up == "" && (down == "" || link.IsAbsolute(down)) {
		return "./" + down
	}
	return up + down
}

func escapePath(path string) string { return (&url.URL{Path: path}).EscapedPath() }

// resolve returns the address to write for a link that the author wrote on from.
func (p place) resolve(from *site.Page, destination string) string {
	if fragment, inPage := strings.CutPrefix(destination, "#"); inPage {
		ruled, ok := link.ByRule(p.site, from, fragment)
		if !ok {
			return destination
		}
		destination = ruled
	}
	target := link.Resolve(p.site, from, destination)
	if !target.Internal || !target.Exists && link.IsAbsolute(destination) && !p.isRoot(target.URL) {
		if link.IsAbsolute(destination) {
			return destination
		}
		return strings.TrimPrefix(target.URL, p.site.Origin)
	}
	path, suffix := strings.TrimPrefix(target.URL, p.site.Origin+p.site.BasePath), ""
	if i := strings.IndexAny(path, "?#"); i >= 0 {
		path, suffix = path[:i], path[i:]
	}
	if decoded, err := url.PathUnescape(path); err == nil {
		path = decoded
	}
	file := strings.TrimLeft(path, "/")
	if target.Page != nil {
		file = fileOf(target.Page.URL)
	} else if static := p.site.FileByURL(path); static != nil {
		file = strings.TrimPrefix(static.URL, "/")
	}
	if file == "" || target.Exists && strings.HasSuffix(file, "/") {
		file += homeFile
	}
	return p.href(file) + suffix
}

func (p place) isRoot(address string) bool {
	return strings.TrimSuffix(address, "/") == p.site.Origin+p.site.BasePath
}
