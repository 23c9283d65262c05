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

// editDefinitions moves the edits of references to their definitions.
func editDefinitions(root *Draft) (*Draft, error) {
	edits := map[*Place]*Draft{}
	var references, definitions []*Draft
	for d := range root.changed() {
		old := d.Origin
		if old == nil || d.Kind != old.Kind || d.Target == nil || d.Target.URL == old.Target.URL && d.Target.Title == old.Target.Title {
			continue
		}
		if d.Kind == mdtree.Definition {
			edits[old] = d
		} else if d.Target.Label != "" && d.Target.Label == old.Target.Label && old.File == root.Origin.File {
			references = append(references, d)
		}
	}
	for _, d := range references {
		place := d.Origin.File.definition(labelKey(&d.Node))
		if place == nil {
			continue
		}
		edit := edits[place]
		if edit == nil {
			target := *place.Target
			target.URL, target.Title = d.Target.URL, d.Target.Title
			edit = &Draft{Node: mdtree.Node{Kind: mdtree.Definition, Target: &target}, Origin: place}
			edits[place], definitions = edit, append(definitions, edit)
		}
		if edit.Target.URL != d.Target.URL || edit.Target.Title != d.Target.Title {
			return nil, faultAt(d.Origin, "the links that share the definition [%s] are given different targets; give them one, or edit the definition", d.Target.Label)
		}
		d.followsDefinition = true
	}
	return Replace(root, definitions), nil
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
