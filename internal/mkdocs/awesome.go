package mkdocs

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"gopkg.in/yaml.v3"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/link"
	"bindery/internal/outline"
	"bindery/internal/site"
	"bindery/internal/source"
	"bindery/internal/textenc"
	"bindery/internal/value"
)

// arrangement is the file with which the awesome-pages and awesome-nav plugins
// name and order one folder. The zero value changes nothing.
type arrangement struct {
	file     string
	settings *value.Map
	nav      *yaml.Node
}

// member is a page or a folder, and its entry.
type member struct {
	path  string
	entry site.Entry
}

func (r *navReader) arrangementOf(dir string) arrangement {
	for _, p := range [...]struct{ plugin, file string }{{"awesome-nav", ".nav.yml"}, {"awesome-pages", ".pages"}} {
		file := path.Join(dir, cmp.Or(r.config.plugins.Map(p.plugin).Text("filename"), p.file))
		switch {
		case !source.Exists(r.site.FS, file):
		case r.config.hasPlugin(p.plugin):
			return r.readArrangement(file)
		default:
			r.log.WarnOnce(diag.Position{File: file}, "%s files are ignored, as MkDocs ignores them; add %s to the plugins to use them", p.file, p.plugin)
		}
	}
	return arrangement{}
}

func (r *navReader) readArrangement(file string) arrangement {
	text, err := textenc.ReadChecked(r.site.FS, file, r.log)
	var root *yaml.Node
	var parsed any
	if err == nil {
		root, err = data.Node(file, text)
	}
	if err == nil {
		parsed, err = data.FromNode(file, root)
	}
	settings, isMap := parsed.(*value.Map)
	switch {
	case err != nil:
		r.log.Fail(diag.Position{File: file}, err)
	case !isMap && parsed != nil:
		r.log.Warnf(diag.Position{File: file}, "this file is ignored, because it has no keys; put its list under nav:")
	}
	if !isMap {
		return arrangement{}
	}
	a := arrangement{file: file, settings: settings}
	for i := 0; i+1 < len(root.Content); i += 2 {
		switch key := root.Content[i]; key.Value {
		case "nav", "arrange":
			a.nav = root.Content[i+1]
		case "title", "hide", "order", "collapse", "collapse_single_pages", "flatten_single_child_sections":
		default:
			r.log.Warnf(diag.Position{File: file, Line: key.Line}, "%s is ignored; list the pages under nav to choose and order them", key.Value)
		}
	}
	return a
}

// arranger applies an arrangement to the members of its folder.
type arranger struct {
	*navReader
	arrangement
	dir     string
	members []member
	taken   map[string]bool // the paths that the list names, or that a pattern has matched
}

func (r *navReader) arrange(a arrangement, dir string, members []member) []site.Entry {
	if a.settings.Text("order") == "desc" {
		slices.Reverse(members)
	}
	x := arranger{navReader: r, arrangement: a, dir: dir, members: members, taken: map[string]bool{}}
	if a.nav == nil {
		return x.matching("...")
	}
	entries := x.fill(x.read(a.nav))
	if a.settings.Get("arrange") != nil { // unlike nav, it leaves nothing out
		entries = append(entries, x.matching("...")...)
	}
	return entries
}

// read returns a list as it is written, and notes the paths that it names.
func (x *arranger) read(list *yaml.Node) []site.Entry {
	return readEntries(list, x.file, func(written string) string {
		x.taken[path.Join(x.dir, written)] = true
		return written
	})
}

// fill puts the members in the place of their names and patterns.
func (x *arranger) fill(entries []site.Entry) (filled []site.Entry) {
	for _, e := range entries {
		name := path.Join(x.dir, e.Target)
		switch i := slices.IndexFunc(x.members, func(m member) bool { return m.path == name }); {
		case strings.HasPrefix(e.Target, "...") || strings.Contains(e.Target, "*"):
			if found := x.matching(e.Target); e.Title == "" {
				filled = append(filled, found...)
			} else {
				filled = append(filled, site.Entry{At: e.At, Title: e.Title, Children: found})
			}
			continue
		case e.Target == "":
			e.Children = x.fill(e.Children)
		case link.IsAbsolute(e.Target) || path.IsAbs(e.Target):
			e.Target = x.target(e.Target)
		case i >= 0:
			own := x.members[i].entry
			e.Title, e.Target, e.Children = cmp.Or(e.Title, own.Title), own.Target, own.Children
			if e.Target == "" && len(e.Children) == 0 {
				continue
			}
		default:
			e.Target = name
		}
		filled = append(filled, e)
	}
	return filled
}

// matching takes the members that are left for "...", "... | glob",
// "... | regex=pattern" or a glob alone.
func (x *arranger) matching(pattern string) (entries []site.Entry) {
	pattern = strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(strings.TrimPrefix(pattern, "..."), " |"), "flat |"), " ")
	matches := func(name string) bool {
		return pattern == "" || pattern == "flat" || doublestar.MatchUnvalidated(strings.TrimSuffix(strings.TrimPrefix(pattern, "glob="), "/"), name)
	}
	if expression, isRegex := strings.CutPrefix(pattern, "regex="); isRegex {
		compiled, err := regexp.Compile(expression)
		if err != nil {
			x.log.Warnf(diag.Position{File: x.file}, "the pattern %q matches nothing: %v", expression, err)
			return nil
		}
		matches = compiled.MatchString
	}
	for _, m := range x.members {
		if isEmpty := m.entry.Target == "" && len(m.entry.Children) == 0; !isEmpty && !x.taken[m.path] && matches(path.Base(m.path)) {
			entries, x.taken[m.path] = append(entries, m.entry), true
		}
	}
	return entries
}

// section returns the entry of a folder, which is empty if the folder is hidden.
func (r *navReader) section(dir string, pages []*site.Page) site.Entry {
	a := r.arrangementOf(dir)
	if a.settings.Get("hide") == true {
		return site.Entry{}
	}
	title := cmp.Or(outline.PlainText(a.settings.Text("title")), outline.Humanize(path.Base(dir)))
	return withIndexPage(site.Entry{Title: title, Children: r.arrange(a, dir, r.members(dir, pages))})
}
