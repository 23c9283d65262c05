// Package filters holds the Liquid filters that Jekyll 4.3 adds or replaces.
//
// They give Jekyll's results wherever Jekyll has one. Where it would stop the
// build over a value of the wrong type, most of them make do with what they got.
//
// Templates often search or sort all pages once for every page. So where, find,
// sort and group_by remember their work on long lists, which keeps such a site
// linear. That relies on lists never changing once they are made.
package filters

import (
	"net/url"

	"bindery/internal/liquid"
	"bindery/internal/markdown"
)

// Site is what the filters need to know of a site.
type Site struct {
	Origin   string           // "https://example.org", or empty
	BasePath string           // "/docs", or empty
	Markdown markdown.Options // for markdownify
}

// Register adds the filters to an engine. sassify and scssify are not among
// them, since they need a compiler.
func Register(engine *liquid.Engine, site Site) {
	lists := &lists{}
	for name, filter := range map[string]liquid.Filter{
		"absolute_url":             unlessNil(site.AbsoluteURL),
		"array_to_sentence_string": sentence,
		"cgi_escape":               onText(url.QueryEscape),
		"date_to_long_string":      onDate(spellDate("January")),
		"date_to_rfc822":           onDate(formatDate("Mon, 02 Jan 2006 15:04:05 -0700")),
		"date_to_string":           onDate(spellDate("Jan")),
		"date_to_xmlschema":        onDate(formatDate("2006-01-02T15:04:05-07:00")),
		"find":                     lists.find,
		"find_exp":                 lists.findExp,
		"group_by":                 lists.groupBy,
		"group_by_exp":             lists.groupByExp,
		"inspect":                  inspect,
		"jsonify":                  jsonify,
		"markdownify":              onText(func(text string) string { return markdown.HTML(text, site.Markdown) }),
		"normalize_whitespace":     onText(normalizeWhitespace),
		"number_of_words":          numberOfWords,
		"pop":                      onList(pop),
		"push":                     onList(push),
		"relative_url":             unlessNil(site.relativeURL),
		"sample":                   sample,
		"shift":                    onList(shift),
		"slugify":                  slugifyFilter,
		"smartify":                 onText(markdown.Smartify),
		"sort":                     lists.sort,
		"strip_index":              stripIndex,
		"to_integer":               toInteger,
		"unshift":                  onList(unshift),
		"uri_escape":               unlessNil(uriEscape),
		"where":                    lists.where,
		"where_exp":                lists.whereExp,
		"xml_escape":               onText(xmlEscape),
	} {
		engine.RegisterFilter(name, filter)
	}
}

func onText(change func(string) string) liquid.Filter {
	return func(_ *liquid.Context, input any, _ liquid.Args) (any, error) {
		return change(liquid.ToString(input)), nil
	}
}

func unlessNil(change func(any) string) liquid.Filter {
	return func(_ *liquid.Context, input any, _ liquid.Args) (any, error) {
		if input == nil {
			return nil, nil
		}
		return change(input), nil
	}
}

// onList makes a filter that passes anything but a list through.
func onList(change func([]any, liquid.Args) []any) liquid.Filter {
	return func(_ *liquid.Context, input any, args liquid.Args) (any, error) {
		if list, ok := input.([]any); ok {
			return change(list, args), nil
		}
		return input, nil
	}
}
