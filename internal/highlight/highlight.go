// Package highlight marks up source code with Rouge's short class names (k, s2,
// nf), so that style sheets written for Jekyll work.
//
// The languages are chroma's. Importing its lexers would cost every start of
// the program tens of milliseconds, so "go generate" archives their rules in
// lexers.zip (see LICENSE.chroma), and this package runs them: it unpacks only
// the languages in use, and compiles and tries only the patterns that can match
// the next character. A test compares the result with chroma's own.
package highlight

//go:generate go run ./generate

import (
	"strings"
	"time"
)

// The limits for one piece of code. What lies beyond them is left plain.
const (
	maxTime  = 2 * time.Second
	maxBytes = 1 << 20
)

// Spans returns code as escaped HTML without a wrapper, and whether the
// language is known. No text is ever lost. It is safe for concurrent use.
func Spans(code, language string) (markup string, known bool) {
	var out strings.Builder
	l := lexerFor(language)
	if l == nil || len(code) > maxBytes {
		escape(&out, []rune(code))
		return out.String(), l != nil
	}
	text := []rune(code)
	length := len(text)
	if l.needsNewline && !strings.HasSuffix(code, "\n") {
		text = append(text, '\n')
	}
	classes := make([]string, len(text))
	run := scan{deadline: time.Now().Add(maxTime)}
	run.classify(l, text, classes)

	out.Grow(4 * len(code))
	for start, end := 0, 0; start < length; start = end {
		for end < length && classes[end] == classes[start] {
			end++
		}
		if classes[start] == "" {
			escape(&out, text[start:end])
			continue
		}
		out.WriteString(`<span class="`)
		out.WriteString(classes[start])
		out.WriteString(`">`)
		escape(&out, text[start:end])
		out.WriteString("</span>")
	}
	return out.String(), true
}

func escape(out *strings.Builder, text []rune) {
	for _, c := range text {
		switch c {
		case '&':
			out.WriteString("&amp;")
		case '<':
			out.WriteString("&lt;")
		case '>':
			out.WriteString("&gt;")
		default:
			out.WriteRune(c)
		}
	}
}
