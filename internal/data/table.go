package data

import (
	"encoding/csv"
	"errors"
	"strings"

	"bindery/internal/value"
)

// CSV returns a list with one mapping for each row below the header. Cells are
// strings, or nil if empty. The separator is what a first line of "sep=;" names,
// or a semicolon or a tab if the header has that and no comma: so spreadsheets save it.
func CSV(file, text string) (any, error) {
	text = withoutTrailingSpaces(text)
	s, separator := source{file: file, text: text}, ','
	header, rest, _ := strings.Cut(strings.TrimLeft(text, "\n"), "\n")
	switch named, isNamed := strings.CutPrefix(header, "sep="); {
	case isNamed && len(named) == 1 && strings.Contains(",;|\t", named):
		s.text, s.offset, separator = rest, strings.Count(text[:len(text)-len(rest)], "\n"), rune(named[0])
	case strings.Contains(header, ","):
	case strings.Contains(header, ";"):
		separator = ';'
	case strings.Contains(header, "\t"):
		separator = '\t'
	}
	return s.table(separator)
}

// TSV is like [CSV], with tabs between the cells.
func TSV(file, text string) (any, error) {
	return source{file: file, text: withoutTrailingSpaces(text)}.table('\t')
}

// withoutTrailingSpaces trims the lines that do not end inside a quoted cell.
func withoutTrailingSpaces(text string) string {
	lines, quotes := strings.Split(text, "\n"), 0
	for i, line := range lines {
		if quotes += strings.Count(line, `"`); quotes%2 == 0 {
			lines[i] = strings.TrimRight(line, " ")
		}
	}
	return strings.Join(lines, "\n")
}

// Rows returns the cells of CSV or TSV. Rows may differ in length, and with
// isPadded the spaces before a cell are no part of it.
func Rows(text string, separator rune, isPadded bool) ([][]string, error) {
	read := func(lazyQuotes bool) ([][]string, error) {
		r := csv.NewReader(strings.NewReader(text))
		r.Comma, r.FieldsPerRecord, r.LazyQuotes = separator, -1, lazyQuotes
		r.TrimLeadingSpace = isPadded
		return r.ReadAll()
	}
	rows, err := read(false)
	if errors.Is(err, csv.ErrBareQuote) { // as in: 5" disk
		return read(true)
	}
	return rows, err
}

func (s source) table(separator rune) (any, error) {
	header, _, _ := strings.Cut(strings.TrimLeft(s.text, "\n"), "\n")
	isPadded := separator != '\t' && strings.Contains(header, string(separator)+" ") // as in: name, role
	records, err := Rows(s.text, separator, isPadded)
	if err != nil {
		line := 1
		if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			line = syntax.StartLine
		}
		return nil, s.errorf(line, `a quoted cell in this row does not end where it should; close it, and write a quote inside it as ""`)
	}

	for len(records) > 1 && strings.Join(records[len(records)-1], "") == "" {
		records = records[:len(records)-1] // a spreadsheet saves the rows that were once in use
	}
	rows := []any{}
	for i := 1; i < len(records); i++ {
		if len(records[i]) == 1 && len(records[0]) > 1 && strings.TrimSpace(records[i][0]) == "" {
			continue
		}
		row := &value.Map{}
		for column, name := range records[0] {
			var cell any
			if column < len(records[i]) && records[i][column] != "" {
				cell = records[i][column]
			}
			row.Set(strings.TrimSpace(name), cell)
		}
		rows = append(rows, row)
	}
	return rows, nil
}
