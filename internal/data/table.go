package data

import (
	"encoding/csv"
	"errors"
	"strings"

	"bindery/internal/value"
)

// CSV returns a list with one mapping for each row below the header. Cells are
// strings, or nil if empty. A header with semicolons and no comma, as many
// spreadsheets save it, makes the semicolon the separator.
func CSV(file, text string) (any, error) {
	separator := ','
	header, _, _ := strings.Cut(strings.TrimLeft(text, "\n"), "\n")
	if strings.Contains(header, ";") && !strings.Contains(header, ",") {
		separator = ';'
	}
	return source{file: file, text: text}.table(separator)
}

// TSV is like [CSV], with tabs between the cells.
func TSV(file, text string) (any, error) { return source{file: file, text: text}.table('\t') }

func (s source) table(separator rune) (any, error) {
	read := func(lazyQuotes bool) ([][]string, error) {
		r := csv.NewReader(strings.NewReader(s.text))
		r.Comma, r.FieldsPerRecord, r.LazyQuotes = separator, -1, lazyQuotes
		return r.ReadAll()
	}
	records, err := read(false)
	if errors.Is(err, csv.ErrBareQuote) { // as in: 5" disk
		records, err = read(true)
	}
	if err != nil {
		line := 1
		if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			line = syntax.StartLine
		}
		return nil, s.errorf(line, `a quoted cell in this row does not end where it should; close it, and write a quote inside it as ""`)
	}

	rows := []any{}
	for i := 1; i < len(records); i++ {
		row := &value.Map{}
		for column, name := range records[0] {
			var cell any
			if column < len(records[i]) && records[i][column] != "" {
				cell = records[i][column]
			}
			row.Set(name, cell)
		}
		rows = append(rows, row)
	}
	return rows, nil
}
