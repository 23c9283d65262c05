package site

import (
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// lazyIndex is the one map of paths and URLs through which every link and
// navigation entry is resolved.
type lazyIndex struct {
	once       sync.Once
	pageByPath map[string]*Page
	pageByURL  map[string]*Page
	fileByPath map[string]*File
	fileByURL  map[string]*File
}

func (s *Site) lookup() *lazyIndex {
	x := &s.index
	x.once.Do(func() {
		x.pageByPath = make(map[string]*Page, len(s.Pages))
		x.pageByURL = make(map[string]*Page, len(s.Pages))
		x.fileByPath = make(map[string]*File, len(s.Files))
		x.fileByURL = make(map[string]*File, len(s.Files))
		for _, p := range s.Pages {
			x.pageByPath[norm.NFC.String(p.Path)] = p
			putFirst(x.pageByURL, urlKey(p.URL), p)
		}
		for _, p := range s.Pages {
			for _, alias := range p.Aliases {
				putFirst(x.pageByURL, urlKey(alias), p)
			}
		}
		for i := range s.Files {
			f := &s.Files[i]
			if f.Path != "" {
				x.fileByPath[norm.NFC.String(f.Path)] = f
			}
			putFirst(x.fileByURL, urlKey(f.URL), f)
		}
	})
	return x
}

func putFirst[T any](m map[string]T, key string, v T) {
	if _, taken := m[key]; !taken {
		m[key] = v
	}
}

// urlKey makes one of the spellings that static hosts serve alike:
// /a, /a/, /a.html and /a/index.html.
func urlKey(url string) string {
	url = strings.TrimSuffix(url, ".html")
	url = strings.TrimSuffix(url, "/index")
	return norm.NFC.String(strings.Trim(url, "/"))
}

// PageByPath returns the page read from a file, or nil.
func (s *Site) PageByPath(path string) *Page { return s.lookup().pageByPath[norm.NFC.String(path)] }

// PageByURL returns the page that a URL shows or redirects to, or nil.
func (s *Site) PageByURL(url string) *Page { return s.lookup().pageByURL[urlKey(url)] }

// FileByPath returns the served file with that source, or nil.
func (s *Site) FileByPath(path string) *File { return s.lookup().fileByPath[norm.NFC.String(path)] }

// FileByURL returns the file served at a URL, or nil.
func (s *Site) FileByURL(url string) *File { return s.lookup().fileByURL[urlKey(url)] }
