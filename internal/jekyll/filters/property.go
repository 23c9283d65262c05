package filters

import (
	"strconv"
	"strings"

	"bindery/internal/liquid"
	"bindery/internal/value"
)

// propertyOf follows a path such as "author.name". Text that spells a number
// becomes that number, so that "10" sorts after "9". A path that breaks off
// before its last key gives false, not nil.
func propertyOf(item any, path string) any {
	for key := range strings.SplitSeq(path, ".") {
		if !liquid.Truthy(item) {
			return false
		}
		item = liquid.Index(item, key)
	}
	if text, ok := item.(string); ok {
		if number, ok := parseDecimal(strings.TrimFunc(text, isSpace)); ok {
			return number
		}
	}
	return item
}

func parseDecimal(text string) (any, bool) {
	if text == "" || strings.Trim(strings.TrimPrefix(text, "-"), "0123456789.") != "" {
		return nil, false
	}
	if n, err := strconv.Atoi(text); err == nil {
		return n, true
	}
	f, err := strconv.ParseFloat(text, 64)
	return f, err == nil && strings.Contains(text, ".")
}

// members returns the items of a list or a range, or the values of a mapping.
func members(input any) (list []any, ok bool) {
	switch input := input.(type) {
	case []any:
		return input, true
	case liquid.Range:
		list, err := liquid.ToList(input)
		return list, err == nil
	case liquid.Collection:
		for _, key := range input.Keys() {
			list = append(list, liquid.Index(input, key))
		}
		return list, true
	case *value.Map:
		for _, v := range input.All() {
			list = append(list, v)
		}
		return list, true
	}
	return nil, false
}

// entries is like members, but gives a mapping's [key, value] pairs.
func entries(input any) (list []any, ok bool) {
	mapping, ok := input.(*value.Map)
	if !ok {
		return members(input)
	}
	for key, v := range mapping.All() {
		list = append(list, []any{key, v})
	}
	return list, true
}
