package query

import (
	"errors"
	"fmt"

	"github.com/itchyny/gojq"

	"bindery/internal/mdtree"
	"bindery/internal/query/node"
	"bindery/internal/query/shape"
	"bindery/internal/query/splice"
)

// function defines one for the prelude. A result that is an error is raised.
func function(name string, arity int, f func(v any, args []any) any) gojq.CompilerOption {
	return gojq.WithFunction(name, arity, arity, f)
}

// stream defines a function of one argument with any number of results.
func stream(name string, f func(v, arg any) []any) gojq.CompilerOption {
	return gojq.WithIterFunction(name, 1, 1, func(v any, args []any) gojq.Iter { return gojq.NewIter(f(v, args[0])...) })
}

// method defines a function on nodes, whose first argument, if any, is a name.
func method(name string, arity int, f func(n node.Node, name string, args []any) any) gojq.CompilerOption {
	return function(name, arity, func(v any, args []any) any {
		n := node.As(v)
		if n == nil {
			return errors.New("expected a Markdown node, not " + shape.Preview(v))
		}
		if arity == 0 {
			return f(n, "", nil)
		}
		name, ok := args[0].(string)
		if !ok {
			return errors.New("the name of an attribute is a string, not " + shape.Preview(args[0]))
		}
		return f(n, name, args[1:])
	})
}

func valueOr[T any](v T, err error) any {
	if err != nil {
		return err
	}
	return v
}

func nodeOr(n node.Node, err error) any { return valueOr(n.Value(), err) }

func asText(v any) string {
	text, _ := v.(string)
	return text
}

func selector(name string) func(node.Node) bool {
	if test := node.Selector(name); test != nil {
		return test
	}
	return node.OfKind(name)
}

func (p *Program) treeFunctions() []gojq.CompilerOption {
	return []gojq.CompilerOption{
		function("_is_node", 0, func(v any, _ []any) any { return node.As(v) != nil }),
		function("_holds_nodes", 0, func(v any, _ []any) any { return node.HoldsNodes(v) }),
		function("_node", 0, func(v any, _ []any) any { return nodeOr(node.From(v)) }),
		function("_plain", 0, func(v any, _ []any) any { return valueOr(node.Plain(v, false)) }),
		function("_flatten_path", 0, func(v any, _ []any) any { path, _ := v.([]any); return node.WithoutSlices(path) }),
		function("page", 0, func(v any, _ []any) any { return page(p.fileOf(v)) }),

		method("_fields", 0, func(n node.Node, _ string, _ []any) any { return n.Fields() }),
		method("_blocks", 0, func(n node.Node, _ string, _ []any) any { return n.Blocks() }),
		method("_as_item", 0, func(n node.Node, _ string, _ []any) any { return n.WithoutSublists().Value() }),
		method("_inline_content", 0, func(n node.Node, _ string, _ []any) any { return n.Inlines() }),
		method("_file_matter", 0, func(n node.Node, _ string, _ []any) any { return node.MatterOf(p.fileOf(n.Value())) }),
		method("_matches", 1, func(n node.Node, name string, _ []any) any { return selector(name)(n) }),
		method("_attribute", 1, func(n node.Node, name string, _ []any) any { return n.Attribute(name) }),
		method("_selected_attribute", 1, func(n node.Node, name string, _ []any) any { return n.SelectedAttribute(name) }),
		method("_set", 2, func(n node.Node, name string, args []any) any { return nodeOr(n.Set(name, args[0])) }),
		method("_set_selected", 2, func(n node.Node, name string, args []any) any { return nodeOr(n.SetSelected(name, args[0])) }),
		method("_stored_name", 1, storedName),

		stream("_paths_of_kind", func(v, kind any) []any { return node.Find(v, node.OfKind(asText(kind))) }),
		stream("_paths_of_selector", func(v, name any) []any { return node.Find(v, selector(asText(name))) }),
		stream("_sections", func(v, which any) []any {
			return sections(v, which, func(s node.Section) any { return s.Node().Value() })
		}),
		stream("_section_paths", func(v, which any) []any { return sections(v, which, func(s node.Section) any { return s.Path }) }),
		stream("_scopes_of", scopes),
		stream("_scope_paths", scopePaths),
	}
}

func storedName(n node.Node, name string, _ []any) any {
	key := n.StoredName(name)
	if _, isStored := n[key]; !isStored && n.Attribute(name) != nil {
		return fmt.Errorf("the %s of this %s is worked out, not stored; assign to it on its own, as in E.%[1]s = VALUE", name, n.Kind())
	}
	return key
}

// sections picks those with a title, those of a level, or all.
func sections(v, which any, result func(node.Section) any) (results []any) {
	title, byTitle := which.(string)
	for _, s := range node.Sections(v) {
		if which == nil || byTitle && s.Is(title) || gojq.Compare(s.Heading()["level"], which) == 0 {
			results = append(results, result(s))
		}
	}
	return results
}

// scopes returns the section of each heading among found, and other nodes as they are.
func scopes(v, found any) (results []any) {
	known := node.NewScopes(v)
	list, _ := found.([]any)
	for _, result := range list {
		if section, ok := known.Of(node.As(result)); ok {
			results = append(results, section.Node().Value())
		} else if result != nil {
			results = append(results, result)
		}
	}
	return results
}

// scopePaths is like scopes for a target. Each of found is a path and its value.
func scopePaths(v, found any) (paths []any) {
	known := node.NewScopes(v)
	list, _ := found.([]any)
	for _, entry := range list {
		pair := entry.([]any)
		if section, ok := known.Of(node.As(pair[1])); !ok {
			paths = append(paths, pair[0])
		} else if section.Path != nil {
			paths = append(paths, section.Path)
		} else {
			return []any{errors.New(`in a target, put all that leads to the heading in parentheses: (headings | select(...)) > links`)}
		}
	}
	return paths
}

// fileOf returns the file that v is from, as far as that is known.
func (p *Program) fileOf(v any) *splice.File {
	for n := node.As(v); n != nil; n = node.As(n.Children()[0]) {
		if origin := n.Origin(); origin != nil {
			return origin.File
		}
		if kind, _ := node.KindNamed(n.Kind()); len(n.Children()) == 0 || kind != mdtree.Root {
			break
		}
	}
	return p.file
}

func page(file *splice.File) map[string]any {
	switch {
	case file == nil:
		return map[string]any{"path": nil}
	case file.URL == "":
		return map[string]any{"path": file.Path}
	}
	return map[string]any{"path": file.Path, "title": file.Title, "url": file.URL}
}
