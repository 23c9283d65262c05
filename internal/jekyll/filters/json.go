package filters

import (
	"fmt"
	"math"
	"strings"

	"bindery/internal/liquid"
	"bindery/internal/value"
)

func jsonify(_ *liquid.Context, input any, _ liquid.Args) (any, error) {
	var w jsonWriter
	w.value(input)
	return w.String(), nil
}

// jsonWriter writes compact JSON with keys in their order, as Ruby does.
type jsonWriter struct {
	strings.Builder
	// inDocument counts the pages and posts being written. The neighbours of one
	// are written without theirs, which would lead back to it.
	inDocument int
}

func (w *jsonWriter) value(v any) {
	if w.Len() > liquid.MaxTextSize { // the engine refuses the result
		return
	}
	switch v := v.(type) {
	case nil:
		w.WriteString("null")
	case bool, int:
		w.WriteString(liquid.ToString(v))
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			w.value(nil)
		} else {
			w.WriteString(liquid.ToString(v))
		}
	case []any:
		w.list(v)
	case *value.Map:
		w.object(v)
	case liquid.Collection:
		w.drop(v)
	default:
		w.text(liquid.ToString(v))
	}
}

func (w *jsonWriter) list(list []any) {
	w.WriteByte('[')
	for i, item := range list {
		if i > 0 {
			w.WriteByte(',')
		}
		w.value(item)
	}
	w.WriteByte(']')
}

func (w *jsonWriter) object(m *value.Map) {
	w.WriteByte('{')
	separator := ""
	for key, v := range m.All() {
		w.WriteString(separator)
		w.text(key)
		w.WriteByte(':')
		w.value(v)
		separator = ","
	}
	w.WriteByte('}')
}

func (w *jsonWriter) drop(drop liquid.Collection) {
	if _, isDocument := drop.(Ordered); isDocument {
		w.inDocument++
		defer func() { w.inDocument-- }()
	}
	fields := &value.Map{}
	for _, key := range drop.Keys() {
		field, _ := drop.Lookup(key)
		if _, isNeighbour := field.(Ordered); !isNeighbour || w.inDocument < 2 {
			fields.Set(key, field)
		}
	}
	w.object(fields)
}

func (w *jsonWriter) text(s string) {
	const special, letters = "\"\\\b\f\n\r\t", `"\bfnrt`
	w.WriteByte('"')
	for _, r := range s {
		if i := strings.IndexRune(special, r); i >= 0 {
			w.Write([]byte{'\\', letters[i]})
		} else if r < ' ' {
			fmt.Fprintf(w, `\u%04x`, r)
		} else {
			w.WriteRune(r)
		}
	}
	w.WriteByte('"')
}
