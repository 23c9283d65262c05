package htmlmd

import "strings"

// An escaper protects text from being read as Markdown, with as few
// backslashes as its paragraph allows.
type escaper struct {
	brackets       bool // the text is a link's label
	tildes         bool // there are tildes enough to strike text out
	struck         bool // some text is struck out
	loneUnderscore bool // there is no second underscore to pair with
}

func (f *flow) escaperFor(pieces []piece) escaper {
	var styles style
	tildes, underscores := 0, 0
	for _, p := range pieces {
		styles |= p.style
		tildes += strings.Count(p.text, "~")
		underscores += strings.Count(p.text, "_")
	}
	return escaper{
		brackets:       f.inLink,
		tildes:         tildes > 1,
		struck:         styles&struck != 0,
		loneUnderscore: underscores == 1 && styles == 0 && !f.inLine && !f.inCell,
	}
}

const tildeEntity = "&#126;"

func (e escaper) append(out []byte, text string) []byte {
	for i := range len(text) {
		if text[i] == '~' && e.struck {
			// Some readers count even an escaped tilde as part of a delimiter.
			out = append(out, tildeEntity...)
			continue
		}
		afterBracket := len(out) > 0 && out[len(out)-1] == ']'
		if text[i] == '(' && afterBracket || e.isSpecial(text, i) {
			out = append(out, '\\')
		}
		out = append(out, text[i])
	}
	return out
}

// isSpecial reports whether text[i] could be markup. Anything may lie beyond
// the ends of text.
func (e escaper) isSpecial(text string, i int) bool {
	before, after := text[:i], text[i+1:]
	spaced := func() bool { return strings.HasSuffix(before, " ") && strings.HasPrefix(after, " ") }
	switch text[i] {
	case '`':
		return true
	case '\\':
		return after == "" || after == " " || after[0] != ' ' && after[0] < 0x80 && !isLetter(after[0]) && !isDigit(after[0])
	case '*':
		return !spaced()
	case '_':
		return !e.loneUnderscore && !spaced() && !(isWordChar(lastRune(before)) && isWordChar(firstRune(after)))
	case '~':
		return e.tildes
	case '[':
		return e.brackets || strings.HasPrefix(after, "^")
	case ']':
		return e.brackets
	case '<':
		return after == "" || isLetter(after[0]) || strings.ContainsRune("/!?", rune(after[0]))
	case '&':
		return startsEntity(after)
	case '{':
		return strings.HasPrefix(after, ":") || strings.HasPrefix(after, "#")
	}
	return false
}

// startsEntity reports whether s, behind an ampersand, completes an entity.
func startsEntity(s string) bool {
	n := 0
	for n < len(s) && (isLetter(s[n]) || isDigit(s[n]) || s[n] == '#') {
		n++
	}
	return n > 0 && strings.HasPrefix(s[n:], ";")
}

// EscapeLineStarts keeps the lines of a paragraph from starting other blocks.
func EscapeLineStarts(text string) string {
	if !strings.Contains(text, "\n") && blockMarker(text) < 0 {
		return text
	}
	var b strings.Builder
	for line := range strings.Lines(text) {
		if at := blockMarker(strings.TrimRight(line, " \n")); at >= 0 {
			b.WriteString(line[:at] + `\`)
			line = line[at:]
		}
		b.WriteString(line)
	}
	return b.String()
}

// blockMarker returns the offset of the character that would make line the
// start of a block, or -1.
func blockMarker(line string) int {
	word, _, _ := strings.Cut(line, " ")
	switch {
	case word == "":
		return -1
	case line[0] == '>', oneOf(word, "-", "+", ":", "[x]", "[X]"), strings.HasPrefix(line, "[ ] "),
		strings.Trim(word, "#") == "",
		strings.Trim(line, "=") == "",
		strings.Trim(line, "-|: ") == "" && strings.Contains(line, "-"),
		startsDefinition(line):
		return 0
	}
	if rest := strings.TrimLeft(word, "0123456789"); rest != word && oneOf(rest, ".", ")") {
		return len(word) - 1
	}
	return -1
}

// startsDefinition reports whether line starts like "[label]: address".
func startsDefinition(line string) bool {
	if line[0] != '[' || strings.HasPrefix(line, "[^") {
		return false
	}
	for i := 1; i < len(line) && line[i] != '`'; i++ {
		switch line[i] {
		case '\\':
			i++
		case ']':
			return strings.HasPrefix(line[i:], "]:")
		}
	}
	return false
}

// destination makes an address safe between the parentheses of a link.
func destination(address string) string {
	balanced := HasBalancedParentheses(address)
	var b strings.Builder
	for i := range len(address) {
		switch c := address[i]; {
		case c == '\n', c == '\r', c == '\t': // browsers ignore them too
		case c <= ' ', c == '<', c == '>', c == '\\', c == '`', !balanced && (c == '(' || c == ')'):
			const hex = "0123456789ABCDEF"
			b.Write([]byte{'%', hex[c>>4], hex[c&15]})
		default:
			b.WriteByte(c)
		}
	}
	return b.String()
}

// HasBalancedParentheses reports whether each parenthesis in s has its partner.
func HasBalancedParentheses(s string) bool {
	depth := 0
	for i := 0; i < len(s) && depth >= 0; i++ {
		switch s[i] {
		case '(':
			depth++
		case ')':
			depth--
		}
	}
	return depth == 0
}

// EscapePipes keeps the pipes in s from ending a table cell.
func EscapePipes(s string) string {
	if !strings.Contains(s, "|") {
		return s
	}
	var b strings.Builder
	escaped := false
	for i := range len(s) {
		if s[i] == '|' && !escaped {
			b.WriteByte('\\')
		}
		escaped = s[i] == '\\' && !escaped
		b.WriteByte(s[i])
	}
	return b.String()
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
