package textenc

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"bindery/internal/diag"
)

// Check warns if a file is neither Unicode nor, by the look of its words,
// Windows-1252. Which code page it is in cannot be told. log may be nil.
func Check(name string, raw []byte, log *diag.Log) {
	if log == nil || utf8.Valid(raw) || utf16Order(raw) != nil || utf32Order(raw) != nil || bytes.IndexByte(raw, 0) >= 0 {
		return
	}
	if line, word := firstGarbledWord(Decode(raw)); line > 0 {
		log.Warnf(diag.Position{File: name, Line: line},
			"this file is not UTF-8, and as Windows-1252 it has words like %.24q; save it as UTF-8", word)
	}
}

// firstGarbledWord returns a word that no Western language would have, and its
// line, or 0.
func firstGarbledWord(text string) (int, string) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		for word := range strings.FieldsSeq(line) {
			if isGarbled([]rune(word)) {
				return number, word
			}
		}
	}
	return 0, ""
}

func isGarbled(word []rune) bool {
	const (
		longestRun = 3                                   // of accented letters, as in "kääö"
		neverInner = "‚ƒ„†‡ˆ‰‹›˜¢£¤¥¦§¨©«¬¯±¶¸¹³»¼½¾¿×÷" // signs that other code pages have letters for
	)
	run := 0
	for i, r := range word {
		if r < utf8.RuneSelf {
			run = 0
			continue
		}
		if unicode.IsLetter(r) || strings.ContainsRune(neverInner, r) && (i == 0 || word[i-1] != r) {
			run++
		} else {
			run = 0
		}
		follows := i > 0 && unicode.IsLetter(word[i-1])
		isInner := follows && i+1 < len(word) && unicode.IsLetter(word[i+1])
		if run > longestRun || unicode.IsControl(r) || r == utf8.RuneError ||
			isInner && strings.ContainsRune(neverInner, r) ||
			follows && unicode.IsLower(word[i-1]) && unicode.IsUpper(r) {
			return true
		}
	}
	return false
}
