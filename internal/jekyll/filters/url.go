package filters

import (
	"strconv"
	"strings"

	"bindery/internal/liquid"
)

// What may stand unescaped in the parts of a URL, besides letters and digits.
const (
	unreserved = "-._~"
	inPath     = unreserved + "!$&'()*+,;=:@/"
	inQuery    = inPath + "?"
	inURL      = inQuery + "#[]"
)

func (s Site) relativeURL(input any) string {
	target := strings.TrimRightFunc(targetOf(input), isSpace)
	if hasScheme(target) {
		return target
	}
	if target != "" && target[0] != '/' {
		target = "/" + target
	}
	return normalize(s.BasePath + target)
}

// AbsoluteURL is the filter absolute_url.
func (s Site) AbsoluteURL(input any) string {
	target := s.relativeURL(input)
	if hasScheme(target) || s.Origin == "" {
		return target
	}
	if target == "" {
		target = "/"
	}
	if strings.Count(s.Origin, "/") > 2 { // it has a path, in which letter case matters
		return s.Origin + target
	}
	return strings.ToLower(s.Origin) + target
}

// targetOf returns a page's URL, or else input as text.
func targetOf(input any) string {
	if page, ok := input.(liquid.Drop); ok {
		if target, ok := page.Lookup("url"); ok {
			input = target
		}
	}
	return liquid.ToString(input)
}

func hasScheme(target string) bool {
	end := strings.IndexAny(target, ":/?#")
	return end > 0 && target[end] == ':'
}

// normalize resolves dot segments and escapes just what needs escaping.
func normalize(target string) string {
	target, fragment, _ := strings.Cut(target, "#")
	target, query, _ := strings.Cut(target, "?")
	target = withoutDotSegments(reescape(target, inPath))
	if query != "" {
		target += "?" + reescape(query, inQuery)
	}
	if fragment != "" {
		target += "#" + reescape(fragment, inQuery)
	}
	return target
}

// withoutDotSegments differs from path.Clean in keeping empty segments.
func withoutDotSegments(path string) string {
	if !strings.Contains(path, "/.") {
		return path
	}
	var kept []string
	segments := strings.Split(path, "/")
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if segment == ".." && len(kept) > 1 {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	return strings.Join(kept, "/")
}

// reescape percent-encodes all but letters, digits and the allowed bytes. What
// is already encoded is not encoded twice, and an encoded delimiter stays so.
func reescape(text, allowed string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return !isAllowed(r, allowed) }) {
		return text
	}
	const hex = "0123456789ABCDEF"
	var b strings.Builder
	for i := 0; i < len(text); i++ {
		c, plain := text[i], allowed
		if c == '%' && i+2 < len(text) {
			if decoded, err := strconv.ParseUint(text[i+1:i+3], 16, 8); err == nil {
				c, plain, i = byte(decoded), unreserved, i+2
			}
		}
		if isAllowed(rune(c), plain) {
			b.WriteByte(c)
		} else {
			b.Write([]byte{'%', hex[c>>4], hex[c&15]})
		}
	}
	return b.String()
}

func isAllowed(r rune, allowed string) bool {
	return isASCIIAlphanumeric(r) || strings.ContainsRune(allowed, r)
}

func isASCIIAlphanumeric(r rune) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9'
}

func uriEscape(input any) string { return reescape(liquid.ToString(input), inURL) }

func stripIndex(_ *liquid.Context, input any, _ liquid.Args) (any, error) {
	target := liquid.ToString(input)
	if target == "" {
		return nil, nil
	}
	for _, index := range [...]string{"/index.html", "/index.htm"} {
		if folder, ok := strings.CutSuffix(target, index); ok {
			return folder + "/", nil
		}
	}
	return target, nil
}
