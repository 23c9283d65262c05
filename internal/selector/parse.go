package selector

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"bindery/internal/mdtree"
)

const maxLevel = 6

// SyntaxError is a fault in the text of a selector.
type SyntaxError struct {
	Selector string
	Offset   int
	Message  string
}

// Error shows the selector with a caret under the fault.
func (e *SyntaxError) Error() string {
	var shown strings.Builder
	column := 0
	for i, r := range e.Selector {
		if unicode.IsControl(r) {
			r = ' '
		}
		shown.WriteRune(r)
		switch kind := width.LookupRune(r).Kind(); {
		case i >= e.Offset || unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			column += 2
		default:
			column++
		}
	}
	return fmt.Sprintf("bad selector: %s\n  %s\n  %s^", e.Message, &shown, strings.Repeat(" ", column))
}

// Parse reads a selector. Its error is a [*SyntaxError].
func Parse(text string) (*Selector, error) {
	p := &parser{text: text}
	s := &Selector{text: text}
	for p.skipSpace(); !p.done(); p.skipSpace() {
		if p.take("|") {
			continue
		}
		s.stages = append(s.stages, p.stage())
		if p.skipSpace(); !p.done() && !p.take("|") {
			p.fail(p.at, `expected "|" or the end of the selector`)
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return s, nil
}

// ParseFilter is like [Parse] for a selector that chooses among a text's own
// bytes, and so can replace nothing.
func ParseFilter(text string) (*Selector, error) {
	s, err := Parse(text)
	switch {
	case err != nil:
		return nil, err
	case s.IsEmpty():
		return nil, &SyntaxError{text, len(text), "it is empty"}
	case s.Replaces():
		return nil, &SyntaxError{text, strings.Index(text, "!s/"), `an export replaces no text; use /regex/, or pipe it through "bindery select"`}
	}
	return s, nil
}

// parser keeps its first error, and then finds nothing more to read.
type parser struct {
	text string
	at   int
	err  *SyntaxError
}

func (p *parser) rest() string { return p.text[p.at:] }
func (p *parser) done() bool   { return p.at == len(p.text) }

func (p *parser) fail(at int, format string, args ...any) {
	if p.err == nil {
		p.err = &SyntaxError{Selector: p.text, Offset: at, Message: fmt.Sprintf(format, args...)}
	}
	p.at = len(p.text)
}

func (p *parser) take(prefix string) bool {
	found := strings.HasPrefix(p.rest(), prefix)
	if found {
		p.at += len(prefix)
	}
	return found
}

func (p *parser) expect(mark string) {
	if p.skipSpace(); !p.take(mark) {
		p.fail(p.at, "expected %q", mark)
	}
}

// takeAll reads as many of these characters as there are.
func (p *parser) takeAll(characters string) string {
	start := p.at
	p.at = len(p.text) - len(strings.TrimLeft(p.rest(), characters))
	return p.text[start:p.at]
}

const spaces = " \t\r\n"

func (p *parser) skipSpace() bool { return p.takeAll(spaces) != "" }

// endMarker reads the space that a marker needs, unless its stage ends with it.
func (p *parser) endMarker() {
	if !p.skipSpace() && !p.done() && p.text[p.at] != '|' {
		p.fail(p.at, "expected a space")
	}
}

func (p *parser) stage() (s stage) {
	start := p.at
	switch {
	case p.take("!["):
		return p.link(mdtree.Image)
	case p.take("["):
		return p.link(mdtree.Link)
	case p.take(":-:"):
		return p.table()
	case p.take("#"):
		s.kind = Section
		s.minLevel, s.maxLevel = p.levels()
	case p.take("-"):
		s.kind, s.tasks = mdtree.Item, p.tasks()
	case p.take("1."):
		s.kind, s.ordered, s.tasks = mdtree.Item, true, p.tasks()
	case p.take(">"):
		s.kind = mdtree.Quote
	case p.take("</>"):
		s.kind = mdtree.HTML
	case p.take("P:"):
		s.kind = mdtree.Paragraph
	case p.take("```"):
		if s.kind = mdtree.Code; strings.IndexAny(p.rest(), spaces) != 0 {
			s.detail = p.matcher(spaces + "|")
		}
	case p.take("+++"):
		s.kind = mdtree.FrontMatter
		if p.take("yaml") || p.take("toml") {
			s.variant = p.text[start+len("+++") : p.at]
		} else if !p.done() && !strings.ContainsAny(p.rest()[:1], spaces+"|") {
			p.fail(p.at, `expected "yaml", "toml" or a space`)
		}
	case p.takeAll(digits) != "" && p.take("."):
		p.fail(start, `ordered items are selected by "1.", whatever their number`)
	default:
		p.fail(start, "expected one of  #  -  1.  []()  ![]()  >  ```  </>  P:  +++  :-:")
	}
	p.endMarker()
	s.text = p.matcher("|")
	return s
}

const digits = "0123456789"

// levels reads what follows a section's first "#".
func (p *parser) levels() (lowest, highest int) {
	start := p.at - 1
	if level := 1 + len(p.takeAll("#")); level > maxLevel {
		p.fail(start, "a heading's level is from 1 to %d", maxLevel)
	} else if level > 1 {
		return level, level
	}
	if !p.take("{") {
		return 1, maxLevel
	}
	lowest = p.level()
	if highest = lowest; p.take(",") {
		highest = p.level()
	}
	if lowest == 0 && highest == 0 {
		p.fail(p.at, "expected a level, as in #{2}, #{2,4}, #{2,} or #{,4}")
	} else if highest == 0 {
		highest = maxLevel
	} else if lowest > highest {
		p.fail(start, "the lower level comes first, as in #{%d,%d}", highest, lowest)
	}
	p.expect("}")
	return lowest, highest
}

// level returns 0 if none is written.
func (p *parser) level() int {
	start := p.at
	number := p.takeAll(digits)
	if number == "" {
		return 0
	}
	if len(number) > 1 || number[0] == '0' || number[0] > '0'+maxLevel {
		p.fail(start, "a heading's level is from 1 to %d", maxLevel)
	}
	return int(number[0] - '0')
}

func (p *parser) tasks() []mdtree.Task {
	start := p.at
	if !p.skipSpace() || !p.take("[") {
		p.at = start
		return []mdtree.Task{mdtree.NoTask}
	}
	switch {
	case p.take(" ]"):
		return []mdtree.Task{mdtree.Open}
	case p.take("x]"), p.take("X]"):
		return []mdtree.Task{mdtree.Done}
	case !p.take("?]"):
		p.fail(p.at, `expected "[ ]", "[x]" or "[?]"`)
	}
	return []mdtree.Task{mdtree.Open, mdtree.Done}
}

func (p *parser) link(kind mdtree.Kind) stage {
	s := stage{kind: kind, text: p.matcher("]")}
	p.expect("]")
	p.expect("(")
	s.detail = p.matcher(")")
	p.expect(")")
	return s
}

func (p *parser) table() stage {
	p.endMarker()
	start := p.at
	s := stage{kind: mdtree.Table, text: p.matcher(":|")}
	if p.at == start {
		p.fail(start, `expected the headers to match; write "*" for all`)
	}
	if p.skipSpace(); p.take(":-:") {
		p.endMarker()
		s.detail = p.matcher("|")
	}
	return s
}
