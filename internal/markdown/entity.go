package markdown

import (
	"bytes"
	"html"
	"strings"

	"github.com/yuin/goldmark/util"
)

// entityLength returns the length of the "&name;" or "&#1;" that s starts with, or 0.
func entityLength(s []byte) int {
	start := 1
	if byteAt(s, 1) == '#' {
		start = 2
	}
	end := skip(s, start, isWord)
	if end == start || byteAt(s, end) != ';' {
		return 0
	}
	return end + 1
}

// decodeEntity returns the text of the entity that s starts with. The length
// is 0 if there is none, or if HTML does not know it.
func decodeEntity(s []byte) (decoded string, length int) {
	if length = entityLength(s); length == 0 {
		return "", 0
	}
	decoded = html.UnescapeString(string(s[:length]))
	// Part of an unknown name can be a known one, as in "&notable;".
	if len(decoded) > 1 && strings.HasSuffix(decoded, ";") {
		return "", 0
	}
	return decoded, length
}

// entityHTML writes an entity as its character, unless HTML needs the entity.
func entityHTML(s []byte) (replacement string, length int) {
	decoded, length := decodeEntity(s)
	switch decoded {
	case "":
		return "&amp;", 1
	case "<", ">", "&":
		return string(s[:length]), length
	}
	return decoded, length
}

// escapeText escapes every character that means something in HTML text.
func escapeText(s string) string { return escape([]byte(s), "&<>", false) }

// escapeAttribute escapes an attribute's value, in which entities stay entities.
func escapeAttribute(s string) string { return escape([]byte(s), `&<>"`, true) }

func escape(s []byte, special string, keepsEntities bool) string {
	var out strings.Builder
	for {
		i := bytes.IndexAny(s, special)
		if i < 0 {
			out.Write(s)
			return out.String()
		}
		out.Write(s[:i])
		if keepsEntities && s[i] == '&' && entityLength(s[i:]) > 0 {
			out.WriteByte('&')
		} else {
			out.Write(util.EscapeHTMLByte(s[i]))
		}
		s = s[i+1:]
	}
}

// unescape resolves the entities in s, and the backslash before each byte that
// isEscapable accepts.
func unescape(s []byte, isEscapable func(byte) bool) string {
	var out strings.Builder
	for {
		i := bytes.IndexAny(s, `\&`)
		if i < 0 {
			out.Write(s)
			return out.String()
		}
		out.Write(s[:i])
		resolved, length := string(s[i]), 1
		if next := byteAt(s, i+1); s[i] == '\\' && isEscapable(next) {
			resolved, length = string(next), 2
		} else if s[i] == '&' {
			if decoded, n := decodeEntity(s[i:]); n > 0 {
				resolved, length = decoded, n
			}
		}
		out.WriteString(resolved)
		s = s[i+length:]
	}
}
