package liquid

import (
	"fmt"
	"slices"
	"strings"
)

// listFilter makes a filter of a function that builds a new list from a flat one.
func listFilter(f func(list []any, args Args) ([]any, error)) Filter {
	return func(_ *Context, input any, args Args) (any, error) {
		list, err := ToList(input)
		if err != nil {
			return nil, err
		}
		return f(list, args)
	}
}

// field returns item[property], or item itself if no property is named. A
// text's field is the property itself, if the text holds it, or its character
// at that index.
func field(item, property any) any {
	if property == nil {
		return item
	}
	if text, ok := item.(string); ok {
		if i, ok := property.(int); ok {
			return character(text, i)
		}
		if part, ok := property.(string); ok && strings.Contains(text, part) {
			return property
		}
	}
	return Index(item, property)
}

// character returns the i-th character, counted from the end if i is negative, or nil.
func character(text string, i int) any {
	runes := []rune(text)
	if i < 0 {
		i += len(runes)
	}
	if i < 0 || i >= len(runes) {
		return nil
	}
	return string(runes[i])
}

func sizeFilter(_ *Context, input any, _ Args) (any, error) {
	n, _ := sizeOf(input)
	return n, nil
}

func joinFilter(_ *Context, input any, args Args) (any, error) {
	return join(input, ToString(args.Or(0, " ")))
}

func join(input any, glue string) (string, error) {
	list, err := ToList(input)
	texts := make([]string, len(list))
	size := 0
	for i, item := range list {
		texts[i] = ToString(item)
		if size += len(texts[i]) + len(glue); size > MaxTextSize {
			return "", errTextTooLarge
		}
	}
	return strings.Join(texts, glue), err
}

func concat(list []any, args Args) ([]any, error) {
	more, ok := args.At(0).([]any)
	if !ok {
		return nil, fmt.Errorf("the argument must be a list, not %s", describe(args.At(0)))
	}
	return slices.Concat(list, more), nil
}

func reverse(list []any, _ Args) ([]any, error) {
	list = slices.Clone(list)
	slices.Reverse(list)
	return list, nil
}

func pluck(list []any, args Args) ([]any, error) {
	fields := make([]any, len(list))
	if property := args.At(0); property != nil {
		for i, item := range list {
			fields[i] = field(item, property)
		}
	}
	return fields, nil
}

// keepIf returns the items whose field passes a test.
func keepIf(list []any, property any, test func(any) bool) []any {
	kept := []any{}
	for _, item := range list {
		if test(field(item, property)) {
			kept = append(kept, item)
		}
	}
	return kept
}

func compact(list []any, args Args) ([]any, error) {
	return keepIf(list, args.At(0), func(v any) bool { return v != nil }), nil
}

func where(list []any, args Args) ([]any, error) {
	test := Truthy
	if wanted := args.At(1); wanted != nil {
		test = func(v any) bool { return Equal(v, wanted) }
	}
	return keepIf(list, args.At(0), test), nil
}

func uniq(list []any, args Args) ([]any, error) {
	seen := make(map[any]bool, len(list))
	return keepIf(list, args.At(0), func(v any) bool {
		key := identity(v)
		isNew := !seen[key]
		seen[key] = true
		return isNew
	}), nil
}

func sortByValue(list []any, args Args) ([]any, error) {
	return sortBy(list, func(item any) any { return field(item, args.At(0)) })
}

func sortNaturally(list []any, args Args) ([]any, error) {
	return sortBy(list, func(item any) any {
		if key := field(item, args.At(0)); key != nil {
			return strings.Map(lowerASCII, ToString(key))
		}
		return nil
	})
}

func lowerASCII(r rune) rune {
	if 'A' <= r && r <= 'Z' {
		return r + 'a' - 'A'
	}
	return r
}

// sortBy is stable, and puts the items without a key last.
func sortBy(list []any, keyOf func(any) any) (sorted []any, err error) {
	type keyed struct{ key, item any }
	entries := make([]keyed, 0, len(list))
	var keyless []any
	for _, item := range list {
		if key := keyOf(item); key != nil {
			entries = append(entries, keyed{key, item})
		} else {
			keyless = append(keyless, item)
		}
	}
	slices.SortStableFunc(entries, func(a, b keyed) int {
		order, ok := Compare(a.key, b.key)
		if !ok && err == nil {
			err = fmt.Errorf("cannot order %s and %s; give all items values of one kind", describe(b.key), describe(a.key))
		}
		return order
	})
	sorted = make([]any, 0, len(list))
	for _, entry := range entries {
		sorted = append(sorted, entry.item)
	}
	return append(sorted, keyless...), err
}
