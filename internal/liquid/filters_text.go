package liquid

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

func appendFilter(_ *Context, input any, args Args) (any, error) {
	return ToString(input) + args.Text(0), nil
}

func prependFilter(_ *Context, input any, args Args) (any, error) {
	return args.Text(0) + ToString(input), nil
}

func upcase(s string) string { return strings.ReplaceAll(strings.ToUpper(s), "ß", "SS") }

func capitalize(s string) string {
	if s == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToTitle(first)) + strings.ToLower(s[size:])
}

func lineEndsTo(replacement string) func(string) string {
	return func(s string) string {
		return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\n", replacement)
	}
}

// replacer replaces some occurrences of old in s.
type replacer func(s, old, replacement string) (string, error)

func replacing(replace replacer) Filter {
	return func(_ *Context, input any, args Args) (any, error) {
		text, err := replace(ToString(input), args.Text(0), args.Text(1))
		return reuse(input, text), err
	}
}

func removing(replace replacer) Filter {
	filter := replacing(replace)
	return func(c *Context, input any, args Args) (any, error) {
		return filter(c, input, Args{Positional: args.Positional[:min(1, args.Len())]})
	}
}

func replaceAll(s, old, replacement string) (string, error) {
	if strings.Contains(replacement, `\`) {
		return substitute(s, old, replacement, unlimited)
	}
	// Counting is a second pass, so it is done only if the worst case is too large.
	if growth := len(replacement) - len(old); growth > 0 && len(s) > MaxTextSize/growth &&
		strings.Count(s, old) > MaxTextSize/growth {
		return "", errTextTooLarge
	}
	return strings.ReplaceAll(s, old, replacement), nil
}

func replaceFirst(s, old, replacement string) (string, error) {
	if strings.Contains(replacement, `\`) {
		return substitute(s, old, replacement, 1)
	}
	return strings.Replace(s, old, replacement, 1), nil
}

func replaceLast(s, old, replacement string) (string, error) {
	if i := strings.LastIndex(s, old); i >= 0 {
		return s[:i] + replacement + s[i+len(old):], nil
	}
	return s, nil
}

// substitute replaces up to n occurrences, with Ruby's backslash sequences.
func substitute(s, old, replacement string, n int) (string, error) {
	var out []byte
	copied := 0
	for from := 0; n > 0 && from <= len(s); n-- {
		i := strings.Index(s[from:], old)
		if i < 0 {
			break
		}
		start, end := from+i, from+i+len(old)
		out = appendReplacement(append(out, s[copied:start]...), replacement, s[:start], old, s[end:])
		if len(out) > MaxTextSize {
			return "", errTextTooLarge
		}
		if copied, from = end, end; old == "" {
			from += max(1, len(firstRunes(s[end:], 1)))
		}
	}
	return string(out) + s[copied:], nil
}

func appendReplacement(out []byte, replacement, before, match, after string) []byte {
	for i := 0; i < len(replacement) && len(out) <= MaxTextSize; i++ {
		if replacement[i] != '\\' || i+1 == len(replacement) {
			out = append(out, replacement[i])
			continue
		}
		i++
		switch b := replacement[i]; {
		case b == '0' || b == '&':
			out = append(out, match...)
		case b == '`':
			out = append(out, before...)
		case b == '\'':
			out = append(out, after...)
		case b == '\\':
			out = append(out, b)
		case !isDigit(b): // a digit names a group, and a plain text has none
			out = append(out, '\\', b)
		}
	}
	return out
}

// splitFilter splits at runs of white space for " " and into characters for
// "". Empty items at the end are dropped.
func splitFilter(_ *Context, input any, args Args) (any, error) {
	s, separator := ToString(input), args.Text(0)
	if separator == " " {
		words := []any{}
		for word, rest := cutWord(s); word != "" && len(words) <= maxListSize; word, rest = cutWord(rest) {
			words = append(words, word)
		}
		return words, nil
	}
	count := strings.Count(s, separator) + 1
	if count > maxListSize {
		return nil, errListTooLarge
	}
	items := make([]any, 0, count)
	for item := range strings.SplitSeq(s, separator) {
		items = append(items, item)
	}
	for len(items) > 0 && items[len(items)-1] == "" {
		items = items[:len(items)-1]
	}
	return items[:len(items):len(items)], nil
}

func cutWord(s string) (word, rest string) {
	return span(trimLeft(s), func(b byte) bool { return !isSpace(b) && b != 0 })
}

func sliceFilter(_ *Context, input any, args Args) (any, error) {
	offset, err := toInteger(args.At(0))
	length := 1
	if err == nil && Truthy(args.At(1)) {
		length, err = toInteger(args.At(1))
	}
	if err != nil {
		return nil, err
	}
	if list, ok := input.([]any); ok {
		if offset < 0 {
			offset += len(list)
		}
		if offset < 0 || offset > len(list) || length < 0 {
			return []any{}, nil
		}
		end := offset + min(length, len(list)-offset)
		return list[offset:end:end], nil
	}
	s := ToString(input)
	if offset < 0 {
		if offset += utf8.RuneCountInString(s); offset < 0 {
			return "", nil
		}
	}
	return firstRunes(s[len(firstRunes(s, offset)):], length), nil
}

func truncateFilter(_ *Context, input any, args Args) (any, error) {
	length, err := toInteger(args.Or(0, 50))
	s, ellipsis := ToString(input), ToString(args.Or(1, "..."))
	if err != nil || length >= 0 && firstRunes(s, length) == s {
		return reuse(input, s), err
	}
	return firstRunes(s, max(length, 0)-utf8.RuneCountInString(ellipsis)) + ellipsis, nil
}

func truncateWordsFilter(_ *Context, input any, args Args) (any, error) {
	count, err := toInteger(args.Or(0, 15))
	if err != nil {
		return nil, err
	}
	s := ToString(input)
	var words []string
	rest := s
	for range max(count, 1) {
		var word string
		if word, rest = cutWord(rest); rest == "" { // as in Ruby, trailing space counts as more
			return reuse(input, s), nil
		}
		words = append(words, word)
	}
	return strings.Join(words, " ") + ToString(args.Or(1, "...")), nil
}
