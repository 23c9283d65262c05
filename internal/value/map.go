package value

import (
	"iter"
	"maps"
	"slices"
)

// indexFrom is the size at which a hash lookup beats a scan of the keys.
const indexFrom = 12

// Map is a mapping that keeps its keys in the order they were first set.
// The zero value is empty, and a nil *Map reads as empty.
type Map struct {
	entries []entry
	index   map[string]int
}

type entry struct {
	key   string
	value any
}

func (m *Map) find(key string) int {
	if m == nil {
		return -1
	}
	if m.index != nil {
		if i, ok := m.index[key]; ok {
			return i
		}
		return -1
	}
	for i := range m.entries {
		if m.entries[i].key == key {
			return i
		}
	}
	return -1
}

// Lookup returns the value of key and whether the map has it.
func (m *Map) Lookup(key string) (any, bool) {
	if i := m.find(key); i >= 0 {
		return m.entries[i].value, true
	}
	return nil, false
}

// Get returns the value of key, or nil.
func (m *Map) Get(key string) any {
	v, _ := m.Lookup(key)
	return v
}

// Set gives key a value. A key that is already there keeps its place.
func (m *Map) Set(key string, v any) {
	if i := m.find(key); i >= 0 {
		m.entries[i].value = v
		return
	}
	m.entries = append(m.entries, entry{key, v})
	if m.index != nil {
		m.index[key] = len(m.entries) - 1
	} else if len(m.entries) >= indexFrom {
		m.index = make(map[string]int, 2*indexFrom)
		for i, e := range m.entries {
			m.index[e.key] = i
		}
	}
}

// Len returns the number of keys.
func (m *Map) Len() int {
	if m == nil {
		return 0
	}
	return len(m.entries)
}

// All yields the keys and their values in order.
func (m *Map) All() iter.Seq2[string, any] {
	return func(yield func(string, any) bool) {
		for i := range m.Len() {
			if !yield(m.entries[i].key, m.entries[i].value) {
				return
			}
		}
	}
}

// Clone returns a shallow copy, never nil.
func (m *Map) Clone() *Map {
	if m == nil {
		return &Map{}
	}
	return &Map{slices.Clone(m.entries), maps.Clone(m.index)}
}
