package value

// MapOf returns a mapping of alternating keys, which are strings, and values.
func MapOf(pairs ...any) *Map {
	m := &Map{}
	for i := 0; i < len(pairs); i += 2 {
		m.Set(pairs[i].(string), pairs[i+1])
	}
	return m
}

// Merge returns base with over's values, and merges the mappings in both. The
// result may be base itself.
func Merge(base, over *Map) *Map {
	if over.Len() == 0 && base != nil {
		return base
	}
	merged := base.Clone()
	for key, v := range over.All() {
		if inner, ok := v.(*Map); ok && base.Map(key) != nil {
			v = Merge(base.Map(key), inner)
		}
		merged.Set(key, v)
	}
	return merged
}
