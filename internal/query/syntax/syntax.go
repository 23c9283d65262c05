// Package syntax reads a query: jq, with the shorthands of mdqy and mq. It works
// in two steps. A pass over the tokens spells each shorthand in a way that jq's
// parser accepts, and a pass over the syntax tree turns those, and every access
// that may meet a Markdown node, into calls of the prelude's definitions.
package syntax

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/itchyny/gojq"
)

// Vocabulary is the names that have a syntax of their own.
type Vocabulary struct {
	TakesCommas func(function string) bool // f(a, b) means f(a; b)
	IsSelector  func(field string) bool    // .name finds nodes
	IsComputed  func(field string) bool    // .name is not stored in a node under that name
}

// Source is the text of a query or a module.
type Source struct {
	Name     string // of its file, if any
	Text     string
	IsModule bool // every # starts a comment
}

// Parsed is a query that is ready to be compiled after the prelude.
type Parsed struct {
	Query     *gojq.Query
	Head      string   // the stream or selector that alone sees the input, if there is one
	Keys      []string // of its object literals, in the order written
	UsesItems bool     // it takes lists item by item, as mq does
}

// maxLength bounds how deeply the compiler can be made to recurse.
const maxLength = 256 << 10

// Parse reads a source. Its errors are of type *Error.
func Parse(source Source, words Vocabulary) (Parsed, error) {
	if len(source.Text) > maxLength {
		return Parsed{}, &Error{Source{Name: source.Name}, 0, "the query is longer than 256 KB; move its data to a file, and pass that with --rawfile"}
	}
	s := sugar{Source: source, words: words, frames: []frame{{}}}
	s.run()
	query, err := gojq.Parse(string(s.out))
	if fault, ok := errors.AsType[*gojq.ParseError](err); ok {
		return Parsed{}, s.explain(fault)
	}
	if err != nil {
		return Parsed{}, &Error{Source: source, Message: err.Error()}
	}
	first := head(query)
	r := rewriter{words: words}
	r.leadingSelect(query)
	r.query(query)
	return Parsed{Query: query, Head: first, Keys: r.keys, UsesItems: r.usesItems}, nil
}

func (s *sugar) explain(fault *gojq.ParseError) *Error {
	at := fault.Offset - len(fault.Token)
	switch message := fault.Error(); {
	case strings.HasPrefix(message, "unterminated string"):
		return &Error{s.Source, s.lastQuote, "this string is never closed"}
	case at < 0 || at >= len(s.origins) || message == "unexpected EOF":
		return &Error{s.Source, len(strings.TrimRight(s.Text, " \t\r\n")), "the query ends too soon"}
	case !strings.HasPrefix(s.Text[s.origins[at]:], fault.Token):
		return &Error{s.Source, s.origins[at], "this is not expected here"}
	default:
		return &Error{s.Source, s.origins[at], message}
	}
}

// Error is a fault at a place in a source.
type Error struct {
	Source
	Offset  int
	Message string
}

// At returns an error at the first use of a name, or nil if it has none.
func (s Source) At(name, message string) *Error {
	for at := 0; ; at++ {
		found := strings.Index(s.Text[at:], name)
		if found < 0 {
			return nil
		}
		at += found
		continuesWord := at > 0 && (IsWordByte(s.Text[at-1]) || strings.Contains(".$", s.Text[at-1:at]))
		if !continuesWord && word(s.Text[at+len(name):]) == "" {
			return &Error{s, at, message}
		}
	}
}

// Line counts from 1.
func (e *Error) Line() int { return strings.Count(e.Text[:e.Offset], "\n") + 1 }

// Error returns the message, and the faulty line with a caret below it.
func (e *Error) Error() string {
	if e.Text == "" {
		return e.Message
	}
	start := strings.LastIndexByte(e.Text[:e.Offset], '\n') + 1
	line, _, _ := strings.Cut(e.Text[start:], "\n")
	margin := strings.Repeat(" ", utf8.RuneCountInString(e.Text[start:e.Offset]))
	return fmt.Sprintf("%s\n  %s\n  %s^", e.Message, strings.ReplaceAll(line, "\t", " "), margin)
}
