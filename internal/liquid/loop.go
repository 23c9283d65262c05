package liquid

import (
	"math"

	"bindery/internal/diag"
	"bindery/internal/value"
)

const unlimited = math.MaxInt

// sequence is what a loop runs over. A range is counted, never built.
type sequence struct {
	list   []any // nil for a range
	first  int   // the first index into list, or the first integer
	length int
}

// sequenceOf returns a list's items, a range's integers, a mapping's
// [key, value] pairs, or a text as one item.
func sequenceOf(v any) sequence {
	var list []any
	switch v := v.(type) {
	case []any:
		list = v
	case Range:
		return sequence{first: v.First, length: v.size()}
	case string:
		if v != "" {
			list = []any{v}
		}
	case *value.Map:
		list = make([]any, 0, v.Len())
		for key, item := range v.All() {
			list = append(list, []any{key, item})
		}
	case Collection:
		for _, key := range v.Keys() {
			item, _ := v.Lookup(key)
			list = append(list, []any{key, item})
		}
	}
	return sequence{list: list, length: len(list)}
}

func (s sequence) at(i int) any {
	if s.list == nil {
		return s.first + i
	}
	return s.list[s.first+i]
}

// window returns the items from offset up to offset+limit.
func (s sequence) window(offset, limit int) sequence {
	if offset < 0 {
		offset, limit = 0, max(limit, 0)+offset
	}
	offset = min(offset, s.length)
	return sequence{s.list, s.first + offset, max(0, min(limit, s.length-offset))}
}

// progress has the properties that forloop and tablerowloop share.
type progress struct{ index, length int }

func (p *progress) Lookup(key string) (any, bool) {
	switch key {
	case "index":
		return p.index + 1, true
	case "index0":
		return p.index, true
	case "rindex":
		return p.length - p.index, true
	case "rindex0":
		return p.length - p.index - 1, true
	case "first":
		return p.index == 0, true
	case "last":
		return p.index == p.length-1, true
	case "length":
		return p.length, true
	}
	return nil, false
}

// forLoop is the variable forloop.
type forLoop struct {
	progress
	name   string
	parent *forLoop
	at     diag.Position
}

func (l *forLoop) Lookup(key string) (any, bool) {
	switch {
	case key == "name":
		return l.name, true
	case key == "parentloop" && l.parent != nil:
		return l.parent, true
	}
	return l.progress.Lookup(key)
}

// tableLoop is the variable tablerowloop.
type tableLoop struct {
	progress
	cols int
}

func (l *tableLoop) col() int { return l.index%l.cols + 1 }
func (l *tableLoop) row() int { return l.index/l.cols + 1 }

func (l *tableLoop) Lookup(key string) (any, bool) {
	switch key {
	case "col":
		return l.col(), true
	case "col0":
		return l.col() - 1, true
	case "col_first":
		return l.col() == 1, true
	case "col_last":
		return l.col() == l.cols, true
	case "row":
		return l.row(), true
	}
	return l.progress.Lookup(key)
}
