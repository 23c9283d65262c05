package nav

import (
	"iter"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"

	"bindery/internal/outline"
	"bindery/internal/site"
	"bindery/internal/slug"
)

// A route is a path in which each name is folded and the page's extension is
// gone: "gettingstarted/whatsnew". Entries and pages meet as routes.

// fold reduces a title or a file's name to its letters and digits, so that
// "What's New?" meets whats-new.md and "Café" meets cafe.md.
func fold(name string) string {
	words := slug.Make(name)
	if !norm.NFD.IsNormalString(words) {
		words = norm.NFD.String(words)
	}
	var folded strings.Builder
	folded.Grow(len(words))
	last := rune(0)
	for i, r := range words {
		if r == '-' {
			// Numbers stay apart: 1.10 is not 11.0.
			if next, _ := utf8.DecodeRuneInString(words[i+1:]); !unicode.IsDigit(last) || !unicode.IsDigit(next) {
				continue
			}
		} else if r >= utf8.RuneSelf && last < utf8.RuneSelf && unicode.Is(unicode.Mn, r) {
			continue
		}
		folded.WriteRune(r)
		last = r
	}
	return folded.String()
}

// foldTitle also keeps the signs that tell C from C# and C++.
func foldTitle(title string) string {
	return fold(title) + strings.Repeat("#", strings.Count(title, "#")) + strings.Repeat("+", strings.Count(title, "+"))
}

// route folds a path as an entry writes it.
func route(p string) (folded string) {
	if pageExtensions := " .md .markdown .mdown .mkd .html .htm "; strings.Contains(pageExtensions, " "+strings.ToLower(path.Ext(p))+" ") {
		p = withoutExtension(p)
	}
	for name := range strings.SplitSeq(p, "/") {
		folded = join(folded, fold(name))
	}
	return folded
}

func withoutExtension(file string) string { return strings.TrimSuffix(file, path.Ext(file)) }

func join(folder, name string) string {
	if folder == "" || name == "" {
		return folder + name
	}
	return folder + "/" + name
}

// cutLast returns a route's folder and its last name.
func cutLast(route string) (folder, name string) {
	i := strings.LastIndexByte(route, '/')
	return route[:max(i, 0)], route[i+1:]
}

// splits yields each way to cut a route into a folder and a rest, from the one
// with no folder on.
func splits(route string) iter.Seq2[string, string] {
	return func(yield func(folder, rest string) bool) {
		if !yield("", route) {
			return
		}
		for i := range len(route) {
			if route[i] == '/' && !yield(route[:i], route[i+1:]) {
				return
			}
		}
	}
}

// catalog holds the names of a site's pages for all of its menus. They are
// worked out when first needed, which for a menu of URLs is never.
type catalog struct {
	site     *site.Site
	profiles []*profile
	folders  map[string]string // source folder -> route
}

// profile is a page with the names it answers to.
type profile struct {
	*site.Page
	routes    []string // its source path first; an index page has its folder's
	indexRank int
	searched  bool   // it lies in the content_dirs, if there are any
	title     string // folded when first needed
}

func (p *profile) foldedTitle() string {
	if p.title == "" {
		p.title = foldTitle(outline.PlainText(p.Title))
	}
	return p.title
}

func (c *catalog) all() []*profile {
	if c.profiles != nil {
		return c.profiles
	}
	c.profiles = make([]*profile, 0, len(c.site.Pages))
	searched := map[string]bool{}
	for _, page := range c.site.Pages {
		if page.RedirectTo != "" {
			continue
		}
		dir := path.Dir(page.Path)
		if _, known := searched[dir]; !known {
			searched[dir] = c.isSearched(dir)
		}
		c.profiles = append(c.profiles, &profile{Page: page, routes: c.routes(page), indexRank: outline.IndexRank(page.Path), searched: searched[dir]})
	}
	return c.profiles
}

func (c *catalog) isSearched(dir string) bool {
	globs := c.site.Config.ContentDirs
	return len(globs) == 0 || slices.ContainsFunc(globs, func(glob string) bool {
		glob = path.Join(strings.TrimPrefix(glob, "/"), "**")
		return doublestar.MatchUnvalidated(glob, dir) || doublestar.MatchUnvalidated(glob, c.relative(dir))
	})
}

func (c *catalog) relative(p string) string {
	if p == c.site.ContentDir {
		return "."
	}
	return strings.TrimPrefix(p, c.site.ContentDir+"/")
}

// routes returns the page's source path as it is, without the numbers that
// order files, and from inside a collection's folder, and then its URL.
func (c *catalog) routes(page *site.Page) []string {
	routes := []string{c.routeOf(page.Path)}
	add := func(route string) {
		if route != "" && !slices.Contains(routes, route) {
			routes = append(routes, route)
		}
	}
	file := c.relative(page.Path)
	plain := unnumbered(file)
	if plain != file {
		add(c.routeOf(plain))
	}
	if start := strings.Index("/"+plain, "/_"); start >= 0 {
		if _, inside, ok := strings.Cut(plain[start:], "/"); ok {
			add(c.routeOf(inside))
		}
	}
	if url := strings.Trim(strings.TrimSuffix(page.URL, ".html"), "/"); url != withoutExtension(file) {
		add(c.routeOf(url + ".html"))
	}
	return routes
}

func unnumbered(file string) string {
	names := strings.Split(withoutExtension(file), "/")
	for i, name := range names {
		names[i] = outline.Unnumbered(name)
	}
	return strings.Join(names, "/") + path.Ext(file)
}

// routeOf returns the route of a source file.
func (c *catalog) routeOf(file string) string {
	folder := c.folderOf(file)
	if outline.IndexRank(file) >= 0 {
		return folder
	}
	return join(folder, fold(outline.Stem(file)))
}

// folderOf returns the route of the folder that holds a source file.
func (c *catalog) folderOf(file string) string {
	dir, _ := path.Split(c.relative(file))
	folder, known := c.folders[dir]
	if !known {
		if c.folders == nil {
			c.folders = map[string]string{}
		}
		folder = route(dir)
		c.folders[dir] = folder
	}
	return folder
}
