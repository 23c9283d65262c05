package filters

import (
	"fmt"
	"slices"
	"strings"

	"bindery/internal/liquid"
	"bindery/internal/value"
)

// sort orders items by themselves or by a property. Items that lack it come
// "first" or "last", as the second argument says. Equal items keep their order.
func (l *lists) sort(_ *liquid.Context, input any, args liquid.Args) (any, error) {
	list, ok := entries(input)
	if !ok {
		return input, nil
	}
	property, nils := args.Text(0), liquid.ToString(args.Or(1, "first"))
	if nils != "first" && nils != "last" {
		return nil, fmt.Errorf(`sort puts items without the property "first" or "last", not %q`, nils)
	}
	return remember(l, list, task{"sort", property, nils}, func() []any { return sorted(list, property, nils == "last") }), nil
}

func sorted(list []any, property string, nilsLast bool) []any {
	type keyed struct{ key, item any }
	items := make([]keyed, len(list))
	for i, item := range list {
		items[i] = keyed{item, item}
		if property != "" {
			items[i].key = propertyOf(item, property)
		}
	}
	slices.SortStableFunc(items, func(a, b keyed) int {
		switch {
		case (a.key == nil) == (b.key == nil):
			return compare(a.key, b.key)
		case (a.key == nil) == nilsLast:
			return 1
		}
		return -1
	})
	result := make([]any, len(list))
	for i := range items {
		result[i] = items[i].item
	}
	return result
}

// Ordered is a drop that has a place among its kind, as a post has by its date.
type Ordered interface {
	SortKey() []any
}

// compare orders values of different types by their text.
func compare(a, b any) int {
	if x, ok := a.(Ordered); ok {
		if y, ok := b.(Ordered); ok {
			return slices.CompareFunc(x.SortKey(), y.SortKey(), compare)
		}
	}
	if order, ok := liquid.Compare(a, b); ok {
		return order
	}
	return strings.Compare(liquid.ToString(a), liquid.ToString(b))
}

func (l *lists) groupBy(_ *liquid.Context, input any, args liquid.Args) (any, error) {
	list, ok := entries(input)
	if !ok {
		return input, nil
	}
	property := args.Text(0)
	return remember(l, list, task{filter: "group_by", a: property}, func() []any {
		names := make([]any, len(list))
		for i, item := range list {
			names[i] = liquid.ToString(propertyOf(item, property))
		}
		return group(list, names)
	}), nil
}

// group gathers the items of equal name, in the order that names first appear.
func group(list, names []any) []any {
	var firsts []int
	ids := make([]string, len(list))
	items := map[string][]any{}
	for i, item := range list {
		ids[i] = liquid.Inspect(names[i])
		if items[ids[i]] == nil {
			firsts = append(firsts, i)
		}
		items[ids[i]] = append(items[ids[i]], item)
	}
	groups := make([]any, len(firsts))
	for n, i := range firsts {
		g := &value.Map{}
		g.Set("name", names[i])
		g.Set("items", items[ids[i]])
		g.Set("size", len(items[ids[i]]))
		groups[n] = g
	}
	return groups
}
