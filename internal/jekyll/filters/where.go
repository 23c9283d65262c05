package filters

import (
	"slices"

	"bindery/internal/liquid"
	"bindery/internal/value"
)

func (l *lists) where(_ *liquid.Context, input any, args liquid.Args) (any, error) {
	if matches, ok := l.search(input, args); ok {
		return matches, nil
	}
	return input, nil
}

func (l *lists) find(_ *liquid.Context, input any, args liquid.Args) (any, error) {
	if matches, ok := l.search(input, args); ok {
		return first(matches), nil
	}
	return input, nil
}

// search returns the items whose property, the first argument, is or lists the
// second. ok is false if there is nothing to search in or for.
func (l *lists) search(input any, args liquid.Args) (matches []any, ok bool) {
	switch args.At(1).(type) {
	case []any, *value.Map:
		return nil, false
	}
	list, ok := members(input)
	if !ok || !liquid.Truthy(args.At(0)) {
		return nil, false
	}
	property, wanted := args.Text(0), termOf(args.At(1))
	if args.IsEmptyWord(1) {
		return slices.DeleteFunc(slices.Clone(list), func(item any) bool { return !isBlank(propertyOf(item, property)) }), true
	}
	if len(list) >= longList {
		index := remember(l, list, task{filter: "where", a: property}, func() map[term][]any { return indexBy(list, property) })
		return slices.Clip(index[wanted]), true
	}
	var terms []term
	for _, item := range list {
		if terms = appendTerms(terms[:0], propertyOf(item, property)); slices.Contains(terms, wanted) {
			matches = append(matches, item)
		}
	}
	return matches, true
}

// isBlank reports whether v is missing, or holds no text at any depth.
func isBlank(v any) bool {
	if m, ok := v.(*value.Map); ok {
		return m.Len() == 0
	}
	items, err := liquid.ToList(v)
	return err == nil && !slices.ContainsFunc(items, func(item any) bool { return item != nil && item != "" })
}

// term is a value as where compares it: as text, except that nil is only nil.
type term struct {
	text  string
	isNil bool
}

func termOf(v any) term { return term{liquid.ToString(v), v == nil} }

// appendTerms adds the distinct terms by which a property is found.
func appendTerms(terms []term, property any) []term {
	list, ok := property.([]any)
	if !ok {
		return append(terms, termOf(property))
	}
	for _, v := range list {
		if t := (term{text: liquid.ToString(v)}); !slices.Contains(terms, t) {
			terms = append(terms, t)
		}
	}
	return terms
}

func indexBy(list []any, property string) map[term][]any {
	index := map[term][]any{}
	var terms []term
	for _, item := range list {
		terms = appendTerms(terms[:0], propertyOf(item, property))
		for _, t := range terms {
			index[t] = append(index[t], item)
		}
	}
	return index
}
