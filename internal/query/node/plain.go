package node

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"bindery/internal/query/shape"
)

// Fields returns the attributes that a node shows, with its children still nodes.
func (n Node) Fields() map[string]any {
	fields := maps.Clone(n)
	delete(fields, originKey)
	delete(fields, matterKey)
	if len(n.Children()) == 0 {
		delete(fields, "children")
	}
	for _, name := range []string{"text", "anchor", "alt"} {
		if value := n.Attribute(name); value != nil && (value != "" || name != "text") {
			fields[name] = value
		}
	}
	return fields
}

// Plain returns v with each node in it made an ordinary object.
func Plain(v any, withSpans bool) (any, error) { return plain(v, withSpans, 0) }

func plain(v any, withSpans bool, depth int) (_ any, err error) {
	if depth > shape.MaxDepth {
		return nil, shape.ErrTooDeep
	}
	switch v := v.(type) {
	case []any:
		list := make([]any, len(v))
		for i := 0; i < len(v) && err == nil; i++ {
			list[i], err = plain(v[i], withSpans, depth+1)
		}
		return list, err
	case map[string]any:
		var object map[string]any
		if n := As(v); n == nil {
			object = maps.Clone(v)
		} else if object = n.Fields(); withSpans && n.Origin() != nil {
			object["span"] = n.span()
		}
		for key, inner := range object {
			if object[key], err = plain(inner, withSpans, depth+1); err != nil {
				break
			}
		}
		return object, err
	}
	return v, nil
}

// From makes a node of an object with a kind, such as Plain gives, or of a string.
func From(v any) (Node, error) {
	if n := As(v); n != nil {
		return n, nil
	}
	if text, ok := v.(string); ok {
		return NewText(text), nil
	}
	object, _ := v.(map[string]any)
	kind := Node(object).Kind()
	if kind == "" {
		return nil, errors.New(`a node is made of a string, or of an object with a "kind"; this is ` + shape.Preview(v))
	}
	if _, known := KindNamed(kind); !known {
		return nil, fmt.Errorf("no node is of the kind %q", kind)
	}
	n := New(kind)
	maps.Copy(n, object)
	children := slices.Clone(n.Children())
	for i, child := range children {
		inner, err := From(child)
		if err != nil {
			return nil, err
		}
		children[i] = inner.Value()
	}
	for _, derived := range []string{"text", "alt", "span"} {
		delete(n, derived)
		if text, ok := object[derived].(string); ok && len(n.Children()) == 0 {
			n = n.withText(text)
		}
	}
	if len(children) > 0 {
		n["children"] = children
	}
	if n["anchor"] == Anchor(n.Text()) {
		delete(n, "anchor")
	}
	return n, nil
}
