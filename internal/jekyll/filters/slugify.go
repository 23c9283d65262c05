package filters

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"bindery/internal/liquid"
)

func slugifyFilter(_ *liquid.Context, input any, args liquid.Args) (any, error) {
	if input == nil {
		return nil, nil
	}
	text := liquid.ToString(input)
	switch args.At(0) {
	case nil, "default":
		text = hyphenate(text, inWord)
	case "raw":
		text = hyphenate(text, func(r rune) bool { return !isSpace(r) })
	case "pretty":
		text = hyphenate(text, func(r rune) bool { return inWord(r) || strings.ContainsRune("._~!$&'()+,;=@", r) })
	case "ascii":
		text = hyphenate(text, isASCIIAlphanumeric)
	case "latin":
		text = hyphenate(withoutAccents(text), isASCIIAlphanumeric)
	}
	return strings.ToLower(text), nil
}

func inWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// hyphenate puts one hyphen in place of each inner run of what is not kept.
func hyphenate(text string, keep func(rune) bool) string {
	var b strings.Builder
	b.Grow(len(text))
	inGap := false
	for _, r := range text {
		if keep(r) {
			b.WriteRune(r)
		} else if !inGap {
			b.WriteByte('-')
		}
		inGap = !keep(r)
	}
	return strings.TrimSuffix(strings.TrimPrefix(b.String(), "-"), "-")
}

// spelledOut has the Latin letters that are not a plain letter with an accent.
var spelledOut = strings.NewReplacer(
	"æ", "ae", "ð", "d", "đ", "d", "ħ", "h", "ı", "i", "ĳ", "ij", "ĸ", "k", "ŀ", "l",
	"ł", "l", "ŋ", "ng", "ø", "o", "œ", "oe", "ß", "ss", "ŧ", "t", "þ", "th", "×", "x",
)

func withoutAccents(text string) string {
	return spelledOut.Replace(strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text)))
}
