package mkdocs

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"gopkg.in/yaml.v3"

	"bindery/internal/diag"
	"bindery/internal/link"
	"bindery/internal/outline"
	"bindery/internal/site"
	"bindery/internal/source"
)

func (g *generator) Menus(file string, log *diag.Log) []site.Menu {
	if file != "" && file != g.config.navFile {
		return source.NamedMenu(g.site, file, log)
	}
	r := navReader{generator: g, log: log, hidden: g.config.patterns("not_in_nav", ""), listed: map[string]bool{}}
	for _, post := range g.blog.posts {
		r.listed[post.Path] = true
	}
	if entries := readEntries(g.config.nav, g.config.navFile, r.target); len(entries) > 0 {
		return source.Menus(g.config.navFile, g.blog.withPosts(r.expand(entries), r.listed))
	}
	return source.Menus("", g.blog.withPosts(r.folder(g.site.ContentDir), r.listed))
}

type navReader struct {
	*generator
	log    *diag.Log
	hidden *source.Patterns
	listed map[string]bool // the paths that have an entry, or whose list was read
}

// readEntries reads a list of paths and of "Title: path or list".
func readEntries(n *yaml.Node, file string, target func(written string) string) (entries []site.Entry) {
	if n == nil {
		return nil
	}
	at := diag.Position{File: file, Line: n.Line}
	switch n.Kind {
	case yaml.AliasNode:
		return readEntries(n.Alias, file, target)
	case yaml.SequenceNode:
		for _, item := range n.Content {
			entries = append(entries, readEntries(item, file, target)...)
		}
	case yaml.MappingNode:
		for i := 0; i+1 < len(n.Content); i += 2 {
			title, content := n.Content[i], cmp.Or(n.Content[i+1].Alias, n.Content[i+1])
			at.Line = title.Line
			e := site.Entry{At: at, Title: outline.PlainText(title.Value)}
			if content.Kind == yaml.ScalarNode {
				e.Target = target(content.Value)
			} else {
				e.Children = readEntries(content, file, target)
			}
			entries = append(entries, e)
		}
	case yaml.ScalarNode:
		if n.Tag != "!!null" {
			entries = append(entries, site.Entry{At: at, Target: target(n.Value)})
		}
	}
	return entries
}

func (r *navReader) target(written string) string {
	switch {
	case written == "" || link.IsAbsolute(written):
		return written
	case written[0] == '/':
		if inDocs := path.Join(r.site.ContentDir, written); r.site.PageByPath(inDocs) != nil {
			return inDocs
		}
		return r.site.Origin + written
	case strings.HasPrefix(written, "..."): // all other pages, or those of a glob
		return path.Join(r.site.ContentDir, cmp.Or(strings.TrimPrefix(strings.Trim(written[3:], "| "), "glob="), "."))
	}
	return path.Join(r.site.ContentDir, strings.ReplaceAll(written, `\`, "/"))
}

func (r *navReader) noteListed(entries []site.Entry) {
	for _, e := range entries {
		r.listed[e.Target] = true
		r.noteListed(e.Children)
	}
}

// expand puts their pages in the place of folders and globs.
func (r *navReader) expand(entries []site.Entry) (expanded []site.Entry) {
	r.noteListed(entries)
	for _, e := range entries {
		var found []site.Entry
		switch {
		case e.Target == "" || r.site.PageByPath(e.Target) != nil:
		case strings.Contains(e.Target, "*"):
			found = outline.Entries(r.unlisted(func(name string) bool { return doublestar.MatchUnvalidated(e.Target, name) }))
		default:
			found = r.folder(e.Target)
		}
		if e.Children = r.expand(e.Children); len(found) > 0 {
			e.Target, e.Children = "", append(found, e.Children...)
		}
		expanded = append(expanded, withIndexPage(e))
	}
	return expanded
}

// withIndexPage makes a section's index page, unless it has a title of its own, the section's page.
func withIndexPage(e site.Entry) site.Entry {
	if e.Title != "" && e.Target == "" && len(e.Children) > 0 {
		if first := e.Children[0]; first.Title == "" && len(first.Children) == 0 && outline.IndexRank(first.Target) >= 0 {
			e.Target, e.Children = first.Target, e.Children[1:]
		}
	}
	return e
}

// unlisted returns the chosen pages that have no entry so far, and notes that they have one now.
func (r *navReader) unlisted(chosen func(name string) bool) (pages []*site.Page) {
	for _, p := range r.site.Pages {
		if !r.listed[p.Path] && chosen(p.Path) && !r.hidden.Covers(source.Relative(r.site.ContentDir, p.Path)) {
			pages, r.listed[p.Path] = append(pages, p), true
		}
	}
	return pages
}

// folder returns the entries of a folder: as its own list has them, or else as
// MkDocs implies them, with the pages before the folders.
func (r *navReader) folder(dir string) []site.Entry {
	if entries := r.literateNav(dir); len(entries) > 0 {
		return entries
	}
	pages := r.unlisted(func(name string) bool { return dir == "." || strings.HasPrefix(name, dir+"/") })
	if len(pages) == 0 {
		return nil
	}
	return r.arrange(r.arrangementOf(dir), dir, r.members(dir, pages))
}

// members returns what a folder holds of pages, in the order that MkDocs implies.
func (r *navReader) members(dir string, pages []*site.Page) (members []member) {
	below := map[string][]*site.Page{}
	for _, p := range pages {
		name, _, isBelow := strings.Cut(source.Relative(dir, p.Path), "/")
		switch own := (member{p.Path, site.Entry{Target: p.Path}}); {
		case isBelow:
			below[name] = append(below[name], p)
		case outline.IndexRank(p.Path) >= 0:
			members = slices.Insert(members, 0, own)
		default:
			members = append(members, own)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(below)) {
		folder := path.Join(dir, name)
		members = append(members, member{folder, r.section(folder, below[name])})
	}
	return members
}

// literateNav reads the list of links with which the literate-nav plugin orders a folder.
func (r *navReader) literateNav(dir string) []site.Entry {
	options := r.config.plugins.Map("literate-nav")
	page := r.site.PageByPath(path.Join(dir, cmp.Or(options.Text("nav_file"), "SUMMARY.md")))
	if !r.config.hasPlugin("literate-nav") || page == nil || r.listed[dir+"/"] {
		return nil
	}
	r.listed[dir+"/"] = true
	entries := source.List(page.Path, strings.Repeat("\n", page.BodyLine-1)+page.Body)
	if len(entries) == 0 {
		return nil
	}
	if index := r.site.PageByURL(path.Join("/", source.Relative(r.site.ContentDir, dir+"/"))); index != nil && options.Get("implicit_index") == true {
		entries = slices.Insert(entries, 0, site.Entry{Target: index.Path})
	}
	r.listed[page.Path] = true
	return r.expand(entries)
}
