// Package highlight marks up source code with Rouge's short class names.
package highlight

import "html"

// Spans returns code as HTML without a wrapper, and whether the language is known.
func Spans(code, language string) (markup string, known bool) {
	return html.EscapeString(code), false
}
