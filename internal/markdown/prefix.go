package markdown

import "strings"

// Prefix puts one text before the first line and another before each of the rest.
func Prefix(text, first, rest string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if lines[i] = first + line; line == "" {
			lines[i] = strings.TrimRight(first, " ")
		}
		first = rest
	}
	return strings.Join(lines, "\n")
}

// Margin returns what keeps a later line in the quotes and lists whose marks
// open a block's first line.
func Margin(marks string) string {
	return strings.Map(func(r rune) rune {
		if r == '>' || r == '\t' {
			return r
		}
		return ' '
	}, marks)
}
