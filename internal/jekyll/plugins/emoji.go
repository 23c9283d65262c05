package plugins

import (
	"strings"

	"golang.org/x/net/html"

	"bindery/internal/emoji"
	"bindery/internal/jekyll/content"
)

// ReplaceEmoji is jemoji: it returns a finished page with the shortcodes in its
// prose as characters.
func (s *Set) ReplaceEmoji(doc *content.Document, page string) string {
	if !s.Site.Plugins["jemoji"] || doc.OutputExt != ".html" || !hasShortcode(page) {
		return page
	}
	var out strings.Builder
	out.Grow(len(page))
	tokens, literal := html.NewTokenizer(strings.NewReader(page)), 0
	for {
		kind := tokens.Next()
		raw := string(tokens.Raw())
		switch kind {
		case html.ErrorToken:
			return out.String() + raw
		case html.TextToken:
			if literal == 0 {
				raw = emoji.Replace(raw)
			}
		case html.StartTagToken, html.EndTagToken:
			switch name, _ := tokens.TagName(); string(name) {
			case "pre", "code", "tt", "script", "style", "textarea", "title":
				if kind == html.StartTagToken {
					literal++
				} else {
					literal = max(0, literal-1)
				}
			}
		}
		out.WriteString(raw)
	}
}

// hasShortcode spares most pages the tokenizer.
func hasShortcode(page string) bool {
	for piece := range strings.SplitSeq(page, ":") {
		if piece != "" && strings.TrimLeft(piece, "abcdefghijklmnopqrstuvwxyz0123456789_+-") == "" && emoji.Replace(":"+piece+":") != ":"+piece+":" {
			return true
		}
	}
	return false
}
