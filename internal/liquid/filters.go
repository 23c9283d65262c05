package liquid

import (
	"encoding/base64"
	"math"
	"net/url"
	"strings"
	"time"

	"bindery/internal/value"
)

func standardFilters() map[string]Filter {
	return map[string]Filter{
		"date":    dateFilter,
		"default": defaultFilter,

		"append":         appendFilter,
		"capitalize":     textFilter(capitalize),
		"downcase":       textFilter(strings.ToLower),
		"lstrip":         textFilter(trimLeft),
		"newline_to_br":  textFilter(lineEndsTo("<br />\n")),
		"prepend":        prependFilter,
		"remove":         removing(replaceAll),
		"remove_first":   removing(replaceFirst),
		"remove_last":    removing(replaceLast),
		"replace":        replacing(replaceAll),
		"replace_first":  replacing(replaceFirst),
		"replace_last":   replacing(replaceLast),
		"rstrip":         textFilter(trimRight),
		"slice":          sliceFilter,
		"split":          splitFilter,
		"strip":          textFilter(trim),
		"strip_newlines": textFilter(lineEndsTo("")),
		"truncate":       keepingNil(truncateFilter),
		"truncatewords":  keepingNil(truncateWordsFilter),
		"upcase":         textFilter(upcase),

		"base64_decode":          base64Decoder(base64.RawStdEncoding),
		"base64_encode":          base64Encoder(base64.StdEncoding),
		"base64_url_safe_decode": base64Decoder(base64.RawURLEncoding),
		"base64_url_safe_encode": base64Encoder(base64.URLEncoding),
		"escape":                 keepingNil(textFilter(escape)),
		"escape_once":            textFilter(escapeOnce),
		"h":                      keepingNil(textFilter(escape)),
		"strip_html":             textFilter(stripHTML),
		"url_decode":             keepingNil(textFilter(urlDecode)),
		"url_encode":             keepingNil(textFilter(url.QueryEscape)),

		"compact":      listFilter(compact),
		"concat":       listFilter(concat),
		"first":        valueFilter(firstOf),
		"join":         joinFilter,
		"last":         valueFilter(lastOf),
		"map":          listFilter(pluck),
		"reverse":      listFilter(reverse),
		"size":         sizeFilter,
		"sort":         listFilter(sortByValue),
		"sort_natural": listFilter(sortNaturally),
		"uniq":         listFilter(uniq),
		"where":        listFilter(where),

		"abs":        valueFilter(abs),
		"at_least":   bounding(-1),
		"at_most":    bounding(+1),
		"ceil":       toWhole(math.Ceil),
		"divided_by": divideFilter,
		"floor":      toWhole(math.Floor),
		"minus":      difference().filter,
		"modulo":     dividing(remainder()),
		"plus":       sum().filter,
		"round":      roundFilter,
		"times":      product().filter,
	}
}

// valueFilter makes a filter that has no arguments and cannot fail.
func valueFilter(f func(any) any) Filter {
	return func(_ *Context, input any, _ Args) (any, error) { return f(input), nil }
}

// textFilter makes a filter of a function on strings.
func textFilter(f func(string) string) Filter {
	return func(_ *Context, input any, _ Args) (any, error) {
		return reuse(input, f(ToString(input))), nil
	}
}

// reuse returns text as a value, without allocating if input already is that value.
func reuse(input any, text string) any {
	if s, ok := input.(string); ok && s == text {
		return input
	}
	return text
}

// keepingNil makes a filter answer nil with nil.
func keepingNil(filter Filter) Filter {
	return func(c *Context, input any, args Args) (any, error) {
		if input == nil {
			return nil, nil
		}
		return filter(c, input, args)
	}
}

func defaultFilter(_ *Context, input any, args Args) (any, error) {
	if input == nil || isEmpty(input) || input == false && !Truthy(args.Keywords.Get("allow_false")) {
		return args.Or(0, ""), nil
	}
	return input, nil
}

func dateFilter(c *Context, input any, args Args) (any, error) {
	format := args.Text(0)
	t, ok := c.ToTime(input)
	if !ok || format == "" {
		return input, nil
	}
	if day, ok := input.(value.Date); ok { // Ruby prints a date as midnight in UTC
		t = midnight(day, time.UTC)
	}
	return strftime(t, format), nil
}
