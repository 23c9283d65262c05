package source

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Bold returns a line of Markdown in bold, all of it.
func Bold(text string) string { return "**" + withoutBold(text) + "**" }

// withoutBold removes the marks of bold text and of headings, which would end
// the bold around them.
func withoutBold(text string) string {
	text = strings.TrimSpace(text)
	if title := strings.TrimLeft(text, "#"); strings.HasPrefix(title, " ") {
		text = title
	}
	var out strings.Builder
	for i := 0; i < len(text); {
		size, isMark := nextSpan(text[:i], text[i:])
		if !isMark {
			out.WriteString(text[i : i+size])
		}
		i += size
	}
	return strings.TrimSpace(out.String())
}

// nextSpan returns the length of what starts text, and whether that marks bold.
func nextSpan(before, text string) (size int, isMark bool) {
	through := func(from int, closer string) int {
		if i := strings.Index(text[from:], closer); i >= 0 {
			return from + i + len(closer)
		}
		return from
	}
	switch {
	case text[0] == '\\':
		return min(2, len(text)), false
	case text[0] == '`':
		ticks := len(text) - len(strings.TrimLeft(text, "`"))
		return through(ticks, text[:ticks]), false
	case strings.HasPrefix(text, "]("):
		return through(2, ")"), false
	case text[0] == '<':
		size = through(1, ">")
		name, _, _ := strings.Cut(strings.ToLower(strings.Trim(text[:size], "</>")), " ")
		if slices.Contains([]string{"b", "strong", "h1", "h2", "h3", "h4", "h5", "h6"}, name) {
			return size, true
		}
	case strings.HasPrefix(text, "**"):
		return 2, true
	case strings.HasPrefix(text, "__"):
		previous, _ := utf8.DecodeLastRuneInString(before)
		next, _ := utf8.DecodeRuneInString(text[2:])
		isPaired := strings.Contains(before, "__") || strings.Contains(text[2:], "__")
		return 2, isPaired && !(isAlphanumeric(previous) && isAlphanumeric(next))
	}
	return 1, false
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
