package check

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"bindery/internal/diag"
	"bindery/internal/link"
	"bindery/internal/site"
	"bindery/internal/textenc"
)

// locator finds the addresses of rendered pages in the author's files. Templates
// leave no map of their output, so it searches. It is safe for concurrent use.
type locator struct {
	site    *site.Site
	indexes sync.Map // a file's path to its func() index
	shared  func() []string
	expand  site.ExpandFunc // its faults are known already
}

func newLocator(s *site.Site) *locator {
	return &locator{site: s, expand: s.Generator.Expander(new(diag.Log)), shared: sync.OnceValue(func() []string { return sharedFiles(s) })}
}

// sharedFiles lists the templates, and then the data and settings, that any
// page may draw on: what lies in or is named with a leading underscore.
func sharedFiles(s *site.Site) []string {
	var templates, data []string
	// What cannot be read cannot be searched.
	_ = fs.WalkDir(s.FS, s.ContentDir, func(name string, entry fs.DirEntry, err error) error {
		inside := strings.TrimPrefix(name, s.ContentDir+"/")
		switch ext := path.Ext(name); {
		case err != nil || name == s.ContentDir:
		case inside[0] != '_' || name == path.Clean(s.Destination):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case s.PageByPath(name) != nil || s.FileByPath(name) != nil || slices.Contains(s.Unpublished, name):
		case slices.Contains([]string{".html", ".md", ".liquid"}, ext):
			templates = append(templates, name)
		case slices.Contains([]string{".yml", ".yaml", ".json", ".csv", ".tsv", ".toml"}, ext):
			data = append(data, name)
		}
		return nil
	})
	return append(templates, data...)
}

func (l *locator) index(file string) index {
	once, ok := l.indexes.Load(file)
	if !ok {
		once, _ = l.indexes.LoadOrStore(file, sync.OnceValue(func() index {
			text, _ := textenc.ReadFile(l.site.FS, file) // what cannot be read has no words
			return newIndex(l.site, text)
		}))
	}
	return once.(func() index)()
}

// pageLocator is a locator at work on one page.
type pageLocator struct {
	*locator
	page    *site.Page
	own     []pageIndex
	sources func() []string
}

func (l *locator) on(page *site.Page) *pageLocator {
	text, _ := textenc.ReadFile(l.site.FS, page.Path) // only the front matter is lost without it
	head := make([]string, max(page.BodyLine, 1))
	copy(head[:len(head)-1], strings.SplitN(text, "\n", len(head)))
	return &pageLocator{l, page, newPageIndexes(l.site, page, strings.Join(head, "\n")),
		sync.OnceValue(func() []string {
			return slices.Concat(l.expand(page).Sources, l.shared())
		})}
}

// find returns the places that write an address which the page shows count
// times, or none if templates compute it.
func (l *pageLocator) find(address string, count int) (found []diag.Position) {
	add := func(file string, lines []int) {
		for _, line := range lines[:min(len(lines), count-len(found))] {
			found = append(found, diag.Position{File: file, Line: line})
		}
	}
	for _, own := range l.own {
		add(l.page.Path, own.written[decode(address)])
	}
	if found == nil {
		for _, own := range l.own {
			add(l.page.Path, own.resolved[decode(link.Resolve(l.site, l.page, address).URL)])
		}
	}
	for _, key := range keysOf(l.site, address) {
		for _, own := range l.own {
			add(l.page.Path, own.others[key])
		}
		if len(found) == count {
			break
		}
		for _, file := range l.sources() {
			if lines := l.index(file)[key]; lines != nil {
				add(file, lines)
				break
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

// keysOf returns the words by which a source may write an address: all of it,
// and then ever less, as when a template adds the folder or the extension.
func keysOf(s *site.Site, address string) []string {
	key := keyOf(s, address)
	keys := []string{certain + key, key}
	if end := strings.IndexAny(key, wordEnds); end > 0 {
		key = key[:end] // an index has only the first word of an address with spaces
		keys = append(keys, certain+key, key)
	}
	for rest, more := key, true; more; {
		if _, rest, more = strings.Cut(rest, "/"); rest != "" {
			keys = append(keys, rest)
		}
	}
	name, fragment, hasFragment := strings.Cut(key, "#")
	if hasFragment {
		keys = append(keys, anyPage+fragment, fragment)
	}
	if name != "" {
		keys = append(keys, strings.Trim(name, "/"), strings.TrimSuffix(path.Base(name), path.Ext(name)))
	}
	return keys
}
