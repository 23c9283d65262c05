package query

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/itchyny/gojq"

	"bindery/internal/query/node"
	"bindery/internal/query/shape"
)

// onData defines a function that sees nodes as ordinary objects.
func onData(name string, arity int, f func(v any, args []any) any) gojq.CompilerOption {
	return function(name, arity, func(v any, args []any) any {
		v, err := node.Plain(v, false)
		if err != nil {
			return err
		}
		return f(v, args)
	})
}

func separator(args []any) rune {
	r, _ := utf8.DecodeRuneInString(asText(args[0]))
	return r
}

func (p *Program) textFunctions() []gojq.CompilerOption {
	return []gojq.CompilerOption{
		function("_anchor", 0, func(v any, _ []any) any { return node.Anchor(asText(v)) }),
		function("_expand", 1, func(v any, args []any) any { return expand(asText(v), args[0]) }),
		function("_plain_text", 0, func(v any, _ []any) any { return valueOr(p.plainText(v)) }),
		function("_html", 0, func(v any, _ []any) any { return valueOr(p.toHTML(v)) }),
		method("_markdown", 0, func(n node.Node, _ string, _ []any) any {
			text, err := p.markdown(n)
			return valueOr(strings.TrimSuffix(text, "\n"), err)
		}),

		function("_yaml_parse", 0, func(v any, _ []any) any { return valueOr(p.order.ParseYAML(asText(v))) }),
		onData("_yaml", 0, func(v any, _ []any) any { return valueOr(p.order.YAML(v)) }),
		onData("_yaml_keys", 1, func(v any, args []any) any { return p.order.Keys(v, asText(args[0])) }),
		onData("_spaced_json", 0, func(v any, _ []any) any { return p.order.JSON(v) }),
		onData("_listing", 0, func(v any, _ []any) any { return table(p.order.Listing(v)) }),
		onData("_write_rows", 1, func(v any, args []any) any { return valueOr(shape.WriteRows(p.order.Rows(v), separator(args))) }),
		function("_read_table", 1, func(v any, args []any) any {
			rows, err := shape.ReadRows(asText(v), separator(args))
			return valueOr(table(rows), err)
		}),

		function("debug", 0, func(v any, _ []any) any {
			fmt.Fprintln(p.options.Debug, compactJSON([]any{"DEBUG:", v}))
			return v
		}),
		function("stderr", 0, func(v any, _ []any) any {
			text, isText := v.(string)
			if !isText {
				text = compactJSON(v)
			}
			fmt.Fprint(p.options.Debug, text)
			return v
		}),
	}
}

// table makes the first row a header that is as wide as any.
func table(rows [][]string) map[string]any {
	var children []any
	for i, row := range rows {
		for j := 1; i == 0 && j < len(rows); j++ {
			row = append(row, make([]string, max(0, len(rows[j])-len(row)))...)
		}
		cells := make([]any, len(row))
		for j, text := range row {
			cells[j] = node.New("cell", node.NewText(text).Value()).Value()
		}
		children = append(children, node.New("row", cells...).Value())
	}
	return node.New("table", children...)
}

func (p *Program) plainText(v any) (string, error) {
	if list, ok := v.([]any); ok {
		lines := make([]string, len(list))
		for i, inner := range list {
			var err error
			if lines[i], err = p.plainText(inner); err != nil {
				return "", err
			}
		}
		return strings.Join(lines, "\n"), nil
	}
	n, err := node.From(v)
	if err != nil {
		return "", err
	}
	draft, err := p.draft(n)
	if err != nil {
		return "", err
	}
	return draft.PlainText(), nil
}

// toHTML renders a string as Markdown, or a node, or an array of nodes.
func (p *Program) toHTML(v any) (string, error) {
	if text, ok := v.(string); ok {
		return strings.TrimSuffix(renderHTML(text), "\n"), nil
	}
	if !node.HoldsNodes(v) {
		return "", errors.New("to_html takes Markdown or nodes, not " + shape.Preview(v))
	}
	results, isList := v.([]any)
	if !isList {
		results = []any{v}
	}
	html, err := p.html(results)
	return strings.TrimSuffix(html, "\n"), err
}

var groupReference = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\$(\d+|\{\w+\}|[A-Za-z_]\w*)`) })

// expand puts the groups of one of jq's matches in place of $1, $name and
// ${name}. What names no group stays, so that "$5" can be a price.
func expand(template string, v any) string {
	match, _ := v.(map[string]any)
	captures, _ := match["captures"].([]any)
	return groupReference().ReplaceAllStringFunc(template, func(reference string) string {
		name := strings.Trim(reference, "${}")
		if name == "0" {
			return asText(match["string"])
		}
		for i, v := range captures {
			if group, _ := v.(map[string]any); group["name"] == name || strconv.Itoa(i+1) == name {
				return asText(group["string"])
			}
		}
		return reference
	})
}
