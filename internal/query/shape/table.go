package shape

import (
	"encoding/csv"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bindery/internal/data"
)

// Rows returns v as the text of cells. An array of objects gets a header of
// their keys, an array of arrays is rows already, and anything else is one row.
func (o *KeyOrder) Rows(v any) (rows [][]string) {
	list, isList := v.([]any)
	if !isList {
		list = []any{v}
	}
	columns := map[string]any{}
	for _, entry := range list {
		object, _ := entry.(map[string]any)
		maps.Copy(columns, object)
	}
	header := o.keys(columns)
	if len(header) > 0 {
		rows = append(rows, header)
	} else if !slices.ContainsFunc(list, func(v any) bool { _, isRow := v.([]any); return isRow }) {
		list = []any{list}
	}
	for _, entry := range list {
		var row []string
		switch entry := entry.(type) {
		case map[string]any:
			for _, key := range header {
				row = append(row, o.cell(entry[key]))
			}
		case []any:
			for _, inner := range entry {
				row = append(row, o.cell(inner))
			}
		default:
			row = []string{o.cell(entry)}
		}
		rows = append(rows, row)
	}
	return rows
}

// Listing is like Rows, but always has a header, and runs down the page.
func (o *KeyOrder) Listing(v any) [][]string {
	if object, ok := v.(map[string]any); ok {
		rows := [][]string{{"Key", "Value"}}
		for _, key := range o.keys(object) {
			rows = append(rows, []string{key, o.cell(object[key])})
		}
		return rows
	}
	list, isList := v.([]any)
	if !isList {
		list = []any{v}
	}
	rows := [][]string{{"Value"}}
	for _, entry := range list {
		switch entry.(type) {
		case map[string]any, []any:
			return o.Rows(v)
		}
		rows = append(rows, []string{o.cell(entry)})
	}
	return rows
}

func (o *KeyOrder) cell(v any) string {
	if text, ok := v.(string); ok || v == nil {
		return text
	}
	return o.JSON(v)
}

// WriteRows returns CSV, or TSV, without a final newline.
func WriteRows(rows [][]string, separator rune) (string, error) {
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma = separator
	err := w.WriteAll(rows)
	return strings.TrimSuffix(text.String(), "\n"), err
}

// ReadRows parses CSV, or TSV. Rows may differ in length.
func ReadRows(text string, separator rune) ([][]string, error) {
	rows, err := data.Rows(text, separator, false)
	if err != nil {
		return nil, fmt.Errorf("cannot read the text as rows: %w", err)
	}
	return rows, nil
}
