package liquid

import (
	"math"
	"slices"
	"unicode/utf8"

	"bindery/internal/value"
)

// Drop is an object whose properties are computed on demand. A *value.Map is one.
// It equals only itself, so it should be a pointer. It may implement
// fmt.Stringer to say how it prints, and [Collection].
type Drop interface {
	Lookup(key string) (any, bool)
}

// Collection is a Drop that can be looped over, as a mapping is.
type Collection interface {
	Drop
	Keys() []string
}

// Range is the integers from First to Last, both included.
type Range struct{ First, Last int }

func (r Range) size() int {
	if r.Last < r.First {
		return 0
	}
	if n := r.Last - r.First + 1; n > 0 {
		return n
	}
	return math.MaxInt
}

// Truthy reports whether v is neither nil nor false.
func Truthy(v any) bool {
	if b, ok := v.(bool); ok {
		return b
	}
	return v != nil
}

func isEmpty(v any) bool {
	switch v := v.(type) {
	case string:
		return v == ""
	case []any:
		return len(v) == 0
	case *value.Map:
		return v.Len() == 0
	}
	return false
}

// Property returns v.name as a template sees it, with size, first and last.
func Property(v any, name string) any {
	if m, ok := v.(*value.Map); ok { // the common case, spared the dynamic call
		if found, ok := m.Lookup(name); ok {
			return found
		}
	} else if drop, ok := v.(Drop); ok {
		if found, ok := drop.Lookup(name); ok {
			return found
		}
	}
	switch name {
	case "size":
		if n, ok := sizeOf(v); ok {
			return n
		}
	case "first":
		return firstOf(v)
	case "last":
		return lastOf(v)
	}
	return nil
}

// Index returns v[key]: a mapping's or drop's value, or a list's item.
func Index(v, key any) any {
	switch v := v.(type) {
	case []any:
		i, ok := key.(int)
		if i < 0 {
			i += len(v)
		}
		if ok && 0 <= i && i < len(v) {
			return v[i]
		}
	case Drop:
		found, _ := lookupKey(v, key)
		return found
	}
	return nil
}

// lookupKey takes integers and booleans too, because mappings hold 2024 as "2024".
func lookupKey(drop Drop, key any) (any, bool) {
	switch key := key.(type) {
	case string:
		return drop.Lookup(key)
	case int, bool:
		return drop.Lookup(ToString(key))
	}
	return nil, false
}

func sizeOf(v any) (int, bool) {
	switch v := v.(type) {
	case string:
		return utf8.RuneCountInString(v), true
	case []any:
		return len(v), true
	case *value.Map:
		return v.Len(), true
	case Range:
		return v.size(), true
	case int:
		return 8, true // Ruby answers with the bytes that it takes
	case Collection:
		return len(v.Keys()), true
	}
	return 0, false
}

func firstOf(v any) any {
	switch v := v.(type) {
	case []any:
		return Index(v, 0)
	case Range:
		return v.First
	case *value.Map:
		for key, item := range v.All() {
			return []any{key, item}
		}
	case Collection:
		if keys := v.Keys(); len(keys) > 0 {
			return []any{keys[0], Index(v, keys[0])}
		}
	}
	return nil
}

func lastOf(v any) any {
	switch v := v.(type) {
	case []any:
		return Index(v, -1)
	case Range:
		return v.Last
	}
	return nil
}

// ToList returns what list filters work on: a list flattened, nothing for nil,
// a range's integers, or else v alone. The result must not be changed.
func ToList(v any) ([]any, error) {
	switch v := v.(type) {
	case nil:
		return nil, nil
	case []any:
		if !slices.ContainsFunc(v, isList) {
			return v, nil
		}
		var f flattener
		err := f.add(v, 0)
		return f.items, err
	case Range:
		if v.size() > maxListSize {
			return nil, errListTooLarge
		}
		list := make([]any, v.size())
		for i := range list {
			list[i] = v.First + i
		}
		return list, nil
	}
	return []any{v}, nil
}

func isList(v any) bool {
	_, ok := v.([]any)
	return ok
}

type flattener struct {
	items []any
	seen  int // lists count too: one that holds itself twice doubles at each level
}

func (f *flattener) add(list []any, depth int) error {
	if f.seen += len(list); f.seen > maxListSize || depth > maxRenderDepth {
		return errListTooLarge
	}
	for _, item := range list {
		if inner, ok := item.([]any); !ok {
			f.items = append(f.items, item)
		} else if err := f.add(inner, depth+1); err != nil {
			return err
		}
	}
	return nil
}
