// Package node presents a Markdown tree as the plain maps that jq works on, and
// reads such maps back as drafts once a query has changed them.
package node

import (
	"maps"
	"strings"

	"bindery/internal/mdtree"
	"bindery/internal/query/splice"
)

// Node is an object with a kind, attributes, children and an origin.
type Node map[string]any

// The keys that a query never sees. They sort last, and so stay out of the
// previews in jq's errors.
const (
	originKey = "~origin"
	matterKey = "~matter" // a root's front matter as a node, which is no child
)

const sectionKind = "section"

var kindNames = [...]string{
	mdtree.Root: "root", mdtree.FrontMatter: "yaml", mdtree.Heading: "heading", mdtree.Paragraph: "paragraph",
	mdtree.Quote: "quote", mdtree.List: "list", mdtree.Item: "item", mdtree.Code: "code", mdtree.HTML: "html",
	mdtree.Math: "math", mdtree.Table: "table", mdtree.Row: "row", mdtree.Cell: "cell", mdtree.Rule: "rule",
	mdtree.Definition: "definition", mdtree.Footnote: "footnote_def", mdtree.JSXBlock: "mdx_jsx_flow_element",
	mdtree.ExpressionBlock: "mdx_flow_expression", mdtree.ESM: "mdx_js_esm", mdtree.Text: "text",
	mdtree.Emphasis: "emphasis", mdtree.Strong: "strong", mdtree.Strikethrough: "strikethrough",
	mdtree.InlineCode: "code_inline", mdtree.InlineHTML: "html_inline", mdtree.InlineMath: "math_inline",
	mdtree.Link: "link", mdtree.Image: "image", mdtree.FootnoteRef: "footnote_ref", mdtree.SoftBreak: "break_soft",
	mdtree.HardBreak: "break_hard", mdtree.JSXInline: "mdx_jsx_text_element", mdtree.ExpressionInline: "mdx_text_expression",
}

var styleNames = [...]string{
	mdtree.Inline: "inline", mdtree.Full: "reference", mdtree.Collapsed: "collapsed",
	mdtree.Shortcut: "shortcut", mdtree.Auto: "autolink", mdtree.Bare: "autolink",
}

// As returns v as a node, or nil if it is none.
func As(v any) Node {
	if m, ok := v.(map[string]any); ok && m[originKey] != nil {
		return m
	}
	return nil
}

// Value returns n in the type that gojq knows.
func (n Node) Value() map[string]any { return n }

// New returns a node without a source.
func New(kind string, children ...any) Node {
	n := Node{originKey: []any{}, "kind": kind}
	if children != nil {
		n["children"] = children
	}
	return n
}

// NewText returns a text node without a source.
func NewText(text string) Node { return New("text").with("value", text) }

// Origin returns where n was read, or nil. gojq holds JSON only, so the place
// rides in the spare capacity of an empty array: it follows the node through
// every copy, and nodes still compare by their content.
func (n Node) Origin() *splice.Place {
	if carrier, _ := n[originKey].([]any); cap(carrier) > 0 {
		place, _ := carrier[:1][0].(*splice.Place)
		return place
	}
	return nil
}

// Kind returns the name of the node's kind.
func (n Node) Kind() string { return n.text("kind") }

// Children returns what the node holds.
func (n Node) Children() []any {
	children, _ := n["children"].([]any)
	return children
}

func (n Node) text(key string) string {
	text, _ := n[key].(string)
	return text
}

// with returns a copy of n that has the value, or lacks the key if that is nil.
func (n Node) with(key string, value any) Node {
	n = maps.Clone(n)
	if n[key] = value; value == nil {
		delete(n, key)
	}
	return n
}

// Of returns the node of a place, and all below it.
func Of(p *splice.Place) Node {
	n := Node{originKey: []any{p}[:0], "kind": kindNames[p.Kind]}
	n.addAttributes(p.Node)
	inner := p.Inner
	if p.Kind == mdtree.Root && len(inner) > 0 && inner[0].Kind == mdtree.FrontMatter {
		n[matterKey], inner = Of(&inner[0]).Value(), inner[1:]
		if data := MatterOf(p.File); data != nil {
			n["frontmatter"] = data
		}
	}
	if len(inner) > 0 || splice.HoldsBlocks(p.Kind) {
		children := make([]any, len(inner))
		for i := range inner {
			children[i] = Of(&inner[i]).Value()
		}
		n["children"] = children
	}
	return n
}

func (n Node) addAttributes(from *mdtree.Node) {
	switch from.Kind {
	case mdtree.FrontMatter:
		n["kind"] = from.Info
	case mdtree.Heading:
		if n["level"] = from.Level; from.ID != "" {
			n["anchor"] = from.ID
		}
	case mdtree.Code:
		if n["literal"] = from.Value; from.Fenced {
			n["lang"] = from.Info
		}
	case mdtree.List:
		if n["ordered"] = from.Ordered; from.Ordered {
			n["start"] = from.Number
		}
	case mdtree.Item:
		if from.Task != mdtree.NoTask {
			n["checked"] = from.Task == mdtree.Done
		}
	case mdtree.Table:
		aligns := make([]any, len(from.Aligns))
		for i, align := range from.Aligns {
			aligns[i] = string(align)
		}
		n["aligns"] = aligns
	case mdtree.JSXBlock, mdtree.JSXInline:
		n["name"] = from.Info
	case mdtree.Link, mdtree.Image, mdtree.Definition:
		n.addTarget(from)
	}
	if storesValue(from.Kind) {
		n["value"] = from.Value
	}
}

func (n Node) addTarget(from *mdtree.Node) {
	target := from.Target
	if n["href"] = target.URL; target.Title != "" {
		n["title"] = target.Title
	}
	switch {
	case from.Kind == mdtree.Definition:
		n["label"] = target.Label
	case target.Style == mdtree.Auto && strings.HasPrefix(target.URL, "mailto:"):
		n["kind_detail"] = "email"
	default:
		n["kind_detail"] = styleNames[target.Style]
	}
}

func storesValue(kind mdtree.Kind) bool {
	switch kind {
	case mdtree.Text, mdtree.InlineCode, mdtree.HTML, mdtree.InlineHTML, mdtree.Math, mdtree.InlineMath, mdtree.FrontMatter,
		mdtree.Footnote, mdtree.FootnoteRef, mdtree.ExpressionBlock, mdtree.ExpressionInline, mdtree.ESM:
		return true
	}
	return false
}

// Only returns a root that holds just the outermost nodes of a kind.
func Only(root *splice.Place, kind mdtree.Kind) Node {
	var found []any
	var search func(p *splice.Place)
	search = func(p *splice.Place) {
		if p.Kind == kind {
			found = append(found, Of(p).Value())
			return
		}
		for i := range p.Inner {
			search(&p.Inner[i])
		}
	}
	search(root)
	return New("root", found...)
}

// Merge returns one root with the blocks of all.
func Merge(roots []Node) Node {
	var blocks []any
	for _, root := range roots {
		blocks = append(blocks, root.Children()...)
	}
	return New("root", blocks...)
}

// Blocks returns a root's children, after its front matter. Any other node is
// its own only block.
func (n Node) Blocks() []any {
	if kind := n.Kind(); kind != "root" && kind != sectionKind {
		return []any{n.Value()}
	}
	if matter := n[matterKey]; matter != nil {
		return append([]any{matter}, n.Children()...)
	}
	return n.Children()
}

// Inlines returns what n brings to a line of text.
func (n Node) Inlines() []any {
	kind, _ := KindNamed(n.Kind())
	if !kind.IsBlock() {
		return []any{n.Value()}
	}
	if len(n.Children()) == 0 {
		return []any{n.Attribute("value")}
	}
	var inlines []any
	for i, child := range n.WithoutSublists().Children() {
		inner := As(child)
		if kind, _ := KindNamed(inner.Kind()); inner == nil || !kind.IsBlock() {
			inlines = append(inlines, child)
			continue
		}
		if i > 0 {
			inlines = append(inlines, " ")
		}
		inlines = append(inlines, inner.Inlines()...)
	}
	return inlines
}
