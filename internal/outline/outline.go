// Package outline arranges and names pages that no navigation does.
//
// Each folder is a group, and its index page, its README or the file of its
// name beside it is the group's own page. Pages and groups follow in natural
// order, "2-b" before "10-a", and posts by date, oldest first.
package outline

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"time"

	"bindery/internal/site"
	"bindery/internal/value"
)

// Entries arranges pages by folder, from the deepest folder that holds them
// all. Targets are source paths, and only a folder without a page of its own
// has a title. The home page is first wherever its file lies. Redirects and the
// site's 404 page are left out.
func Entries(pages []*site.Page) []site.Entry {
	root := &folder{}
	var home []site.Entry
	var homeFolder string
	for _, p := range pages {
		switch {
		case p.RedirectTo != "" || isNotFound(p):
		case p.URL == "/" && home == nil:
			home = []site.Entry{{Target: p.Path}}
			homeFolder = path.Dir(p.Path)
		default:
			root.add(p)
		}
	}
	for dir := "."; dir != homeFolder && len(root.pages) == 0 && len(root.folders) == 1; {
		for name, only := range root.folders {
			root, dir = only, path.Join(dir, name)
		}
	}
	return append(home, root.entries()...)
}

// Stem returns a file's name without its folder and extension.
func Stem(file string) string {
	return strings.TrimSuffix(path.Base(file), path.Ext(file))
}

var indexStems = []string{"index", "_index", "readme"}

// IndexRank tells whether a file stands for its folder, and how well: 0 is
// best, and -1 means that it does not.
func IndexRank(file string) int {
	stem := Stem(file)
	return slices.IndexFunc(indexStems, func(s string) bool { return strings.EqualFold(s, stem) })
}

func isNotFound(p *site.Page) bool {
	return strings.Trim(strings.TrimSuffix(p.URL, ".html"), "/") == "404"
}

type folder struct {
	pages   []*site.Page
	folders map[string]*folder
}

func (f *folder) add(p *site.Page) {
	for name, rest, ok := strings.Cut(p.Path, "/"); ok; name, rest, ok = strings.Cut(rest, "/") {
		if f.folders == nil {
			f.folders = map[string]*folder{}
		}
		if f.folders[name] == nil {
			f.folders[name] = &folder{}
		}
		f = f.folders[name]
	}
	f.pages = append(f.pages, p)
}

// member is an entry of a folder with what it is sorted by.
type member struct {
	site.Entry
	rank int // index pages come first
	name string
}

func (f *folder) entries() []site.Entry {
	groups := make(map[string]*site.Entry, len(f.folders))
	for name, sub := range f.folders {
		groups[name] = sub.group(name)
	}
	members := make([]member, 0, len(f.pages)+len(groups))
	for _, p := range f.pages {
		if g := groups[Stem(p.Path)]; g != nil && g.Target == "" {
			g.Title, g.Target = "", p.Path
			continue
		}
		rank := IndexRank(p.Path)
		if rank < 0 {
			rank = len(indexStems)
		}
		members = append(members, member{site.Entry{Target: p.Path}, rank, sortName(p)})
	}
	for name, g := range groups {
		members = append(members, member{*g, len(indexStems), strings.ToLower(strings.TrimLeft(name, "_")) + " " + name})
	}
	slices.SortFunc(members, func(a, b member) int {
		return cmp.Or(a.rank-b.rank, compareNatural(a.name, b.name), strings.Compare(a.name, b.name), strings.Compare(a.Target, b.Target))
	})
	entries := make([]site.Entry, len(members))
	for i, m := range members {
		entries[i] = m.Entry
	}
	return entries
}

func (f *folder) group(name string) *site.Entry {
	entries := f.entries()
	first := entries[0]
	isHere := func(p *site.Page) bool { return p.Path == first.Target }
	if IndexRank(first.Target) >= 0 && len(first.Children) == 0 && slices.ContainsFunc(f.pages, isHere) {
		return &site.Entry{Target: first.Target, Children: entries[1:]}
	}
	return &site.Entry{Title: Humanize(name), Children: entries}
}

// sortName is the file's name, led by the exact time if it is that of a post.
func sortName(p *site.Page) string {
	name := strings.ToLower(Stem(p.Path))
	if !startsWithDate(name) {
		return name
	}
	switch date := p.FrontMatter.Get("date").(type) {
	case time.Time:
		return date.Format(time.DateTime) + name
	case value.Date:
		return date.Format(time.DateTime) + name
	}
	return name[:len(time.DateOnly)] + " 00:00:00" + name
}

func startsWithDate(name string) bool {
	if len(name) < len(time.DateOnly) || !isDigit(name[0]) || name[4] != '-' {
		return false
	}
	_, err := time.Parse(time.DateOnly, name[:len(time.DateOnly)])
	return err == nil
}

// compareNatural compares runs of digits by their value and all else by bytes.
func compareNatural(a, b string) int {
	for a != "" && b != "" {
		if !isDigit(a[0]) || !isDigit(b[0]) {
			if a[0] != b[0] {
				return cmp.Compare(a[0], b[0])
			}
			a, b = a[1:], b[1:]
			continue
		}
		var x, y string
		x, a = cutNumber(a)
		y, b = cutNumber(b)
		if order := cmp.Or(len(x)-len(y), strings.Compare(x, y)); order != 0 {
			return order
		}
	}
	return len(a) - len(b)
}

// cutNumber returns the digits that start s, less leading zeros, and the rest.
func cutNumber(s string) (number, rest string) {
	end := 0
	for end < len(s) && isDigit(s[end]) {
		end++
	}
	return strings.TrimLeft(s[:end], "0"), s[end:]
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
