package volume

import (
	"cmp"
	"path"
	"path/filepath"
	"strings"
	"unicode"

	"bindery/internal/slug"
)

// A page's file says where it stands: "Found under: Section › Group".
const (
	PlaceLabel    = "Found under: "
	PathSeparator = " › "
)

// groups shares out the chapters, and names each share.
func (l *layout) groups() (groups []*group) {
	book := l.book
	if !l.BySection && !l.ByPage {
		return []*group{{title: book.Title, description: book.Description, url: book.URL, chapters: book.Chapters}}
	}
	var taken slug.Set
	unique := func(name string) string { // also where letter case does not count
		key := strings.ToLower(name)
		return name + strings.TrimPrefix(taken.Unique(key), key)
	}
	var above []string
	for i, c := range book.Chapters {
		above = append(above[:min(len(above), max(c.Depth-1, 0))], c.Title)
		switch {
		case l.BySection && c.Depth > 1 && len(groups) > 0:
			last := groups[len(groups)-1]
			last.chapters = last.chapters[:len(last.chapters)+1]
		case l.BySection:
			groups = append(groups, &group{name: unique(safeName(slug.Make(c.Title))), title: c.Title, description: book.Description,
				url: cmp.Or(c.URL, book.URL), chapters: book.Chapters[i : i+1]})
		case c.URL != "":
			name := cmp.Or(strings.TrimSuffix(c.Path, path.Ext(c.Path)), slug.Make(c.Title))
			g := &group{name: unique(safePath(name)), title: c.Title, description: c.Description, url: c.URL, chapters: book.Chapters[i : i+1]}
			if len(above) > 1 {
				g.place = PlaceLabel + strings.Join(above[:len(above)-1], PathSeparator)
			}
			groups = append(groups, g)
		}
	}
	return groups
}

func safePath(name string) string {
	steps := strings.Split(name, "/")
	for i := range steps {
		steps[i] = safeName(steps[i])
	}
	return strings.Join(steps, "/")
}

// safeName returns a name that is not hidden, stays in its folder on any system
// and can stand in a link. It has no dot, so that it is never that of a part.
func safeName(name string) string {
	const longest = 180 // bytes
	name = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || strings.ContainsRune(`./\:*?"<>|#^[]%`, r) {
			return '-'
		}
		return r
	}, name)
	name = strings.Trim(strings.ToValidUTF8(name[:min(len(name), longest)], ""), "- ")
	if !filepath.IsLocal(name) {
		return name + "untitled"
	}
	return name
}
