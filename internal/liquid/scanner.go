package liquid

import (
	"strings"

	"bindery/internal/diag"
)

type tokenKind int

const (
	endToken    tokenKind = iota
	outputToken           // {{ markup }}
	tagToken              // {% name markup %}
	brokenToken           // an output or tag that is not well formed
)

// token is an output or a tag, with the text that leads up to it.
type token struct {
	text   string
	kind   tokenKind
	name   string
	markup string // the whole source of a broken token
	at     diag.Position
}

// scanner cuts a source into tokens, and applies white space control.
type scanner struct {
	rest       string
	at         diag.Position
	trimNext   bool // the last token ended with a hyphen
	tagPerLine bool // the source is the markup of a liquid tag
}

func (s *scanner) take(n int) string {
	taken := s.rest[:n]
	s.rest = s.rest[n:]
	if s.rest != "" {
		s.at.Line += strings.Count(taken, "\n")
	}
	return taken
}

func (s *scanner) next() token {
	if s.tagPerLine {
		return s.nextLine()
	}
	t := token{text: s.take(textLen(s.rest))}
	t.at = s.at
	if s.trimNext {
		t.text = trimLeft(t.text)
	}
	if s.rest == "" {
		return t
	}
	source, closed := s.takeDelimited()
	if !closed {
		t.kind, t.markup = brokenToken, source
		return t
	}
	inner := source[2 : len(source)-2]
	s.trimNext = strings.HasSuffix(inner, "-")
	inner, trimText := strings.CutPrefix(inner, "-")
	if trimText {
		t.text = trimRight(t.text)
	}
	inner = strings.TrimSuffix(inner, "-")
	if source[1] == '{' {
		t.kind, t.markup = outputToken, inner
	} else {
		t.readTag(inner, source)
	}
	return t
}

// textLen returns the length of the text before the first {{ or {%.
func textLen(s string) int {
	for i := 0; ; {
		brace := strings.IndexByte(s[i:], '{')
		if i += brace + 1; brace < 0 || i == len(s) {
			return len(s)
		}
		if s[i] == '{' || s[i] == '%' {
			return i - 1
		}
	}
}

// takeDelimited takes a tag or an output. The first closing brace ends an
// output, even within quotes.
func (s *scanner) takeDelimited() (source string, closed bool) {
	if s.rest[1] == '%' {
		if i := strings.Index(s.rest[2:], "%}"); i >= 0 {
			return s.take(i + 4), true
		}
	} else if i := strings.IndexByte(s.rest, '}'); i >= 0 {
		if strings.HasPrefix(s.rest[i:], "}}") {
			return s.take(i + 2), true
		}
		return s.take(i + 1), false
	}
	return s.take(len(s.rest)), false
}

func (t *token) readTag(inner, source string) {
	name, markup := span(trimLeft(inner), isWord)
	if name == "" && strings.HasPrefix(markup, "#") {
		name, markup = "#", markup[1:]
	}
	if name == "" {
		t.kind, t.markup = brokenToken, source
		return
	}
	t.kind, t.name, t.markup = tagToken, name, markup
}

func (s *scanner) nextLine() token {
	s.take(len(s.rest) - len(trimLeft(s.rest)))
	t := token{at: s.at}
	if line, _, _ := strings.Cut(s.rest, "\n"); line != "" {
		t.readTag(s.take(len(line)), line)
	}
	return t
}

// takeRaw takes the text up to {% endraw %}, and drops that tag. As in Ruby,
// hyphens trim nothing inside, and those of the end tag nothing outside.
func (s *scanner) takeRaw() (text string, closed bool) {
	for start := 0; ; start += 2 {
		i := strings.Index(s.rest[start:], "{%")
		if i < 0 {
			return "", false
		}
		start += i
		name, after := span(trimLeft(strings.TrimPrefix(s.rest[start+2:], "-")), isWord)
		if name == "endraw" {
			_, after, closed = strings.Cut(after, "%}")
			return s.take(len(s.rest) - len(after))[:start], closed
		}
	}
}
