package data

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/BurntSushi/toml"

	"bindery/internal/value"
)

// TOML returns the value of a TOML file, a *value.Map.
func TOML(file, text string) (any, error) { return source{file: file, text: text}.toml() }

func (s source) toml() (any, error) {
	if line := tooDeepTOML(s.text); line > 0 {
		return nil, s.errorf(line, "TOML is nested more than %d deep; close the open brackets, or shorten the key", maxTOMLDepth)
	}
	var table map[string]any
	meta, err := toml.Decode(s.text, &table)
	if syntax, ok := errors.AsType[toml.ParseError](err); ok {
		return nil, s.errorf(syntax.Position.Line, "invalid TOML: %s", syntax.Message)
	} else if err != nil {
		return nil, s.errorf(1, "invalid TOML: %v", err)
	}
	order := keyOrder{}
	for _, key := range meta.Keys() {
		at := ""
		for _, part := range key {
			at = subkey(at, part)
			if _, seen := order[at]; !seen {
				order[at] = len(order)
			}
		}
	}
	return order.convert("", table), nil
}

// keyOrder ranks the paths of a TOML file's keys by their first appearance.
type keyOrder map[string]int

func subkey(parent, key string) string { return parent + "\x00" + key }

func (o keyOrder) convert(at string, v any) any {
	switch v := v.(type) {
	case map[string]any:
		m := &value.Map{}
		for _, key := range slices.SortedFunc(maps.Keys(v), func(a, b string) int {
			return cmp.Or(cmp.Compare(o[subkey(at, a)], o[subkey(at, b)]), cmp.Compare(a, b))
		}) {
			m.Set(key, o.convert(subkey(at, key), v[key]))
		}
		return m
	case []map[string]any:
		return convertList(o, at, v)
	case []any:
		return convertList(o, at, v)
	case int64:
		return int(v)
	case time.Time:
		// The decoder marks the types without a zone by the name of their location.
		switch v.Location().String() {
		case "date-local":
			return value.Date{Time: time.Date(v.Year(), v.Month(), v.Day(), 0, 0, 0, 0, time.UTC)}
		case "time-local":
			return v.Format(time.TimeOnly)
		}
	}
	return v
}

func convertList[T any](o keyOrder, at string, items []T) []any {
	list := make([]any, len(items))
	for i, item := range items {
		list[i] = o.convert(at, item)
	}
	return list
}
