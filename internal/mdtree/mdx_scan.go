package mdtree

import (
	"bytes"
	"strings"
)

// A mark is a piece of MDX: one tag, an expression, or an import or export.
type mark struct {
	*Node
	opens, closes bool // of a tag
}

// mdxScanner finds marks. It passes over code, where they mean nothing.
type mdxScanner struct {
	text   string
	marks  []mark
	budget int // the bytes that may yet be read in search of an end that never comes
}

// hideMDX returns the marks of body, and overwrites them so that the Markdown
// parser sees blank lines for blocks, and a word for the rest.
func hideMDX(body []byte) []mark {
	s := mdxScanner{text: string(body), budget: 8*len(body) + 1024}
	fence := ""
	for at := 0; at < len(s.text); {
		end := s.lineEnd(at)
		line := strings.TrimLeft(s.text[at:end], " \t>")
		switch opening := fenceOf(strings.TrimLeft(line, "-+*.0123456789 ")); {
		case fence != "":
			if strings.HasPrefix(line, fence) && strings.Trim(line, fence[:1]+" \t\r") == "" {
				fence = ""
			}
		case opening != "":
			fence = opening
		case s.startsESM(at):
			end = s.esm(at)
		default:
			end = s.line(at)
		}
		at = end + 1
	}
	for _, m := range s.marks {
		filler := []byte("x")
		if m.Kind.IsBlock() {
			filler = []byte(" ")
		}
		copy(body[m.Start:], bytes.Repeat(filler, m.End-m.Start))
	}
	return s.marks
}

func fenceOf(line string) string {
	if !strings.HasPrefix(line, "```") && !strings.HasPrefix(line, "~~~") {
		return ""
	}
	info := strings.TrimLeft(line, line[:1])
	if line[0] == '`' && strings.Contains(info, "`") {
		return ""
	}
	return line[:len(line)-len(info)]
}

func (s *mdxScanner) lineEnd(at int) int {
	line, _, _ := strings.Cut(s.text[at:], "\n")
	return at + len(line)
}

func (s *mdxScanner) startsESM(at int) bool {
	if !strings.HasPrefix(s.text[at:], "import ") && !strings.HasPrefix(s.text[at:], "export ") {
		return false
	}
	before := s.text[:max(at-1, 0)]
	return strings.TrimSpace(before[strings.LastIndexByte(before, '\n')+1:]) == ""
}

// esm reads up to a blank line that is outside all brackets.
func (s *mdxScanner) esm(start int) (end int) {
	depth, at := 0, start
	for line := range strings.Lines(s.text[start:]) {
		if code := strings.TrimRight(line, " \t\r\n"); code != "" {
			end = at + len(code)
		} else if depth <= 0 {
			break
		}
		depth += strings.Count(line, "{") - strings.Count(line, "}")
		at += len(line)
	}
	s.marks = append(s.marks, mark{Node: &Node{Kind: ESM, Range: Range{Start: start, End: end}, Value: unixLines(s.text[start:end])}})
	return s.lineEnd(end)
}

// line reads the marks of a line, which are blocks if it holds nothing else.
func (s *mdxScanner) line(at int) (end int) {
	first, hasProse := len(s.marks), false
	for at < len(s.text) && s.text[at] != '\n' {
		if m, ok := s.markAt(at); ok {
			s.marks, at = append(s.marks, m), m.End
			continue
		}
		hasProse = hasProse || !strings.Contains(" \t\r", s.text[at:at+1])
		at = s.afterProse(at)
	}
	for _, m := range s.marks[first:] {
		if !hasProse && m.Kind == JSXInline {
			m.Kind = JSXBlock
		} else if !hasProse {
			m.Kind = ExpressionBlock
		}
	}
	return at
}

// afterProse passes over a byte, an escape, inline code or a link's address.
func (s *mdxScanner) afterProse(at int) int {
	rest := s.text[at:]
	opening, closing := rest[:len(rest)-len(strings.TrimLeft(rest, "`"))], ""
	switch {
	case len(rest) > 1 && rest[0] == '\\' && rest[1] != '\n':
		return at + 2
	case opening != "":
		closing = opening
	case strings.HasPrefix(rest, "]("):
		opening, closing = "](", ")"
	default:
		return at + 1
	}
	const reach = 2000
	line, _, _ := strings.Cut(rest[len(opening):min(len(rest), len(opening)+reach)], "\n")
	if length := strings.Index(line, closing); length >= 0 {
		return at + len(opening) + length + len(closing)
	}
	return at + len(opening)
}

func (s *mdxScanner) markAt(start int) (mark, bool) {
	rest := s.text[start:]
	if rest[0] == '{' && !strings.HasPrefix(rest, "{#") {
		end := s.find(start+1, '}')
		if end < 0 {
			return mark{}, false
		}
		return mark{Node: &Node{Kind: ExpressionInline, Range: Range{Start: start, End: end + 1}, Value: unixLines(s.text[start+1 : end])}}, true
	}
	if rest[0] != '<' {
		return mark{}, false
	}
	rest, closes := strings.CutPrefix(rest[1:], "/")
	after := strings.TrimLeft(rest, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-")
	name := rest[:len(rest)-len(after)]
	if after == "" || !strings.Contains(" \t\r\n/>", after[:1]) || name == "" && after[0] != '>' || name != "" && name[0] < 'A' {
		return mark{}, false
	}
	end := s.find(len(s.text)-len(after), '>')
	if end < 0 {
		return mark{}, false
	}
	n := &Node{Kind: JSXInline, Range: Range{Start: start, End: end + 1}, Info: name}
	return mark{Node: n, closes: closes, opens: !closes && s.text[end-1] != '/'}, true
}

// find returns the offset of the first closer outside braces and strings, or -1.
func (s *mdxScanner) find(at int, closer byte) int {
	for depth := 0; at < len(s.text) && s.budget > 0; at++ {
		s.budget--
		switch c := s.text[at]; {
		case c == closer && depth == 0:
			return at
		case c == '{':
			depth++
		case c == '}':
			depth--
		case c == '"' || c == '`' || c == '\'' && strings.Contains("={(, ", s.text[at-1:at]):
			if length := strings.IndexByte(s.text[at+1:], c); length >= 0 {
				at, s.budget = at+1+length, s.budget-length
			}
		}
	}
	return -1
}
