package data

import (
	"sort"
	"strings"
)

// explainYAML turns the parser's error into one at the faulty line.
func (s source) explainYAML(err error) error {
	line, text := faultyLine(s.text)
	problem := strings.TrimPrefix(err.Error(), "yaml: ")
	if strings.HasPrefix(problem, "line ") {
		_, problem, _ = strings.Cut(problem, ": ")
	}
	return s.errorf(line, "invalid YAML: %s", advice(problem, text))
}

// faultyLine returns the number and text of the line at which broken YAML goes
// wrong. The parser often names the start of the enclosing block instead, or no
// line, so this looks for the fewest lines that fail as the whole text does.
func faultyLine(text string) (int, string) {
	lines := strings.SplitAfter(text, "\n")
	failure := func(n int) string {
		// The parser words a fault differently if its block starts on line one.
		if _, err := parseYAML("\n" + strings.Join(lines[:n], "")); err != nil {
			return err.Error()
		}
		return ""
	}
	whole := failure(len(lines))
	i := sort.Search(len(lines)-1, func(i int) bool { return failure(i+1) == whole })
	return i + 1, strings.TrimSuffix(lines[i], "\n")
}

// advice says in plain words what the parser's problem with a line is.
func advice(problem, line string) string {
	content := strings.TrimLeft(line, " \t")
	indent := line[:len(line)-len(content)]
	_, rest, _ := strings.Cut(content, ": ")
	rest = strings.TrimSpace(rest)
	about := func(words string) bool { return strings.Contains(problem, words) }

	switch {
	case strings.Contains(indent, "\t"), about("tab character"):
		return "this line is indented with a tab; use spaces"
	case about("mapping values are not allowed") && (strings.Contains(rest, ": ") || strings.HasSuffix(rest, ":")):
		return "a value that holds a colon needs quotes; write " + quoted(rest)
	case about("mapping values are not allowed"):
		return "this key is indented under a line that already has a value or lacks its colon; align it with its neighbours"
	case about("could not find expected ':'"):
		return `this line is not "key: value"; add the colon and a space after it, or indent the line to continue the value above`
	case about("',' or ']'"):
		return `a list that opens with "[" is not closed or lacks a comma; mend it, or put quotes around the value`
	case about("',' or '}'"):
		return `a mapping that opens with "{" is not closed or lacks a comma; mend it, or put quotes around the value`
	case about("unexpected end of stream"), about("unexpected document indicator"):
		return "a quote opens here and is never closed; close it"
	case about("unknown escape character"), about("hexdecimal number"):
		return "a backslash in double quotes starts an escape; double it, or use single quotes"
	case strings.HasPrefix(content, "```"):
		return "this line is a Markdown code fence; remove it"
	case about("control characters"):
		return "this line holds a control character; remove it"
	case about("unknown anchor"):
		return problem + `; define it above with "&", or put quotes around a value that starts with "*"`
	case rest != "" && strings.ContainsAny(rest[:1], "\"'[{@`%*&!|>-"):
		return "the value cannot start with " + rest[:1] + " and go on as it does; if it is text, write " + quoted(rest)
	case about("expected key"), about("expected '-'"):
		return "this line does not fit the lines above it; check its indentation and the quotes before it"
	}
	return problem
}

func quoted(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}
