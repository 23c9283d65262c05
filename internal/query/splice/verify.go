package splice

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/mdtree"
)

// Document returns the new text of a root that has an origin. It is an error if
// that text would be read as another tree than the draft.
func Document(root *Draft) (string, error) {
	file := root.Origin.File
	keepDefinitions(root)
	if root = editDefinitions(root); root.intact {
		return file.Text, nil
	}
	for d := range root.changed() {
		if d.Depth != 0 && d.Origin != nil {
			return "", faultAt(d.Origin, "the edit cannot be written back: an item's level comes from the lists around it; move it among the children of another item")
		}
	}
	text := root.inPlace()
	written := &Place{Node: mdtree.Parse(text, file.options), File: file}
	if root.matches(written.Node) {
		return text, nil
	}
	written.fill()

	var want, got outline
	want.add(root)
	got.add(Keep(written))
	if !slices.EqualFunc(want.marks, got.marks, sameMeaning) {
		// A broken block may have taken a definition with it, and so changed a link far away.
		if wantBlocks, gotBlocks := want.blocks(), got.blocks(); !slices.EqualFunc(wantBlocks, gotBlocks, sameMeaning) {
			want.marks, got.marks = wantBlocks, gotBlocks
		}
		return "", want.firstDifference(&got, root.Origin)
	}
	return text, nil
}

// matches is the quick proof: the trees are the same, node for node.
func (d *Draft) matches(written *mdtree.Node) bool {
	if d.intact {
		return sameTree(d.Origin.Node, written)
	}
	return sameAttributes(&d.Node, written) && slices.EqualFunc(d.parts, written.Children, (*Draft).matches)
}

func sameTree(a, b *mdtree.Node) bool {
	return sameAttributes(a, b) && slices.EqualFunc(a.Children, b.Children, sameTree)
}

func sameAttributes(a, b *mdtree.Node) bool {
	return a.Kind == b.Kind && a.Value == b.Value && a.Level == b.Level && a.ID == b.ID && a.Info == b.Info && a.Fenced == b.Fenced &&
		a.Ordered == b.Ordered && a.Number == b.Number && a.Task == b.Task && slices.Equal(a.Aligns, b.Aligns) &&
		(a.Target == nil || b.Target != nil && sameTarget(a, b) && a.Target.Label == b.Target.Label)
}

func faultAt(p *Place, format string, args ...any) error {
	return diag.Errorf(diag.Position{File: p.File.Path, Line: p.Line()}, format, args...)
}

// outline is what a tree says, without how it is written.
type outline struct {
	marks []mark
	prose strings.Builder // since the last mark
	near  *Place
}

type mark struct {
	meaning string
	near    *Place // the last node so far that has a source
	isBlock bool
}

func sameMeaning(a, b mark) bool { return a.meaning == b.meaning }

func (o *outline) blocks() []mark {
	return slices.DeleteFunc(slices.Clone(o.marks), func(m mark) bool { return !m.isBlock })
}

func (o *outline) mark(meaning string) {
	if words := strings.Fields(o.prose.String()); len(words) > 0 {
		o.marks = append(o.marks, mark{meaning: `"` + strings.Join(words, " "), near: o.near})
	}
	o.prose.Reset()
	o.marks = append(o.marks, mark{meaning: meaning, near: o.near})
}

func (o *outline) add(d *Draft) {
	if d.Origin != nil {
		o.near = d.Origin
	}
	switch {
	case d.Kind == mdtree.Text:
		o.prose.WriteString(d.Value)
		return
	case d.Kind == mdtree.SoftBreak, d.Kind == mdtree.InlineHTML && d.Value == "<br>":
		o.prose.WriteByte(' ') // a line end in a cell is written as <br>
		return
	case d.Kind == mdtree.List: // two that have come to touch are one, to a reader too
		for _, item := range d.Parts() {
			o.mark(strconv.FormatBool(d.Ordered))
			o.add(item)
		}
		return
	}
	o.mark(d.meaning())
	o.marks[len(o.marks)-1].isBlock = d.Kind.IsBlock()
	parts := d.Parts()
	for d.Kind == mdtree.Row && len(parts) > 0 && len(parts[len(parts)-1].Parts()) == 0 {
		parts = parts[:len(parts)-1] // empty cells are supplied
	}
	for _, part := range parts {
		o.add(part)
	}
	o.mark("")
}

// meaning spells the attributes of a node.
func (d *Draft) meaning() string {
	fields := []string{strconv.Itoa(int(d.Kind)), strings.TrimRight(d.Value, "\n"), d.Info, d.ID, strconv.Itoa(d.Level), checkBox(d.Task)}
	if t := d.Target; t != nil && d.Kind != mdtree.Definition && t.Label != "" {
		fields = append(fields, labelKey(&d.Node))
	} else if t != nil {
		fields = append(fields, t.URL, t.Title)
	}
	return strings.Join(fields, "\x00")
}

func (o *outline) firstDifference(other *outline, root *Place) error {
	i := 0
	for i < len(o.marks)-1 && i < len(other.marks) && o.marks[i].meaning == other.marks[i].meaning {
		i++
	}
	place := o.marks[i].near
	if place == nil || place.File != root.File {
		place = root
	}
	line, _, _ := strings.Cut(place.source(), "\n")
	excerpt := fmt.Sprintf("%.40q", strings.TrimSpace(line))
	return faultAt(place, "the edit cannot be written back: the Markdown at %s would be read as something else; change the query so that it leaves this alone", excerpt)
}
