package syntax

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always has a form
	return string(quoted)
}

// hash reads a comment, or else "# Title" or "##".
func (s *sugar) hash() {
	if s.IsModule || s.afterOperand || isComment(s.rest()) {
		line, _, _ := strings.Cut(s.rest(), "\n")
		s.replace(len(line), " ")
		return
	}
	s.heading()
}

// isComment judges a # that stands where an operand is due. It is a comment if a
// later line supplies that operand, and its own does not lead on to that line.
func isComment(text string) bool {
	line, later, _ := strings.Cut(text, "\n")
	if line = strings.TrimSpace(line); strings.ContainsAny(line[len(line)-1:], "|>;") {
		return false
	}
	for next := range strings.Lines(later) {
		if next = strings.TrimSpace(next); next != "" {
			return !strings.ContainsAny(next[:1], "|>,;)]}")
		}
	}
	return false
}

func (s *sugar) heading() {
	after := strings.TrimLeft(s.rest(), "#")
	level := len(s.rest()) - len(after)
	after = strings.TrimLeft(after, " \t")
	title := leadingLiteral(after)
	length := len(title)
	if !strings.HasPrefix(after, `"`) {
		length = strings.IndexAny(after+"\n", "|>:,;()[]{}=\"\n")
		if title = strings.TrimSpace(after[:length]); title != "" {
			title = quote(title)
		}
	}
	call := "section(" + title + ")"
	if title == "" {
		call = "h" + strconv.Itoa(level)
	}
	s.replace(len(s.rest())-len(after)+length, call)
	s.afterOperand = true
}

// pseudo reads :first, :last, :nth(k), :lang(x) or :text(x), if one is there.
func (s *sugar) pseudo() bool {
	if !s.afterOperand || s.inHeader || s.top().ownsColon {
		return false
	}
	name := word(s.rest()[1:])
	inside, hasArgument := strings.CutPrefix(s.rest()[1+len(name):], "(")
	switch {
	case name == "first" || name == "last":
		s.replace(1+len(name), "[_pseudo_"+name+"]")
		return true
	case !hasArgument || name != "nth" && name != "lang" && name != "text":
		return false
	}
	s.replace(1+len(name), "[_pseudo_"+name)
	bare, _, isClosed := strings.Cut(inside, ")")
	if name != "nth" && isClosed && !strings.ContainsAny(bare, `"$`) {
		s.replace(len(bare)+len("()"), "("+quote(strings.TrimSpace(bare))+")]")
	} else {
		s.open(frame{bracket: '(', suffix: "]"})
	}
	return true
}

// combinator reads "> B", unless the sign is a comparison.
func (s *sugar) combinator() bool {
	next := skipSpace(s.rest()[1:])
	isHeading := strings.HasPrefix(next, "#") && !s.IsModule
	if !s.afterOperand || !isHeading && !slices.Contains(streams[:], word(next)) {
		return false
	}
	s.replace(len(s.rest())-len(next), "[_step(")
	if isHeading {
		s.heading()
		s.replace(0, ")]")
	} else {
		s.name(")]")
	}
	return true
}
