package node

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/itchyny/gojq"

	"bindery/internal/diag"
	"bindery/internal/mdtree"
	"bindery/internal/query/shape"
	"bindery/internal/query/splice"
)

// KindNamed returns the kind that a name stands for. A section is a root.
func KindNamed(name string) (mdtree.Kind, bool) {
	switch name {
	case sectionKind:
		return mdtree.Root, true
	case "toml":
		return mdtree.FrontMatter, true
	}
	i := slices.Index(kindNames[:], name)
	return mdtree.Kind(i), i >= 0
}

func wholeNumber(v any) (int, bool) {
	i, ok := gojq.ToInt(v)
	return i, ok && gojq.Compare(v, i) == 0
}

// Draft returns n ready to be written. It is an error if Markdown cannot say what n does.
func (n Node) Draft() (*splice.Draft, error) { return n.draft(0) }

func (n Node) draft(depth int) (*splice.Draft, error) {
	if depth > shape.MaxDepth {
		return nil, shape.ErrTooDeep
	}
	d, err := n.attributes()
	if err != nil {
		return nil, n.locate(err)
	}
	children := n.Children()
	if d.Kind == mdtree.Root {
		if children, err = n.withMatter(); err != nil {
			return nil, n.locate(err)
		}
	}
	parts := make([]*splice.Draft, 0, len(children))
	for _, child := range children {
		if child == nil {
			continue
		}
		inner, err := From(child)
		if err != nil {
			return nil, n.locate(err)
		}
		part, err := inner.draft(depth + 1)
		if err != nil {
			return nil, err
		}
		if part.Kind == mdtree.Root {
			parts = append(parts, part.Parts()...)
		} else {
			parts = append(parts, part)
		}
	}
	d.Finish(parts)
	return d, nil
}

func (n Node) locate(err error) error {
	if p := n.Origin(); p != nil {
		return diag.Errorf(diag.Position{File: p.File.Path, Line: p.Line()}, "%v", err)
	}
	return err
}

// reader takes typed attributes from a node, and remembers the first fault.
type reader struct {
	Node
	known []string
	err   error
}

func (r *reader) get(key string) any {
	r.known = append(r.known, key)
	return r.Node[key]
}

func (r *reader) demand(ok bool, key, what string) {
	if !ok && r.err == nil {
		r.err = fmt.Errorf("the %s of this %s must be %s, not %s", key, r.Kind(), what, shape.Preview(r.Node[key]))
	}
}

func (r *reader) text(key string) string {
	text, ok := r.get(key).(string)
	r.demand(ok || r.Node[key] == nil, key, "a string")
	return text
}

func (r *reader) flag(key string) bool {
	flag, ok := r.get(key).(bool)
	r.demand(ok || r.Node[key] == nil, key, "true or false")
	return flag
}

func (r *reader) number(key string, least, most int) int {
	if r.get(key) == nil {
		return least
	}
	number, ok := wholeNumber(r.Node[key])
	r.demand(ok && least <= number && number <= most, key, fmt.Sprintf("a whole number from %d to %d", least, most))
	return number
}

// attributes returns a draft of n without its children.
func (n Node) attributes() (*splice.Draft, error) {
	kind, known := KindNamed(n.Kind())
	if !known {
		return nil, fmt.Errorf("no node is of the kind %s", shape.Preview(n["kind"]))
	}
	d := &splice.Draft{Node: mdtree.Node{Kind: kind, Tight: kind == mdtree.List}, Origin: n.Origin()}
	isSameKind := d.Origin != nil && d.Origin.Kind == kind
	if isSameKind {
		d.Node = *d.Origin.Node
	}
	r := reader{Node: n, known: append(make([]string, 0, 8), "kind", originKey)}
	r.read(d)
	_, isList := r.get("children").([]any)
	r.demand(isList || n["children"] == nil, "children", "an array")
	for key := range maps.Keys(n) {
		// A node that has changed its kind may still have the attributes of the old one.
		if !slices.Contains(r.known, key) && r.err == nil && (isSameKind || d.Origin == nil) {
			r.err = fmt.Errorf("there is no place for the attribute %q in the Markdown of this %s; leave it out, or print with --output json", key, n.Kind())
		}
	}
	return d, r.err
}

func (r *reader) read(d *splice.Draft) {
	if storesValue(d.Kind) {
		d.Value = r.text("value")
	}
	switch d.Kind {
	case mdtree.Root:
		r.known = append(r.known, "frontmatter", matterKey)
	case mdtree.FrontMatter:
		d.Info = r.Kind()
	case mdtree.Heading:
		d.Level, d.ID = r.number("level", 1, 6), r.text("anchor")
	case mdtree.Code:
		d.Info, d.Value, d.Fenced = r.text("lang"), r.text("literal"), r.Node["lang"] != nil
		r.demand(!strings.Contains(d.Info, "\n"), "lang", "one line")
	case mdtree.List:
		const largest = 999_999_999
		if d.Ordered, d.Number = r.flag("ordered"), r.number("start", 0, largest); d.Ordered && r.Node["start"] == nil {
			d.Number = 1
		}
	case mdtree.Item:
		r.readItem(d)
	case mdtree.Table:
		aligns, _ := r.get("aligns").([]any)
		d.Aligns = nil
		for _, v := range aligns {
			align, _ := v.(string)
			r.demand(slices.Contains([]string{"left", "right", "center", "none"}, align), "aligns", `"left", "right", "center" or "none" each`)
			d.Aligns = append(d.Aligns, mdtree.Align(align))
		}
	case mdtree.JSXBlock, mdtree.JSXInline:
		d.Info = r.text("name")
	case mdtree.Link, mdtree.Image, mdtree.Definition:
		r.readTarget(d)
	}
}

func (r *reader) readItem(d *splice.Draft) {
	const deepest = 100
	d.Depth = r.number("level", 0, deepest)
	switch {
	case r.flag("checked"):
		d.Task = mdtree.Done
	case r.Node["checked"] != nil:
		d.Task = mdtree.Open
	default:
		d.Task = mdtree.NoTask
	}
}

func (r *reader) readTarget(d *splice.Draft) {
	var target mdtree.Target
	if d.Target != nil {
		target = *d.Target
	}
	target.URL, target.Title = r.text("href"), r.text("title")
	if label := r.text("label"); label != "" {
		target.Label = label
	}
	switch style := r.text("kind_detail"); style {
	case "", "inline":
		if target.Style = mdtree.Inline; d.Kind != mdtree.Definition {
			target.Label = ""
		}
	case "email":
		target.Style = mdtree.Auto
	default:
		i := slices.Index(styleNames[:], style)
		r.demand(i >= 0, "kind_detail", "a style of link, such as \"inline\"")
		target.Style = mdtree.Style(max(i, 0))
	}
	d.Target = &target
}
