package mathml

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

type parser struct {
	rest     string // what is still to be read
	display  bool
	alphabet string // the command that chose the letters' shape, such as \mathbf
	depth    int
	err      error
}

// fail keeps the first error and drops the input, which ends every loop.
func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.rest = ""
}

// peek returns the next command or character, or "" at the end.
func (p *parser) peek() string {
	p.rest = strings.TrimLeft(p.rest, " \t\r\n")
	for strings.HasPrefix(p.rest, "%") {
		_, after, _ := strings.Cut(p.rest, "\n")
		p.rest = strings.TrimLeft(after, " \t\r\n")
	}
	return firstToken(p.rest)
}

func firstToken(s string) string {
	_, size := utf8.DecodeRuneInString(s)
	if size == 0 || s[0] != '\\' {
		return s[:size]
	}
	for size < len(s) && 'a' <= s[size]|0x20 && s[size]|0x20 <= 'z' {
		size++
	}
	if size == 1 {
		_, next := utf8.DecodeRuneInString(s[1:])
		size += next
	}
	return s[:size]
}

func (p *parser) next() string {
	token := p.peek()
	p.rest = p.rest[len(token):]
	return token
}

func (p *parser) accept(token string) bool {
	if p.peek() != token {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(token, opener string) {
	if !p.accept(token) {
		p.fail("%s lacks its %s", opener, token)
	}
}

// verbatim returns a command's argument as it is written, without its braces.
func (p *parser) verbatim(command string) string {
	if token := p.next(); token == "" {
		p.fail("%s lacks an argument", command)
		return ""
	} else if token != "{" {
		return token
	}
	for i, depth := 0, 1; i < len(p.rest); i++ {
		switch p.rest[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				text := p.rest[:i]
				p.rest = p.rest[i+1:]
				return text
			}
		}
	}
	p.fail("%s lacks its }", command)
	return ""
}

// digits reads the rest of a number.
func (p *parser) digits() string {
	isDigit := func(i int) bool { return i < len(p.rest) && '0' <= p.rest[i] && p.rest[i] <= '9' }
	end := 0
	for isDigit(end) || isDigit(end+1) && p.rest[end] == '.' {
		end++
	}
	digits := p.rest[:end]
	p.rest = p.rest[end:]
	return digits
}

// isLength reports whether s is a number with a unit that TeX and CSS share.
func isLength(s string) bool {
	unit := strings.TrimLeft(s, "-.0123456789")
	switch unit {
	case "em", "ex", "pt", "px", "cm", "mm", "in":
		return unit != s
	}
	return false
}
