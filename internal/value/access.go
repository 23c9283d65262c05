package value

import (
	"fmt"
	"strconv"
)

// Text returns the value of key as text if it is a scalar, else "".
func (m *Map) Text(key string) string { return Text(m.Get(key)) }

// Map returns the value of key if it is a mapping, else nil.
func (m *Map) Map(key string) *Map {
	inner, _ := m.Get(key).(*Map)
	return inner
}

// Strings returns the scalars listed under key. A lone scalar is a list of one.
func (m *Map) Strings(key string) []string {
	list, ok := m.Get(key).([]any)
	if !ok {
		list = []any{m.Get(key)}
	}
	var texts []string
	for _, item := range list {
		if text := Text(item); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// Text returns a scalar as text, and "" for nil, a list or a mapping.
func Text(v any) string {
	switch v := v.(type) {
	case string:
		return v
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	case nil, []any, *Map:
		return ""
	}
	return fmt.Sprint(v)
}
