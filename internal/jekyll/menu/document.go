package menu

import (
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"bindery/internal/site"
)

// list is what a top-level key holds.
type list struct {
	field
	entries []site.Entry
}

// document reads a whole navigation file.
func (r *reader) document(root *yaml.Node) []site.Entry {
	root = unalias(root)
	if root.Kind == yaml.ScalarNode {
		return nil
	}
	all := fields(root)
	if !slices.ContainsFunc(all, field.isList) || !isRecord(all) && slices.ContainsFunc(all, field.isEntry) {
		return unwrap(r.entries(root))
	}
	var lists []list
	for _, f := range all {
		if f.isList() {
			lists = append(lists, list{f, r.document(f.value)})
		}
	}
	return r.merge(lists)
}

func (f field) isList() bool {
	return f.value.Kind != yaml.ScalarNode && !slices.Contains(wordListKeys, f.key)
}

// isEntry reports whether a top-level key is the title or id of an entry
// rather than the name of a menu.
func (f field) isEntry() bool {
	return isTitle(f.key) || isRecord(fields(f.value)) && !namesMenu(f.key)
}

// config reads the navigation lists among a site's settings.
func (r *reader) config(root *yaml.Node) []site.Entry {
	var lists []list
	for _, f := range fields(unalias(root)) {
		switch {
		case f.key == "minima":
			lists = append(lists, list{f, r.config(f.value)})
		case f.value.Kind == yaml.SequenceNode && (f.key == "header_pages" || nameLikeness(f.key) > 0 && f.key != externalLinksKey),
			f.value.Kind == yaml.MappingNode && namesMenu(f.key) && nameLikeness(f.key) > 0:
			lists = append(lists, list{f, r.document(f.value)})
		}
	}
	return r.merge(lists)
}

// unwrap removes a lone entry that only names the menu, such as "sidebar".
func unwrap(entries []site.Entry) []site.Entry {
	for len(entries) == 1 && entries[0].Target == "" && len(entries[0].Children) > 0 {
		if title := entries[0].Title; title != "" && !namesMenu(title) {
			break
		}
		entries = entries[0].Children
	}
	return entries
}

// merge makes one menu of a file's lists. Those that only lead to other sites
// go. If several are named for their content, each is a section. The longest
// keeps the pages that a header or footer menu links to as well.
func (r *reader) merge(lists []list) (entries []site.Entry) {
	lists = slices.DeleteFunc(lists, func(l list) bool {
		return !slices.ContainsFunc(leaves(l.entries), func(e *site.Entry) bool { return len(lists) == 1 || !isExternal(e.Target) })
	})
	if len(lists) == 0 {
		return nil
	}
	longest, most, topics := 0, 0, 0
	for i, l := range lists {
		if n := len(leaves(l.entries)); n > most {
			longest, most = i, n
		}
		if !namesMenu(l.key) {
			topics++
		}
	}
	covered := map[string]bool{}
	for _, e := range leaves(lists[longest].entries) {
		covered[identity(e)] = true
	}
	for i, l := range lists {
		if i != longest && namesMenu(l.key) {
			l.entries = slices.DeleteFunc(l.entries, func(e site.Entry) bool { return len(e.Children) == 0 && covered[identity(&e)] })
		}
		if topics > 1 && !namesMenu(l.key) {
			l.entries = []site.Entry{{At: r.at(l.line), Title: keyTitle(l.key), Children: l.entries}}
		}
		entries = append(entries, l.entries...)
	}
	return entries
}

// identity is equal for entries that plainly mean one page.
func identity(e *site.Entry) string {
	if e.Target == "" {
		return e.Title + "#" + e.ID
	}
	return strings.Trim(strings.TrimSuffix(e.Target, ".html"), "/")
}
