package liquid

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"time"

	"bindery/internal/value"
)

// Equal is Ruby's ==.
func Equal(a, b any) bool {
	switch a := a.(type) {
	case nil:
		return b == nil
	case string:
		b, ok := b.(string)
		return ok && a == b
	case bool:
		b, ok := b.(bool)
		return ok && a == b
	case int, float64, time.Time, value.Date:
		order, ok := Compare(a, b)
		return ok && order == 0
	case []any:
		b, ok := b.([]any)
		return ok && len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.EqualFunc(a, b, Equal))
	case *value.Map:
		b, ok := b.(*value.Map)
		return ok && (a == b || equalMaps(a, b))
	}
	return reflect.TypeOf(a).Comparable() && a == b
}

func equalMaps(a, b *value.Map) bool {
	if a.Len() != b.Len() {
		return false
	}
	for key, item := range a.All() {
		if other, ok := b.Lookup(key); !ok || !Equal(item, other) {
			return false
		}
	}
	return true
}

// Compare is Ruby's <=>; ok is false if a and b have no order.
func Compare(a, b any) (order int, ok bool) {
	switch x := a.(type) {
	case int, float64:
		return compareNumbers(a, b)
	case string:
		y, ok := b.(string)
		return strings.Compare(x, y), ok
	case time.Time:
		return compareTimes(x, b)
	case value.Date:
		return compareTimes(x.Time, b)
	case []any:
		y, ok := b.([]any)
		if !ok {
			return 0, false
		}
		return compareLists(x, y)
	}
	return 0, Equal(a, b)
}

func compareNumbers(a, b any) (int, bool) {
	switch y := b.(type) {
	case int:
		if x, ok := a.(int); ok {
			return cmp.Compare(x, y), true
		}
		return cmp.Compare(toFloat(a), float64(y)), true
	case float64:
		return cmp.Compare(toFloat(a), y), true
	}
	return 0, false
}

func compareTimes(a time.Time, b any) (int, bool) {
	switch b := b.(type) {
	case time.Time:
		return a.Compare(b), true
	case value.Date:
		return a.Compare(b.Time), true
	}
	return 0, false
}

func compareLists(a, b []any) (int, bool) {
	for i := range min(len(a), len(b)) {
		if order, ok := Compare(a[i], b[i]); !ok || order != 0 {
			return order, ok
		}
	}
	return cmp.Compare(len(a), len(b)), true
}

// inspected is the identity of a value that Go cannot compare by content.
type inspected string

// identity returns a key for a Go map that is the same for identical values.
func identity(v any) any {
	switch v.(type) {
	case nil, string, int:
		return v
	case *value.Map, time.Time, value.Date:
	default:
		if reflect.TypeOf(v).Comparable() {
			return v
		}
	}
	return inspected(Inspect(v))
}
