package selector

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// matcher reads a matcher, whose bare text ends at any of the delimiters.
func (p *parser) matcher(delimiters string) (m matcher) {
	skipSpace := func() {
		if !strings.Contains(delimiters, " ") {
			p.skipSpace()
		}
	}
	skipSpace()
	switch start := p.at; {
	case p.take("*"):
		return m
	case p.take("/"):
		m.regex = p.regex(start)
		return m
	case p.take("!s/"):
		m.regex, m.replaces = p.regex(start), true
		m.replacement = p.untilSlash(start)
		return m
	}
	m.atStart = p.take("^")
	skipSpace()
	switch first, _ := utf8.DecodeRuneInString(p.rest()); {
	case first == '"' || first == '\'':
		m.literal = p.quoted()
		skipSpace()
	case unicode.IsLetter(first) || unicode.IsDigit(first):
		bare := p.rest()
		if end := strings.IndexAny(bare, delimiters+"$"); end >= 0 {
			bare = bare[:end]
		}
		p.at += len(bare)
		m.literal, m.ignoreCase = strings.ToLower(strings.TrimRight(bare, spaces)), true
	case !p.done() && !strings.ContainsRune(delimiters+"$", first):
		p.fail(p.at, `text that does not start with a letter or a digit needs quotes`)
	}
	m.atEnd = p.take("$")
	return m
}

func (p *parser) regex(opening int) *Regex {
	start := p.at
	regex, err := CompileRegex(p.untilSlash(opening))
	if err != nil {
		p.fail(start, "%v", err)
	}
	return regex
}

// untilSlash reads through the next slash that is not escaped.
func (p *parser) untilSlash(opening int) string {
	var text strings.Builder
	for !p.done() {
		switch {
		case p.take("/"):
			return text.String()
		case p.take(`\/`):
			text.WriteByte('/')
		case p.take(`\\`):
			text.WriteString(`\\`)
		default:
			text.WriteByte(p.text[p.at])
			p.at++
		}
	}
	p.fail(opening, `this regular expression has no closing "/"`)
	return ""
}

func (p *parser) quoted() string {
	opening, quote := p.at, p.rest()[:1]
	p.at++
	var text strings.Builder
	for !p.done() {
		switch {
		case p.take(quote):
			return text.String()
		case p.take(`\`):
			text.WriteRune(p.escape())
		default:
			text.WriteByte(p.text[p.at])
			p.at++
		}
	}
	p.fail(opening, "this quote is not closed")
	return ""
}

// escape reads what follows a backslash.
func (p *parser) escape() rune {
	const written, meant = "\"'`\\nrt", "\"'`\\\n\r\t"
	for i := range len(written) {
		if p.take(written[i : i+1]) {
			return rune(meant[i])
		}
	}
	if !p.take("u{") {
		p.fail(p.at, "expected an escape: \\\" \\' \\` \\\\ \\n \\r \\t or \\u{hex}")
		return 0
	}
	start := p.at
	code, err := strconv.ParseInt(p.takeAll(digits+"abcdefABCDEF"), 16, 32)
	if err != nil || !utf8.ValidRune(rune(code)) || !p.take("}") {
		p.fail(start, `expected a character's code in hexadecimal, as in \u{2603}`)
	}
	return rune(code)
}
