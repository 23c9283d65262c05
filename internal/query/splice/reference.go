package splice

import (
	"cmp"
	"slices"

	"github.com/yuin/goldmark/util"

	"bindery/internal/mdtree"
)

// labelKey is the same for a reference and for what it refers to.
func labelKey(n *mdtree.Node) string {
	switch {
	case n.Kind == mdtree.Footnote || n.Kind == mdtree.FootnoteRef:
		return "^" + util.ToLinkReference([]byte(n.Value))
	case n.Target != nil && n.Target.Label != "":
		return " " + util.ToLinkReference([]byte(n.Target.Label))
	}
	return ""
}

func isDefinition(n *mdtree.Node) bool {
	return n.Kind == mdtree.Definition || n.Kind == mdtree.Footnote
}

// definition returns the first definition with a label's key, or nil.
func (f *File) definition(key string) *Place {
	if f.definitions == nil {
		f.definitions = map[string]*Place{}
		f.noteDefinitions(f.Root)
	}
	return f.definitions[key]
}

func (f *File) noteDefinitions(p *Place) {
	if isDefinition(p.Node) && f.definitions[labelKey(p.Node)] == nil {
		f.definitions[labelKey(p.Node)] = p
	}
	for i := range p.Inner {
		if p.Inner[i].Kind.IsBlock() {
			f.noteDefinitions(&p.Inner[i])
		}
	}
}

// editDefinitions moves the edits of references to their definitions. Where that
// would take another reference along, the edited ones become inline links.
func editDefinitions(root *Draft) *Draft {
	file := root.Origin.File
	edited, references := map[*Place]*Draft{}, map[*Place][]*Draft{}
	for d := range root.changed() {
		old := d.Origin
		if old == nil || d.Kind != old.Kind || d.Target == nil || sameTarget(&d.Node, old.Node) {
			continue
		}
		if d.Kind == mdtree.Definition {
			edited[old] = d
		} else if d.Target.Label != "" && d.Target.Label == old.Target.Label && old.File == file {
			place := file.definition(labelKey(&d.Node))
			references[place] = append(references[place], d)
		}
	}
	if len(references) == 0 {
		return root
	}
	uses := map[*Place]int{}
	for n := range file.Root.All() {
		if n.Kind == mdtree.Link || n.Kind == mdtree.Image {
			uses[file.definition(labelKey(n))]++
		}
	}
	var definitions []*Draft
	for place, group := range references {
		first, edit := group[0], edited[place]
		differs := func(d *Draft) bool { return !sameTarget(&d.Node, &first.Node) }
		if place != nil && edit == nil && len(group) >= uses[place] && !slices.ContainsFunc(group, differs) {
			target := *place.Target
			target.URL, target.Title = first.Target.URL, first.Target.Title
			edit = &Draft{Node: mdtree.Node{Kind: mdtree.Definition, Target: &target}, Origin: place}
			definitions = append(definitions, edit)
		}
		for _, d := range group {
			if d.followsDefinition = edit != nil && sameTarget(&d.Node, &edit.Node); !d.followsDefinition {
				d.Target = &mdtree.Target{URL: d.Target.URL, Title: d.Target.Title}
			}
		}
	}
	return Replace(root, definitions)
}

func sameTarget(a, b *mdtree.Node) bool {
	return a.Target.URL == b.Target.URL && a.Target.Title == b.Target.Title
}

// AddDefinitions appends to d the definitions of links and footnotes that it
// refers to and lacks, so that it can stand alone.
func (d *Draft) AddDefinitions() { d.SetParts(append(d.Parts(), d.missingDefinitions()...)) }

func (d *Draft) missingDefinitions() []*Draft {
	var wanted []*Place
	has := map[*Place]bool{}
	var visit func(d *Draft)
	visit = func(d *Draft) {
		if key := labelKey(&d.Node); key != "" && d.Origin != nil {
			if isDefinition(&d.Node) {
				has[d.Origin] = true
			} else if place := d.Origin.File.definition(key); place != nil {
				wanted = append(wanted, place)
			}
		}
		for _, part := range d.Parts() {
			visit(part)
		}
	}
	visit(d)
	var added []*Draft
	for i := 0; i < len(wanted); i++ { // a footnote may want more
		if place := wanted[i]; !has[place] {
			added = append(added, Keep(place))
			visit(added[len(added)-1])
		}
	}
	slices.SortStableFunc(added, func(a, b *Draft) int { return cmp.Compare(a.Origin.Start, b.Origin.Start) })
	return added
}
