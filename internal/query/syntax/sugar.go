package syntax

import (
	"slices"
	"strconv"
	"strings"
)

// sugar is the pass over the tokens. It writes what follows an operand, such as
// ":first" or "> links", as an index: E[_pseudo_first], E[_step(links)].
type sugar struct {
	Source
	words Vocabulary

	at      int
	out     []byte
	origins []int // the offset in Text of each byte of out

	frames       []frame
	afterOperand bool
	inHeader     bool // between "def" and its colon
	lastQuote    int
}

// frame is an open bracket.
type frame struct {
	bracket    byte   // '(', '[', '{', or '"' for an interpolation
	suffix     string // written after the closing bracket
	ownsColon  bool   // the next colon ends an object's key or divides a slice
	takesComma bool
	commas     []int // their offsets in out
}

var (
	keywords = [...]string{"and", "or", "if", "then", "elif", "else", "try", "catch", "reduce", "foreach", "as", "def", "label", "import", "include"}
	streams  = [...]string{"headings", "paragraphs", "codeblocks", "code", "links", "images", "items", "lists", "tables", "blockquotes",
		"footnotes", "rows", "cells", "headers", "h1", "h2", "h3", "h4", "h5", "h6", "section", "sections"}
)

// IsWordByte reports whether c can be part of a name.
func IsWordByte(c byte) bool {
	return c == '_' || '0' <= c && c <= '9' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
}

// word returns the name or the digits that text starts with.
func word(text string) string {
	end := 0
	for end < len(text) && IsWordByte(text[end]) {
		end++
	}
	return text[:end]
}

func skipSpace(text string) string { return strings.TrimLeft(text, " \t\r\n") }

// negation stands for a prefix "not": signs that jq parses, and no one writes.
const negation = "+-+"

// startsOperand reports whether a space and then an operand follow.
func startsOperand(text string) bool {
	next := skipSpace(text)
	if name := word(next); name != "" {
		return !slices.Contains(keywords[:], name) && name != "end"
	}
	return next != text && strings.IndexAny(next, ".($") == 0
}

func (s *sugar) rest() string { return s.Text[s.at:] }
func (s *sugar) top() *frame  { return &s.frames[len(s.frames)-1] }

// replace writes text in place of the next n bytes.
func (s *sugar) replace(n int, text string) {
	s.out = append(s.out, text...)
	for range len(text) {
		s.origins = append(s.origins, s.at)
	}
	s.at += n
}

func (s *sugar) keep(n int) {
	for range min(n, len(s.rest())) {
		s.replace(1, s.rest()[:1])
	}
}

// skipTo drops all before the given end of the text.
func (s *sugar) skipTo(rest string) { s.at = len(s.Text) - len(rest) }

func (s *sugar) open(f frame) {
	s.keep(1)
	s.frames, s.afterOperand = append(s.frames, f), false
}

func (s *sugar) run() {
	for s.at < len(s.Text) {
		switch c := s.Text[s.at]; {
		case c == ' ' || c == '\t' || c == '\r' || c == '\n':
			s.keep(1)
		case c == '"':
			s.lastQuote = s.at
			s.keep(1)
			s.stringBody()
		case c == '#':
			s.hash()
		case c == '.':
			s.field()
		case c == '$' || c == '@':
			s.keep(1 + len(word(s.rest()[1:])))
			s.afterOperand = true
		case IsWordByte(c):
			s.name("")
		case c == '(' || c == '[' || c == '{':
			s.open(frame{bracket: c, ownsColon: c == '{' || c == '[' && s.afterOperand})
		case c == ')' || c == ']' || c == '}':
			s.close()
		case c == '!' && !s.afterOperand:
			s.replace(1, negation)
		case c == ':' && s.pseudo(), c == '>' && s.combinator():
		default:
			s.operator(c)
		}
	}
}

func (s *sugar) operator(c byte) {
	switch f := s.top(); {
	case c == ',':
		f.commas, f.ownsColon = append(f.commas, len(s.out)), f.ownsColon || f.bracket == '{'
	case c == ';':
		f.takesComma = false
	case c == ':':
		f.ownsColon, s.inHeader = false, false
	}
	s.keep(1)
	s.afterOperand = c == '?'
}

// stringBody reads up to the end of a string, or into an interpolation.
func (s *sugar) stringBody() {
	for s.at < len(s.Text) && s.Text[s.at] != '"' {
		if s.keep(1); s.Text[s.at-1] != '\\' {
			continue
		}
		if strings.HasPrefix(s.rest(), "(") {
			s.open(frame{bracket: '"'})
			return
		}
		s.keep(1)
	}
	s.keep(1)
	s.afterOperand = true
}

func (s *sugar) close() {
	s.keep(1)
	s.afterOperand = true
	if len(s.frames) == 1 {
		return
	}
	f := *s.top()
	s.frames = s.frames[:len(s.frames)-1]
	if f.takesComma {
		for _, at := range f.commas {
			s.out[at] = ';'
		}
	}
	s.replace(0, f.suffix)
	if f.bracket == '"' {
		s.stringBody()
	}
}

// name reads a word, and writes suffix after it and its arguments.
func (s *sugar) name(suffix string) {
	name := word(s.rest())
	after := s.rest()[len(name):]
	takesComma := s.words.TakesCommas(name) && !strings.Contains(s.Text, "def "+name+"(")
	switch isOperand := !s.afterOperand; {
	case isOperand && (name == "and" || name == "or") && strings.HasPrefix(after, "("):
		s.replace(0, "_")
		takesComma = true
	case isOperand && name == "not" && !s.inHeader && startsOperand(after):
		s.replace(len(name), negation)
		return
	case name == "include" && strings.HasPrefix(skipSpace(after), `"`):
		s.include()
		return
	case slices.Contains(keywords[:], name) && !(s.top().bracket == '{' && s.top().ownsColon):
		s.keep(len(name))
		s.afterOperand, s.inHeader = false, s.inHeader || name == "def"
		return
	}
	s.keep(len(name))
	s.afterOperand = true
	if s.dropEmptyParentheses(); strings.HasPrefix(s.rest(), "(") {
		s.open(frame{bracket: '(', takesComma: takesComma, suffix: suffix})
	} else {
		s.replace(0, suffix)
	}
}

func (s *sugar) dropEmptyParentheses() bool {
	inside, opens := strings.CutPrefix(s.rest(), "(")
	after, closes := strings.CutPrefix(skipSpace(inside), ")")
	if opens && closes {
		s.skipTo(after)
		s.replace(0, " ")
	}
	return opens && closes
}

// include supplies the semicolon that mq does not write.
func (s *sugar) include() {
	s.keep(strings.IndexByte(s.rest(), '"') + 1)
	s.stringBody()
	next := skipSpace(s.rest())
	for strings.HasPrefix(next, "#") {
		_, next, _ = strings.Cut(next, "\n")
		next = skipSpace(next)
	}
	if strings.HasPrefix(next, ";") || strings.HasPrefix(next, "{") {
		return
	}
	if strings.HasPrefix(next, "|") {
		s.skipTo(next[1:])
	}
	s.replace(0, ";")
	s.afterOperand = false
}

// field reads what starts with a dot, such as .h(2), .code "js", .## and .<>.
func (s *sugar) field() {
	s.afterOperand = true
	after := s.rest()[1:]
	name := word(after)
	if hashes := len(after) - len(strings.TrimLeft(after, "#")); 0 < hashes && hashes <= 6 {
		s.replace(1+hashes, ".h"+strconv.Itoa(hashes))
		return
	}
	if strings.HasPrefix(after, "<>") {
		s.replace(len(".<>"), ".html")
		return
	}
	s.keep(1 + len(name))
	if s.dropEmptyParentheses() && name == "text" {
		s.replace(0, "[_pseudo_texts]")
	}
	if name != "h" && name != "heading" && name != "code" && name != "list" {
		return
	}
	call := "[_pseudo_" + strings.TrimSuffix(name, "eading")
	argument := strings.TrimLeft(s.rest(), " ")
	if strings.HasPrefix(argument, "(") {
		s.skipTo(argument)
		s.replace(0, call)
		s.open(frame{bracket: '(', suffix: "]"})
	} else if literal := leadingLiteral(argument); literal != "" {
		s.skipTo(argument)
		s.replace(len(literal), call+"("+literal+")]")
	}
}

// leadingLiteral returns the string or the whole number that text starts with.
func leadingLiteral(text string) string {
	if !strings.HasPrefix(text, `"`) {
		return text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
	}
	for i := 1; i < len(text); i++ {
		if text[i] == '\\' {
			i++
		} else if text[i] == '"' {
			return text[:i+1]
		}
	}
	return ""
}
