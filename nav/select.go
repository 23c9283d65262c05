package nav

import (
	"fmt"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/slug"
	"bindery/internal/suggest"
)

// Select returns the tree of the named sections, in navigation order and with
// only the warnings that concern them. A name is a slug or a title, or a path
// of them such as "section/group"; the ancestors of a group stay as headings,
// without their own pages. With no names, Select returns t.
func (t *Tree) Select(names ...string) (*Tree, error) {
	if len(names) == 0 {
		return t, nil
	}
	listed := t.listed
	if listed == nil {
		listed = t.Sections
	}
	chosen, named := map[*Node]bool{}, map[*Node]bool{}
	var slugs []string
	for _, name := range names {
		trails := find(listed, strings.Trim(name, "/ "))
		if len(trails) == 0 {
			return nil, unknownSection(listed, name)
		}
		if !slices.ContainsFunc(trails, func(trail []*Node) bool { return trail[len(trail)-1].hasPages() }) {
			return nil, emptySection(trails[0], name)
		}
		for _, trail := range trails {
			chosen[trail[len(trail)-1]] = true
		}
		for _, n := range trails[0] {
			if !named[n] {
				named[n] = true
				slugs = append(slugs, n.Slug)
			}
		}
	}
	selection := newTree(t.File, keepChosen(listed, chosen))
	selection.Selected = slugs
	return selection, nil
}

// spellings are the ways in which a name can mean a node, strictest first, so
// that "C#" does not select "C++" as well.
var spellings = []func(n *Node, name string) bool{
	func(n *Node, name string) bool { return n.Slug == name || strings.EqualFold(n.Title, name) },
	func(n *Node, name string) bool {
		return !strings.Contains(name, "/") && (slug.SameWords(n.Slug, name) || slug.SameWords(n.Title, name))
	},
}

// find returns, for each node that name means, the nodes that lead down to it.
// Titles may hold slashes, so each slash is also tried as a part of one.
func find(nodes []*Node, name string) (trails [][]*Node) {
	for end := len(name); end > 0 && len(trails) == 0; end = strings.LastIndex(name[:end], "/") {
		for _, n := range called(nodes, strings.TrimSpace(name[:end])) {
			if end == len(name) {
				trails = append(trails, []*Node{n})
				continue
			}
			for _, below := range find(n.Children, name[end+1:]) {
				trails = append(trails, append([]*Node{n}, below...))
			}
		}
	}
	return trails
}

func called(nodes []*Node, name string) (matches []*Node) {
	for _, means := range spellings {
		for _, n := range nodes {
			if means(n, name) {
				matches = append(matches, n)
			}
		}
		if len(matches) > 0 {
			break
		}
	}
	return matches
}

func keepChosen(nodes []*Node, chosen map[*Node]bool) (kept []*Node) {
	for _, n := range nodes {
		if chosen[n] {
			kept = append(kept, n)
		} else if children := keepChosen(n.Children, chosen); len(children) > 0 {
			kept = append(kept, &Node{Title: n.Title, Slug: n.Slug, Children: children})
		}
	}
	return kept
}

// emptySection passes on the warnings, which tell what became of the pages.
func emptySection(trail []*Node, name string) error {
	faults := diag.List(newTree("", trail[len(trail)-1:]).Warnings)
	return append(faults, diag.Diagnostic{Severity: diag.Error, Message: fmt.Sprintf("section %q has no pages; choose another", name)})
}

// maxChoices bounds the names that one error lists.
const maxChoices = 40

// unknownSection lists the choices at the deepest level that name does reach.
func unknownSection(sections []*Node, name string) error {
	choices := slugPaths(sections, "")
	for end := strings.LastIndex(name, "/"); end > 0; end = strings.LastIndex(name[:end], "/") {
		if trails := find(sections, name[:end]); len(trails) > 0 {
			prefix, last := "", trails[0][len(trails[0])-1]
			for _, n := range trails[0] {
				prefix += n.Slug + "/"
			}
			if len(last.Children) > 0 {
				choices = slugPaths(last.Children, prefix)
				break
			}
		}
	}
	if len(choices) == 0 {
		return fmt.Errorf("unknown section %q: the site has no sections", name)
	}
	hint := ""
	if meant := nearestSection(sections, choices, name); meant != "" {
		hint = fmt.Sprintf(" (did you mean %q?)", meant)
	}
	if more := len(choices) - maxChoices; more > 0 {
		choices = append(choices[:maxChoices], fmt.Sprintf("and %d more", more))
	}
	return fmt.Errorf("unknown section %q%s; choose from: %s", name, hint, strings.Join(choices, ", "))
}

// slugPaths returns the names that select something among nodes.
func slugPaths(nodes []*Node, prefix string) (paths []string) {
	seen := map[string]bool{}
	for _, n := range nodes {
		if !seen[n.Slug] && n.hasPages() {
			seen[n.Slug] = true
			paths = append(paths, prefix+n.Slug)
		}
	}
	return paths
}

func (n *Node) hasPages() bool {
	return n.Path != "" || slices.ContainsFunc(n.Children, (*Node).hasPages)
}

// nearestSection knows three slips: a group without its section, the start of
// a name, and a typing error.
func nearestSection(sections []*Node, choices []string, name string) string {
	if name == "" {
		return ""
	}
	if nested := pathTo(sections, name); nested != "" {
		return nested
	}
	start := strings.ToLower(name)
	if i := slices.IndexFunc(choices, func(c string) bool { return strings.HasPrefix(c, start) }); i >= 0 {
		return choices[i]
	}
	return suggest.Nearest(name, choices)
}

func pathTo(nodes []*Node, name string) string {
	if matches := called(nodes, name); len(matches) > 0 {
		return matches[0].Slug
	}
	for _, n := range nodes {
		if below := pathTo(n.Children, name); below != "" {
			return n.Slug + "/" + below
		}
	}
	return ""
}
