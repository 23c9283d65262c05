package htmlmd

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// emphasize writes tidy pieces with their emphasis. Before and after are the
// characters around them, which decide where a delimiter is valid.
func emphasize(pieces []piece, e escaper, before, after rune) string {
	var out []byte
	for len(pieces) > 0 {
		s, n := longestRun(pieces)
		if s == 0 {
			out, n = appendPlain(out, pieces, e)
			pieces = pieces[n:]
			continue
		}
		prev, next := before, after
		if len(out) > 0 {
			prev = lastRune(strings.TrimRight(string(out[max(0, len(out)-16):]), "*"))
		}
		if n < len(pieces) {
			next = firstRune(pieces[n].text)
		}
		out = appendMarkup(out, emphasizeRun(pieces[:n], s, e, prev, next))
		pieces = pieces[n:]
	}
	return string(out)
}

// longestRun returns the style of the first piece that lasts longest, and the
// number of pieces up to the last content in that style.
func longestRun(pieces []piece) (best style, length int) {
	if !pieces[0].isContent() {
		return 0, 0
	}
	for _, s := range [...]style{struck, bold, italic} {
		for i := 0; i < len(pieces) && pieces[i].style&s != 0; i++ {
			if pieces[i].isContent() && i >= length {
				best, length = s, i+1
			}
		}
	}
	return best, length
}

// appendPlain writes the first piece, with any unstyled text that continues it,
// and returns how many pieces that was.
func appendPlain(out []byte, pieces []piece, e escaper) ([]byte, int) {
	isPlain := func(p piece) bool {
		return p.kind == textPiece && p.style == 0 || p.kind == spacePiece || p.kind == gapPiece
	}
	if !isPlain(pieces[0]) {
		return appendMarkup(out, pieces[0].text), 1
	}
	var text strings.Builder
	n := 0
	for ; n < len(pieces) && isPlain(pieces[n]); n++ {
		text.WriteString(pieces[n].text)
	}
	return e.append(out, text.String()), n
}

// appendMarkup adds Markdown so that it does not fuse with what is there.
func appendMarkup(out []byte, markup string) []byte {
	if last := len(out) - 1; last >= 0 && markup != "" {
		switch {
		case out[last] == '!' && markup[0] == '[':
			out = append(out[:last], `\!`...)
		case out[last] == '`' && markup[0] == '`':
			out = append(out, ' ')
		}
	}
	return append(out, markup...)
}

// emphasizeRun writes pieces that share the style s. A delimiter between a word
// and punctuation is not valid, so there the punctuation moves outside; where
// it cannot, the text goes without the emphasis.
func emphasizeRun(run []piece, s style, e escaper, prev, next rune) string {
	allItalic := s == bold
	for i := range run {
		run[i].style &^= s
		allItalic = allItalic && run[i].style&italic != 0
	}
	opening := "**"
	switch {
	case s == struck:
		opening = "~~"
	case s == italic:
		opening = "*"
	case allItalic:
		for i := range run {
			run[i].style &^= italic
		}
		if opening = "**_"; isWordChar(prev) || isWordChar(next) {
			opening = "***"
		}
	}
	closing := opening
	if opening == "**_" {
		closing = "_**"
	}

	text := emphasize(run, e, ' ', ' ')
	start, end := 0, len(text)
	if isWordChar(prev) {
		start = end - len(strings.TrimLeftFunc(text, func(r rune) bool { return r == '(' || isMovable(r) }))
	}
	if isWordChar(next) {
		end = len(strings.TrimRightFunc(text, isMovable))
	}
	if start >= end || isWordChar(prev) && start == 0 && !isWordChar(firstRune(text)) ||
		isWordChar(next) && end == len(text) && !isWordChar(lastRune(text)) ||
		start > 0 && !isWordChar(firstRune(text[start:])) || end < len(text) && !isWordChar(lastRune(text[:end])) {
		return text
	}
	return text[:start] + opening + text[start:end] + closing + text[end:]
}

// isMovable reports whether r is a space or punctuation that is no markup.
func isMovable(r rune) bool {
	return !isWordChar(r) && (r >= utf8.RuneSelf || strings.ContainsRune(` .,:;!?"'-/%+=`, r))
}

func isWordChar(r rune) bool {
	return !unicode.IsSpace(r) && !unicode.IsPunct(r) && !unicode.IsSymbol(r)
}

func firstRune(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}

func lastRune(s string) rune {
	r, _ := utf8.DecodeLastRuneInString(s)
	return r
}
