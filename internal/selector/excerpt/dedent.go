package excerpt

import "strings"

const tabStop = 4

// Dedent takes the marks and indents of its containers from the later lines of
// text, which began at an offset in source.
func Dedent(source string, start int, text string) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	prefix := source[strings.LastIndexByte(source[:start], '\n')+1 : start]
	width := 0
	for i := range len(prefix) {
		width = nextColumn(width, prefix[i])
	}
	quotes, lines := strings.Count(prefix, ">"), strings.Split(text, "\n")
	for i := 1; i < len(lines); i++ {
		lines[i] = dedentLine(lines[i], width, quotes)
	}
	return strings.Join(lines, "\n")
}

func dedentLine(line string, width, quotes int) string {
	column := 0
	for ; line != "" && column < width; line = line[1:] {
		if line[0] == '>' && quotes > 0 {
			quotes--
		} else if line[0] != ' ' && line[0] != '\t' {
			break
		}
		column = nextColumn(column, line[0])
	}
	return strings.Repeat(" ", max(column-width, 0)) + line
}

func nextColumn(column int, b byte) int {
	if b == '\t' {
		return column + tabStop - column%tabStop
	}
	return column + 1
}
