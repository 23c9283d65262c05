package filters

import (
	"strings"
	"time"
	"unicode"

	"bindery/internal/liquid"
)

// isSpace is Ruby's \s, which knows only ASCII.
func isSpace(r rune) bool { return r == ' ' || '\t' <= r && r <= '\r' }

func normalizeWhitespace(text string) string {
	return strings.Join(strings.FieldsFunc(text, isSpace), " ")
}

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&apos;")

func xmlEscape(text string) string { return xmlEscaper.Replace(text) }

func inspect(_ *liquid.Context, input any, _ liquid.Args) (any, error) {
	return xmlEscape(liquid.Inspect(input)), nil
}

// numberOfWords counts what white space separates. In the modes "cjk" and
// "auto", each Chinese, Japanese or Korean character is a word too.
func numberOfWords(_ *liquid.Context, input any, args liquid.Args) (any, error) {
	cjk := args.At(0) == "cjk" || args.At(0) == "auto"
	count, inWord := 0, false
	for _, r := range liquid.ToString(input) {
		switch {
		case isSpace(r):
			inWord = false
		case cjk && unicode.In(r, unicode.Han, unicode.Katakana, unicode.Hiragana, unicode.Hangul):
			count, inWord = count+1, false
		case !inWord:
			count, inWord = count+1, true
		}
	}
	return count, nil
}

func sentence(_ *liquid.Context, input any, args liquid.Args) (any, error) {
	list, ok := input.([]any)
	if !ok {
		return liquid.ToString(input), nil
	}
	var b strings.Builder
	for i, item := range list {
		if b.Len() > liquid.MaxTextSize { // the engine refuses the result
			break
		}
		if i > 0 && len(list) > 2 {
			b.WriteByte(',')
		}
		if i > 0 && i == len(list)-1 {
			b.WriteString(" " + liquid.ToString(args.Or(0, "and")))
		}
		if i > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(liquid.ToString(item))
	}
	return b.String(), nil
}

func toInteger(_ *liquid.Context, input any, _ liquid.Args) (any, error) {
	if t, ok := input.(time.Time); ok {
		return int(t.Unix()), nil
	}
	if input == true {
		return 1, nil
	}
	return liquid.ToInt(input), nil
}
