package htmlmd

import (
	"slices"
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
			prev = lastRune(string(out[max(0, len(out)-utf8.UTFMax):]))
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

// emphasizeRun writes pieces that share the style s. Where Markdown has no valid
// way to mark them, they go without the emphasis.
func emphasizeRun(run []piece, s style, e escaper, prev, next rune) string {
	if s == bold && !slices.ContainsFunc(run, func(p piece) bool { return p.style&italic == 0 }) {
		s |= italic
	}
	run = slices.Clone(run)
	for i := range run {
		run[i].style &^= s
	}
	nested := slices.ContainsFunc(run, func(p piece) bool { return p.style&(bold|italic) != 0 })
	text := emphasize(run, e, ' ', ' ')
	opening, closing := delimiters(s, isWordChar(prev) || isWordChar(next), prev == '*' || nested && hasAmbiguousStars(text))
	start, end, ok := markableRange(text, prev, next)
	if !ok || opening == "" || firstRune(opening) == prev { // it would fuse with the mark before it
		return emphasize(run, e, prev, next)
	}
	return text[:start] + opening + text[start:end] + closing + text[end:]
}

// delimiters returns the marks for s. Underscores do not work within a word, and
// stars do not around text whose own stars could pair with them.
func delimiters(s style, inWord, avoidStars bool) (opening, closing string) {
	switch {
	case s == struck:
		return "~~", "~~"
	case avoidStars && inWord:
		return "", ""
	case s == bold|italic && avoidStars:
		return "_**", "**_"
	case s == bold|italic && inWord:
		return "***", "***"
	case s == bold|italic:
		return "**_", "_**"
	case avoidStars && s == bold:
		return "__", "__"
	case avoidStars:
		return "_", "_"
	case s == bold:
		return "**", "**"
	}
	return "*", "*"
}

// hasAmbiguousStars reports whether a run of stars in text could both open and
// close emphasis, or would fuse with stars put before the text.
func hasAmbiguousStars(text string) bool {
	for i := indexFrom(text, 0, "*"); i < len(text); i = indexFrom(text, i, "*") {
		before := text[:i]
		i += runLength(text[i:], '*')
		if before == "" {
			return true
		}
		left, right := lastRune(before), firstRune(text[i:])
		if left != ' ' && right != ' ' && isWordChar(left) == isWordChar(right) {
			return true
		}
	}
	return false
}

// markableRange returns the part of text that can be emphasized between prev
// and next. A delimiter is not valid between a word outside and punctuation
// inside, so there the punctuation is left out.
func markableRange(text string, prev, next rune) (start, end int, ok bool) {
	end = len(text)
	if isWordChar(prev) {
		start = end - len(strings.TrimLeftFunc(text, func(r rune) bool { return r == '(' || isMovable(r) }))
	}
	if isWordChar(next) {
		end = len(strings.TrimRightFunc(text, isMovable))
	}
	return start, end, start < end && !strings.HasSuffix(text[:end]+";", tildeEntity) &&
		(!isWordChar(prev) || isWordChar(firstRune(text[start:]))) &&
		(!isWordChar(next) || isWordChar(lastRune(text[:end])))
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
