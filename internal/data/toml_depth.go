package data

import "strings"

// maxTOMLDepth bounds open brackets, and the parts of a dotted key. The decoder
// has no limit, and copies the whole path at each level.
const maxTOMLDepth = 100

// tooDeepTOML returns the line on which text goes past the limit, or 0.
func tooDeepTOML(text string) int {
	brackets, dots := 0, 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '[', '{':
			brackets++
		case ']', '}':
			brackets = max(0, brackets-1)
		case '.':
			dots++
		case ',', '=', '\n':
			dots = 0
		case '#':
			comment, _, _ := strings.Cut(text[i:], "\n")
			i += len(comment) - 1
		case '"', '\'':
			i += tomlStringLength(text[i:]) - 1
		}
		if brackets > maxTOMLDepth || dots >= maxTOMLDepth {
			return 1 + strings.Count(text[:i], "\n")
		}
	}
	return 0
}

// tomlStringLength measures the string that opens text, with its quotes.
func tomlStringLength(text string) int {
	quote := text[:1]
	fence := quote
	if strings.HasPrefix(text, `"""`) || strings.HasPrefix(text, "'''") {
		fence = text[:3]
	}
	for i := len(fence); i < len(text); i++ {
		if text[i] == '\\' && quote == `"` {
			i++
		} else if strings.HasPrefix(text[i:], fence) {
			return len(text) - len(strings.TrimLeft(text[i:], quote)) // its own quotes may stand before a long fence
		}
	}
	return len(text)
}
