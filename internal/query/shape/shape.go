// Package shape converts the values of jq to and from YAML, JSON, CSV and rows of a table.
package shape

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/itchyny/gojq"

	"bindery/internal/value"
)

// MaxDepth is how deeply a value that is written may nest.
const MaxDepth = 10_000

// ErrTooDeep is the error for a value beyond MaxDepth.
var ErrTooDeep = errors.New("a value is nested more than 10,000 deep, and cannot be written")

// Preview returns the start of v as JSON, for a message.
func Preview(v any) string { return gojq.Preview(v) }

// KeyOrder makes up for jq's objects, which have none: keys are written in the
// order in which they were first seen, and the others after them by name.
type KeyOrder struct{ ranks map[string]int }

// See notes keys.
func (o *KeyOrder) See(keys ...string) {
	if o.ranks == nil {
		o.ranks = map[string]int{}
	}
	for _, key := range keys {
		if o.ranks[key] == 0 {
			o.ranks[key] = len(o.ranks) + 1
		}
	}
}

func (o *KeyOrder) keys(object map[string]any) []string {
	rank := func(key string) int { return cmp.Or(o.ranks[key], len(o.ranks)+1) }
	return slices.SortedFunc(maps.Keys(object), func(a, b string) int { return cmp.Or(rank(a)-rank(b), strings.Compare(a, b)) })
}

// FromData returns a value of package data as one of jq, and notes its keys.
func (o *KeyOrder) FromData(v any) any {
	switch v := v.(type) {
	case *value.Map:
		object := make(map[string]any, v.Len())
		for key, inner := range v.All() {
			o.See(key)
			object[key] = o.FromData(inner)
		}
		return object
	case []any:
		list := make([]any, len(v))
		for i, inner := range v {
			list[i] = o.FromData(inner)
		}
		return list
	case time.Time:
		return v.Format(time.RFC3339Nano)
	case nil, bool, int, float64, string:
		return v
	}
	return value.Text(v)
}

// JSON returns v on one line, with a space after each colon and comma.
func (o *KeyOrder) JSON(v any) string {
	var parts []string
	switch v := v.(type) {
	case map[string]any:
		for _, key := range o.keys(v) {
			parts = append(parts, o.JSON(key)+": "+o.JSON(v[key]))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case []any:
		for _, inner := range v {
			parts = append(parts, o.JSON(inner))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	}
	text, _ := gojq.Marshal(v) // it never fails
	return string(text)
}

// Keys returns the dotted names of all that v holds.
func (o *KeyOrder) Keys(v any, prefix string) []any {
	names := []any{}
	switch v := v.(type) {
	case map[string]any:
		for _, key := range o.keys(v) {
			name := key
			if prefix != "" {
				name = prefix + "." + key
			}
			names = append(append(names, name), o.Keys(v[key], name)...)
		}
	case []any:
		for i, inner := range v {
			names = append(names, o.Keys(inner, prefix+"["+strconv.Itoa(i)+"]")...)
		}
	}
	return names
}
