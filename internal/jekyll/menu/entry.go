package menu

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"

	"bindery/internal/diag"
	"bindery/internal/outline"
	"bindery/internal/site"
)

// What themes call the parts of an entry. Of several, the earliest counts.
var (
	titleKeys  = []string{"title", "name", "label", "text", "section", "heading", "caption", "chapter", "part", "group", "category", "header", "page"}
	targetKeys = []string{"url", "href", "link", "path", "permalink", "file", "to", "uri", "external_url", "page"}
	idKeys     = []string{"id", "slug", "doc"}
	childKeys  = []string{"pages", "children", "items", "subnav", "links", "groups", "docs", "folderitems", "sections", "chapters", "entries", "submenu", "section"}

	// wordListKeys hold lists of words that are not pages.
	wordListKeys = []string{"tags", "keywords", "categories", "classes", "class", "output", "audience", "roles", "authors", "aliases", "versions", "platforms"}
)

// reader turns one file's syntax tree into entries.
type reader struct {
	file    string
	records int // entries met so far that are written as fields
	details int // their fields that say nothing of titles, targets or children
}

// field is a key of a mapping with its value.
type field struct {
	key   string
	line  int
	value *yaml.Node
}

func unalias(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

// fields returns a mapping's keys in order, merged ones last.
func fields(n *yaml.Node) []field {
	if n.Kind != yaml.MappingNode {
		return nil
	}
	own := make([]field, 0, len(n.Content)/2)
	var merged []field
	for i := 0; i+1 < len(n.Content); i += 2 {
		key, value := unalias(n.Content[i]), unalias(n.Content[i+1])
		if key.Tag == "!!merge" {
			merged = append(fields(value), merged...)
		} else {
			own = append(own, field{key.Value, key.Line, value})
		}
	}
	for _, m := range merged {
		if !slices.ContainsFunc(own, func(f field) bool { return f.key == m.key }) {
			own = append(own, m)
		}
	}
	return own
}

// text returns a scalar as it is written, so that the title 1.10 keeps its 0.
func text(n *yaml.Node) string {
	if n.Kind != yaml.ScalarNode || n.Tag == "!!null" {
		return ""
	}
	return strings.TrimSpace(n.Value)
}

// pick returns the text of the first of keys that has any. As in Jekyll, the
// last of two equal keys wins.
func pick(all []field, keys []string) string {
	for _, key := range keys {
		for _, f := range slices.Backward(all) {
			if strings.EqualFold(f.key, key) && text(f.value) != "" {
				return text(f.value)
			}
		}
	}
	return ""
}

func isPartKey(key string) bool {
	return slices.Contains(titleKeys, key) || slices.Contains(targetKeys, key) || slices.Contains(idKeys, key)
}

// isRecord tells the fields of one entry from pairs of title and target, in
// which "Name" or "Link" would be a title.
func isRecord(all []field) bool {
	capitalized := 0
	for _, f := range all {
		if f.value.Kind != yaml.ScalarNode {
			continue
		}
		if isPartKey(f.key) {
			return true
		} else if isPartKey(strings.ToLower(f.key)) {
			capitalized++
		}
	}
	return capitalized > 1
}

// isForeignRecord reports whether a list's item is one entry although no key of
// it is known, as in `{topic: Basics, lessons: [a, b]}`. Its title comes first.
func isForeignRecord(all []field) bool {
	return len(all) > 1 && !isRecord(all) && !isSwitch(all[0].value) &&
		!slices.ContainsFunc(all, func(f field) bool { return isTitle(f.key) })
}

func (r *reader) at(line int) diag.Position { return diag.Position{File: r.file, Line: line} }

// entries reads a list, a record, pairs or a bare string.
func (r *reader) entries(n *yaml.Node) (entries []site.Entry) {
	switch n = unalias(n); n.Kind {
	case yaml.SequenceNode:
		for _, item := range n.Content {
			if all := fields(unalias(item)); isForeignRecord(all) {
				e := r.record(item.Line, all)
				e.Title = outline.PlainText(text(all[0].value))
				entries = keep(entries, e)
			} else {
				entries = append(entries, r.entries(item)...)
			}
		}
	case yaml.MappingNode:
		all := fields(n)
		if isRecord(all) {
			return keep(nil, r.record(n.Line, all))
		}
		for _, f := range all {
			entries = keep(entries, r.pair(f))
		}
	case yaml.ScalarNode:
		return keep(nil, r.bare(n.Line, text(n)))
	}
	return entries
}

// keep appends e unless it is a divider or says nothing.
func keep(entries []site.Entry, e site.Entry) []site.Entry {
	if e.Target == "" && e.ID == "" && len(e.Children) == 0 && strings.Trim(e.Title, "-_=*") == "" {
		return entries
	}
	return append(entries, e)
}

func (r *reader) record(line int, all []field) site.Entry {
	title, target := pick(all, titleKeys), pick(all, targetKeys)
	e := site.Entry{Title: outline.PlainText(title), Target: withoutTemplates(target)}
	if title == target && title == pick(all, []string{"page"}) {
		e = r.bare(line, title)
	}
	e.At = r.at(line)
	r.records++
	if id := pick(all, idKeys); e.Target == "" && strings.HasPrefix(id, "/") {
		e.Target = id
	} else if e.Target == "" {
		e.ID = id
	}
	for _, f := range all {
		if holdsChildren(f, e.Target == "") {
			e.Children = append(e.Children, r.entries(f.value)...)
		} else if !isPartKey(strings.ToLower(f.key)) {
			r.details++
		}
	}
	return e
}

// holdsChildren reports whether a field of a record is its list of children.
// Under an unknown key, bare strings count only if the record needs children.
func holdsChildren(f field, needed bool) bool {
	switch {
	case f.value.Kind == yaml.ScalarNode || slices.Contains(wordListKeys, f.key):
		return false
	case slices.Contains(childKeys, strings.ToLower(f.key)):
		return true
	case f.value.Kind != yaml.SequenceNode:
		return false
	}
	return needed || slices.ContainsFunc(f.value.Content, func(n *yaml.Node) bool { return isRecord(fields(unalias(n))) })
}

// pair reads `Title: target`, `Title: [children]` or `Title: {url: target}`.
func (r *reader) pair(f field) site.Entry {
	e := site.Entry{At: r.at(f.line), Title: keyTitle(f.key)}
	switch all := fields(f.value); {
	case isSwitch(f.value):
		return site.Entry{}
	case f.value.Kind == yaml.ScalarNode:
		e.Target = withoutTemplates(text(f.value))
	case isRecord(all):
		record := r.record(f.line, all)
		if record.Title != "" && record.Target == "" && record.ID == "" && !isTitle(f.key) {
			record.ID = f.key
		}
		record.Title = cmp.Or(record.Title, e.Title)
		return record
	case slices.Contains(childKeys, f.key):
		e.Title, e.Children = "", r.entries(f.value)
	default:
		e.Children = r.entries(f.value)
	}
	return e
}

// isSwitch reports whether a value is a setting, as in `divider: true`.
func isSwitch(n *yaml.Node) bool { return n.Tag == "!!bool" || n.Tag == "!!int" }

// bare reads a lone string, which is a title or else a target.
func (r *reader) bare(line int, s string) site.Entry {
	extension := strings.ToLower(path.Ext(s))
	isFile := extension == ".md" || extension == ".markdown" || extension == ".html"
	isPath := strings.Contains(s, "/") && !strings.Contains(s, " ")
	if isFile || isPath || !isTitle(s) && strings.Trim(s, "-_=*") != "" {
		return site.Entry{At: r.at(line), Target: withoutTemplates(s)}
	}
	return site.Entry{At: r.at(line), Title: outline.PlainText(s)}
}

// isTitle tells words for a reader from a name for a machine.
func isTitle(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return r == ' ' || unicode.IsLetter(r) && !unicode.IsLower(r) })
}

// keyTitle makes a heading of a key such as getting_started.
func keyTitle(key string) string {
	if isTitle(key) || key == "" {
		return outline.PlainText(key)
	}
	return outline.Humanize(key)
}

// withoutTemplates drops the `{{ site.baseurl }}` that some themes let a
// target start with.
func withoutTemplates(target string) string {
	for strings.HasPrefix(target, "{{") {
		variable, rest, _ := strings.Cut(target, "}}")
		if !strings.Contains(variable, "site.") || strings.Contains(variable, "|") {
			break
		}
		target = cmp.Or(rest, "/")
	}
	return target
}
