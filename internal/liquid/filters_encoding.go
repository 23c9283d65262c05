package liquid

import (
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"
)

func escape(s string) string { return escapeHTML(s, false) }

func escapeOnce(s string) string { return escapeHTML(s, true) }

func escapeHTML(s string, keepEntities bool) string {
	const special = `&<>"'`
	entities := [len(special)]string{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"}
	i := strings.IndexAny(s, special)
	if i < 0 {
		return s
	}
	var out strings.Builder
	out.Grow(len(s) + len(s)/8 + 8)
	for ; i >= 0; i = strings.IndexAny(s, special) {
		if keepEntities && startsEntity(s[i:]) {
			out.WriteString(s[:i+1])
		} else {
			out.WriteString(s[:i])
			out.WriteString(entities[strings.IndexByte(special, s[i])])
		}
		s = s[i+1:]
	}
	out.WriteString(s)
	return out.String()
}

// startsEntity reports whether s starts with &name; or &#123;.
func startsEntity(s string) bool {
	var name string
	if digits, ok := strings.CutPrefix(s, "&#"); ok {
		name, s = span(digits, isDigit)
	} else if letters, ok := strings.CutPrefix(s, "&"); ok {
		name, s = span(letters, isLetter)
	}
	return name != "" && strings.HasPrefix(s, ";")
}

type delimiters struct{ open, close string }

func stripHTML(s string) string {
	s = stripBetween(s, delimiters{"<script", "</script>"}, delimiters{"<!--", "-->"}, delimiters{"<style", "</style>"})
	return stripBetween(s, delimiters{"<", ">"})
}

// stripBetween removes what the pairs enclose. Every opener starts with "<".
func stripBetween(s string, pairs ...delimiters) string {
	var out strings.Builder
	copied := 0
	for from := 0; ; {
		i := strings.IndexByte(s[from:], '<')
		if i < 0 {
			break
		}
		start := from + i
		from = start + 1
		for k, pair := range pairs {
			inside, opens := strings.CutPrefix(s[start:], pair.open)
			if !opens || pair.close == "" {
				continue
			}
			if _, after, closes := strings.Cut(inside, pair.close); closes {
				out.WriteString(s[copied:start])
				from = len(s) - len(after)
				copied = from
			} else {
				pairs[k].close = "" // no later opener is closed either
			}
		}
	}
	if copied == 0 {
		return s
	}
	out.WriteString(s[copied:])
	return out.String()
}

// urlDecode keeps a percent sign that starts no escape, which net/url refuses.
func urlDecode(s string) string {
	out := make([]byte, 0, len(s))
	for i := 0; i < len(s); i++ {
		b := s[i]
		if b == '+' {
			b = ' '
		} else if b == '%' && i+2 < len(s) {
			if n, err := strconv.ParseUint(s[i+1:i+3], 16, 8); err == nil {
				b, i = byte(n), i+2
			}
		}
		out = append(out, b)
	}
	return string(out)
}

func base64Encoder(encoding *base64.Encoding) Filter {
	return textFilter(func(s string) string { return encoding.EncodeToString([]byte(s)) })
}

func base64Decoder(unpadded *base64.Encoding) Filter {
	return func(_ *Context, input any, _ Args) (any, error) {
		decoded, err := unpadded.DecodeString(strings.TrimRight(ToString(input), "="))
		if err != nil {
			return nil, fmt.Errorf("%s is not Base64", describe(input))
		}
		return string(decoded), nil
	}
}
