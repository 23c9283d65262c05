package node

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"bindery/internal/mdtree"
	"bindery/internal/query/splice"
	"bindery/internal/slug"
	"bindery/internal/textenc"
)

// IsComputed reports whether some kind of node has an attribute without storing it.
func IsComputed(name string) bool {
	switch name {
	case "text", "anchor", "alt", "value", "url", "depth", "level", "language", "meta", "fence", "ident", "label",
		"index", "ordered", "row", "column", "last_cell_in_row", "last_cell_of_in_table", "span":
		return true
	}
	return false
}

// Text returns the words below n, with nothing between blocks.
func (n Node) Text() string {
	var text strings.Builder
	n.writeText(&text)
	return text.String()
}

func (n Node) writeText(text *strings.Builder) {
	for _, child := range n.Children() {
		switch inner := As(child); inner.Kind() {
		case "text", "code_inline", "math_inline":
			text.WriteString(inner.text("value"))
		case "break_soft":
			text.WriteByte(' ')
		case "break_hard":
			text.WriteByte('\n')
		default:
			inner.writeText(text)
		}
	}
}

// Anchor returns the words of a title in lower case, without accents, joined by hyphens.
func Anchor(title string) string {
	afterLatin := false
	return slug.Make(strings.Map(func(r rune) rune {
		if afterLatin && unicode.Is(unicode.Mn, r) {
			return -1
		}
		afterLatin = r <= unicode.MaxASCII
		return r
	}, norm.NFD.String(title)))
}

// StoredName returns the key under which n keeps an attribute that has two names.
func (n Node) StoredName(name string) string {
	switch kind := n.Kind(); {
	case name == "url":
		return "href"
	case name == "depth":
		return "level"
	case name == "language":
		return "lang"
	case name == "value" && kind == "code":
		return "literal"
	}
	return name
}

// Attribute returns what .name means on n, which is nil if it has no such thing.
func (n Node) Attribute(name string) any {
	if stored, ok := n[name]; ok {
		return stored
	}
	switch kind := n.Kind(); {
	case name == "text", name == "alt" && kind == "image":
		return n.Text()
	case name == "anchor" && kind == "heading":
		return Anchor(n.Text())
	case name == "span":
		return n.span()
	case kind == "code":
		return n.codeAttribute(name)
	case name == "value":
		return n.content()
	case name == "label" || name == "ident":
		return n.label(name == "ident")
	case name == "url" || name == "depth":
		return n[n.StoredName(name)]
	}
	return n.position(name)
}

// SelectedAttribute is like Attribute, for one that follows a selector of mq.
func (n Node) SelectedAttribute(name string) any {
	if name == "lang" {
		name = "language"
	}
	return n.Attribute(name)
}

func orNil(text string) any {
	if text == "" {
		return nil
	}
	return text
}

func (n Node) codeAttribute(name string) any {
	language, meta := n.info()
	switch name {
	case "value":
		return strings.TrimSuffix(n.text("literal"), "\n")
	case "language":
		return orNil(language)
	case "meta":
		return orNil(meta)
	case "fence":
		return n["lang"] != nil
	}
	return nil
}

// info splits what follows a fence.
func (n Node) info() (language, meta string) {
	info := n.text("lang")
	end := strings.IndexAny(info+" ", " \t")
	return info[:end], strings.TrimSpace(info[end:])
}

// content is mq's value of a node that stores none.
func (n Node) content() any {
	if n.Kind() == "definition" {
		return n["href"]
	}
	if draft, err := n.WithoutSublists().Draft(); err == nil {
		return draft.PlainText()
	}
	return n.Text()
}

// WithoutSublists returns an item as mq sees it. Other nodes stay as they are.
func (n Node) WithoutSublists() Node {
	isList := func(v any) bool { return As(v).Kind() == "list" }
	if n.Kind() != "item" || !slices.ContainsFunc(n.Children(), isList) {
		return n
	}
	return n.with("children", slices.DeleteFunc(slices.Clone(n.Children()), isList))
}

func (n Node) label(normalized bool) any {
	label := n.text("label")
	if strings.HasPrefix(n.Kind(), "footnote") {
		label = n.text("value")
	} else if p := n.Origin(); label == "" && p != nil && p.Target != nil {
		label = p.Target.Label
	}
	if normalized {
		label = strings.ToLower(strings.Join(strings.Fields(label), " "))
	}
	return orNil(label)
}

// position returns the attributes that an item or a cell has from where it stands.
func (n Node) position(name string) any {
	p := n.Origin()
	if p == nil {
		return nil
	}
	isLast := func(p *splice.Place) bool { return p.Index == len(p.Parent.Inner)-1 }
	switch isItem, isCell := p.Kind == mdtree.Item, p.Kind == mdtree.Cell; {
	case isItem && name == "index", isCell && name == "column", p.Kind == mdtree.Row && name == "row":
		return p.Index
	case isItem && name == "ordered":
		return p.Parent.Ordered
	case isItem && name == "level":
		return len(p.OuterItems())
	case isCell && name == "row":
		return p.Parent.Index
	case isCell && name == "last_cell_in_row":
		return isLast(p)
	case isCell && name == "last_cell_of_in_table":
		return isLast(p) && isLast(p.Parent)
	}
	return nil
}

func (n Node) span() any {
	p := n.Origin()
	if p == nil {
		return nil
	}
	return map[string]any{
		"byte_start": p.Start, "byte_end": p.End,
		"line_start": p.Line(), "line_end": p.File.LineAt(max(p.Start, p.End-1)),
	}
}

// Set returns a copy of n with an attribute changed, or removed if value is nil.
func (n Node) Set(name string, value any) (Node, error) {
	kind := n.Kind()
	if _, isStored := n[name]; isStored {
		return n.with(name, value), nil
	}
	switch text, isText := value.(string); {
	case name == "text" || name == "value" || name == "alt":
		if !isText {
			return nil, fmt.Errorf("the %s of a node must be a string", name)
		}
		return n.withText(text), nil
	case name == "meta" && kind == "code":
		language, _ := n.info()
		return n.with("lang", strings.TrimSpace(language+" "+text)), nil
	case name == "fence" && kind == "code" && value == true:
		return n.with("lang", n.text("lang")), nil
	case name == "fence" && kind == "code":
		return n.with("lang", nil), nil
	case (name == "ident" || name == "label") && strings.HasPrefix(kind, "footnote"):
		return n.with("value", value), nil
	case name == "ident":
		return n.with("label", value), nil
	}
	return n.with(n.StoredName(name), value), nil
}

// SetSelected is like Set, but a language leaves the words after it alone, as in mq.
func (n Node) SetSelected(name string, value any) (Node, error) {
	if language, ok := value.(string); ok && n.Kind() == "code" && n.StoredName(name) == "lang" {
		_, meta := n.info()
		value = strings.TrimSpace(language + " " + meta)
	}
	return n.Set(name, value)
}

// withText gives n other words. Where it has one run of them, that is changed
// in place, so that the markup around it stays.
func (n Node) withText(text string) Node {
	children := n.Children()
	switch kind, _ := KindNamed(n.Kind()); {
	case kind == mdtree.Code:
		return n.with("literal", textenc.EndLine(text))
	case kind == mdtree.Definition:
		return n.with("href", text)
	case storesValue(kind) && kind != mdtree.Footnote:
		return n.with("value", text)
	case text == n.Text() || text == n.content():
		return n
	case text != "" && len(n.WithoutSublists().Children()) == 1 && As(children[0]) != nil && As(children[0]).Kind() != "list":
		return n.with("children", slices.Concat([]any{As(children[0]).withText(text).Value()}, children[1:]))
	}
	return n.with("children", []any{NewText(text).Value()})
}
