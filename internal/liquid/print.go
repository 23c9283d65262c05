package liquid

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"bindery/internal/value"
)

// ToString is Ruby's to_s: "" for nil, and Inspect for lists and mappings.
func ToString(v any) string {
	switch v := v.(type) {
	case string:
		return v
	case nil:
		return ""
	case int:
		return strconv.Itoa(v)
	}
	return string(appendString(nil, v))
}

func appendString(out []byte, v any) []byte {
	switch v := v.(type) {
	case string:
		return append(out, v...)
	case int:
		return strconv.AppendInt(out, int64(v), 10)
	case float64:
		return appendFloat(out, v)
	case bool:
		return strconv.AppendBool(out, v)
	case time.Time:
		return v.AppendFormat(out, "2006-01-02 15:04:05 -0700")
	case Range:
		return fmt.Appendf(out, "%d..%d", v.First, v.Last)
	case []any, *value.Map:
		return appendInspected(out, v, 0)
	case fmt.Stringer:
		return append(out, v.String()...)
	}
	return out
}

// appendFloat always writes a decimal point: 1.0, 1.0e+16.
func appendFloat(out []byte, f float64) []byte {
	switch {
	case math.IsNaN(f):
		return append(out, "NaN"...)
	case math.IsInf(f, 1):
		return append(out, "Infinity"...)
	case math.IsInf(f, -1):
		return append(out, "-Infinity"...)
	}
	format := byte('f')
	if size := math.Abs(f); size >= 1e16 || size < 1e-4 && f != 0 {
		format = 'e'
	}
	digits, exponent, hasExponent := bytes.Cut(strconv.AppendFloat(nil, f, format, -1, 64), []byte("e"))
	if out = append(out, digits...); !bytes.ContainsRune(digits, '.') {
		out = append(out, ".0"...)
	}
	if hasExponent {
		out = append(append(out, 'e'), exponent...)
	}
	return out
}

// Inspect is Ruby's inspect.
func Inspect(v any) string { return string(appendInspected(nil, v, 0)) }

// describe shows a value in a message.
func describe(v any) string { return excerpt(Inspect(v)) }

func appendInspected(out []byte, v any, depth int) []byte {
	if len(out) > MaxTextSize || depth > maxRenderDepth {
		return append(out, "..."...)
	}
	separator := ""
	switch v := v.(type) {
	case nil:
		return append(out, "nil"...)
	case string:
		return appendQuoted(out, v)
	case []any:
		out = append(out, '[')
		for _, item := range v {
			out, separator = appendInspected(append(out, separator...), item, depth+1), ", "
		}
		return append(out, ']')
	case *value.Map:
		out = append(out, '{')
		for key, item := range v.All() {
			out = append(appendQuoted(append(out, separator...), key), "=>"...)
			out, separator = appendInspected(out, item, depth+1), ", "
		}
		return append(out, '}')
	}
	return appendString(out, v)
}

func appendQuoted(out []byte, s string) []byte {
	const special, escapes = "\"\\\n\r\t\f\v\b\a\x1b", `"\nrtfvbae`
	out = append(out, '"')
	for i, r := range s {
		switch k := strings.IndexRune(special, r); {
		case k >= 0:
			out = append(out, '\\', escapes[k])
		case r == '#' && i+1 < len(s) && strings.IndexByte("{$@", s[i+1]) >= 0:
			out = append(out, `\#`...)
		case r == 0x7f:
			out = append(out, `\x7F`...)
		case unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp):
			out = fmt.Appendf(out, `\u%04X`, r)
		default:
			out = append(out, string(r)...)
		}
	}
	return append(out, '"')
}
