package content

import "strings"

// EscapeURL percent-encodes a URL path as Jekyll does for `page.url`.
func EscapeURL(url string) string {
	const hex = "0123456789ABCDEF"
	if !strings.ContainsFunc(url, needsEscape) {
		return url
	}
	var b strings.Builder
	for _, c := range []byte(url) {
		if needsEscape(rune(c)) {
			b.Write([]byte{'%', hex[c>>4], hex[c&15]})
		} else {
			b.WriteByte(c)
		}
	}
	return b.String()
}

func needsEscape(r rune) bool {
	alphanumeric := 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9'
	return !alphanumeric && !strings.ContainsRune("-._~!$&'()*+,;=:@/", r)
}
