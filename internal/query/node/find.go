package node

import (
	"slices"
	"strings"

	"bindery/internal/mdtree"
)

// Path leads from a value to one inside it, as jq's getpath takes it.
type Path = []any

// visit calls see for each node in v and for each array of them, parents
// first. The path is valid during the call only.
func visit(v any, path Path, see func(v any, path Path)) {
	if list, ok := v.([]any); ok {
		see(v, path)
		for i, inner := range list {
			visit(inner, append(path, i), see)
		}
	} else if n := As(v); n != nil {
		see(v, path)
		if matter := n[matterKey]; matter != nil {
			visit(matter, append(path, matterKey), see)
		}
		if children := n["children"]; children != nil {
			visit(children, append(path, "children"), see)
		}
	}
}

func walk(v any, see func(v any, path Path)) { visit(v, make(Path, 0, 64), see) }

// Find returns the paths of the nodes in v, itself included, that pass a test.
func Find(v any, test func(Node) bool) (paths []any) {
	walk(v, func(v any, path Path) {
		if n := As(v); n != nil && test(n) {
			paths = append(paths, slices.Clone(path))
		}
	})
	return paths
}

// HoldsNodes reports whether v is a node, or an array that starts with one.
func HoldsNodes(v any) bool {
	if list, ok := v.([]any); ok && len(list) > 0 {
		v = list[0]
	}
	return As(v) != nil
}

func ofKind(kinds ...string) func(Node) bool {
	return func(n Node) bool { return slices.Contains(kinds, n.Kind()) }
}

// Selector returns the test of one of mq's selectors, or nil if there is none of that name.
func Selector(name string) func(Node) bool {
	switch name {
	case "h", "heading":
		return ofKind("heading")
	case "h1", "h2", "h3", "h4", "h5", "h6":
		return func(n Node) bool { return n.Kind() == "heading" && n.level() == int(name[1]-'0') }
	case "link", "image", "link_ref", "image_ref":
		kind, wantsReference := strings.CutSuffix(name, "_ref")
		return func(n Node) bool { return n.Kind() == kind && n.isReference() == wantsReference }
	case "list":
		return ofKind("item")
	case "html":
		return ofKind("html", "html_inline")
	case "inline_math":
		return ofKind("math_inline")
	case "delete":
		return ofKind("strikethrough")
	case "horizontal_rule":
		return ofKind("rule")
	case "blockquote":
		return ofKind("quote")
	case "footnote":
		return ofKind("footnote_def")
	case "break":
		return ofKind("break_hard")
	case "code", "code_inline", "strong", "emphasis", "yaml", "toml", "math", "math_inline", "footnote_ref", "definition", "table",
		"mdx_jsx_flow_element", "mdx_jsx_text_element", "mdx_flow_expression", "mdx_text_expression", "mdx_js_esm":
		return ofKind(name)
	}
	return nil
}

// OfKind returns the test for a kind, or for every node but front matter if kind is empty.
func OfKind(kind string) func(Node) bool {
	switch kind {
	case "":
		return func(n Node) bool { return n.Kind() != "yaml" && n.Kind() != "toml" }
	case "paragraph": // the text of a tight list's item is none to a reader
		return func(n Node) bool {
			p := n.Origin()
			return n.Kind() == kind && (p == nil || p.Parent == nil || p.Parent.Kind != mdtree.Item || !p.Parent.Parent.Tight)
		}
	}
	return ofKind(kind)
}

func (n Node) isReference() bool {
	return slices.Contains(styleNames[mdtree.Full:mdtree.Auto], n.text("kind_detail"))
}

func (n Node) level() int {
	level, _ := wholeNumber(n["level"])
	return level
}
