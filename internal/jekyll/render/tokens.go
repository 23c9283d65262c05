package render

import (
	"iter"
	"strings"
)

// token is a piece of a template's source, for code that cuts templates up.
type token struct {
	kind   tokenKind
	source string
	name   string // of a tag
	markup string // what follows a tag's name, or stands in an output
}

type tokenKind int

const (
	textToken   tokenKind = iota
	outputToken           // {{ }}
	tagToken              // {% %}
)

// assigned returns the variable that an assign or capture sets, else "".
func (t token) assigned() string {
	if t.name != "assign" && t.name != "capture" {
		return ""
	}
	name, _, _ := strings.Cut(t.markup, "=")
	name, _ = cutName(name)
	return strings.Trim(name, `"'`)
}

// tokens yields all of source, piece by piece. What stands in raw is text.
func tokens(source string) iter.Seq[token] {
	return func(yield func(token) bool) {
		for inRaw := false; source != ""; {
			t := nextToken(source, inRaw)
			if t.kind == tagToken {
				inRaw = t.name == "raw"
			}
			if !yield(t) {
				return
			}
			source = source[len(t.source):]
		}
	}
}

func nextToken(source string, inRaw bool) token {
	for start := 0; ; start++ {
		skip := strings.IndexByte(source[start:], '{')
		if skip < 0 {
			return token{source: source}
		}
		start += skip
		rest := source[start:]
		opens := strings.HasPrefix(rest, "{%") || strings.HasPrefix(rest, "{{")
		if !opens || inRaw && !(rest[1] == '%' && strings.HasPrefix(strings.TrimLeft(rest[2:], "-"+spaces), "endraw")) {
			continue
		}
		if start > 0 {
			return token{source: source[:start]}
		}
		return delimitedToken(source)
	}
}

// delimitedToken reads the tag or output that source starts with. If that does
// not end, all of source is text.
func delimitedToken(source string) token {
	kind, closer := outputToken, "}}"
	if source[1] == '%' {
		kind, closer = tagToken, "%}"
	}
	inner, _, closed := strings.Cut(source[2:], closer)
	if !closed {
		return token{source: source}
	}
	t := token{kind: kind, source: source[:len(inner)+4], markup: strings.Trim(inner, "-"+spaces)}
	if kind == tagToken {
		t.name, t.markup = cutName(t.markup)
		t.markup = strings.TrimSpace(t.markup)
	}
	return t
}

// blockStack has the names of the blocks that are open, outermost first.
type blockStack []string

// follow takes note of the next token.
func (s *blockStack) follow(t token) {
	switch t.name {
	case "capture", "case", "comment", "for", "highlight", "if", "ifchanged", "raw", "tablerow", "unless":
		if !s.inComment() || t.name == "comment" {
			*s = append(*s, t.name)
		}
	default:
		if name, isEnd := strings.CutPrefix(t.name, "end"); isEnd && len(*s) > 0 && (*s)[len(*s)-1] == name {
			*s = (*s)[:len(*s)-1]
		}
	}
}

func (s blockStack) inComment() bool { return len(s) > 0 && s[len(s)-1] == "comment" }
