package theme

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"bindery/internal/markdown"
	"bindery/internal/prose"
	"bindery/internal/rewrite"
	"bindery/internal/slug"
)

// idSet holds the ids that a page has.
type idSet map[string]bool

// anchors returns an empty element for each of ids that the page lacks.
func (taken idSet) anchors(ids []string) (elements string) {
	for _, id := range ids {
		if id != "" && !taken[id] {
			taken[id] = true
			elements += `<span id="` + html.EscapeString(id) + `"></span>`
		}
	}
	return elements
}

// restoreIDs returns the rendered page with the ids that cleaning took away, so
// that links written for the site's own layouts still arrive.
func (c *cleanPage) restoreIDs(rendered prose.Result) string {
	taken := idSet{}
	for _, h := range rendered.Headings {
		taken[h.ID] = true
	}
	page := restoreBodyIDs(c.restoreHeadingIDs(rendered, taken), c.source.Body, taken)
	return restoreLayoutIDs(page, c.source.Frame, taken)
}

func (c *cleanPage) restoreHeadingIDs(rendered prose.Result, taken idSet) string {
	var out strings.Builder
	var kramdown markdown.KramdownIDs
	rest, shown := rendered.HTML, rendered.Headings
	for _, h := range c.headings {
		end := 0 // a heading that is not shown as one is near the last that is
		if !h.Redundant && h.Level <= rewrite.MaxLevel && len(shown) > 0 {
			if i := strings.Index(rest, ` id="`+html.EscapeString(shown[0].ID)+`"`); i >= 0 {
				end = i + strings.IndexByte(rest[i:], '>') + 1
			}
			shown = shown[1:]
		}
		out.WriteString(rest[:end] + taken.anchors(append(slices.Clip(h.IDs), kramdown.Next(h.SourceText), slug.Make(h.Text))))
		rest = rest[end:]
	}
	return out.String() + rest
}

// restoreBodyIDs puts the id of any other element before its first words. If
// the page lacks those, it lacks the element.
func restoreBodyIDs(rest, body string, taken idSet) string {
	var out strings.Builder
	for words, ids := range lostIDs(body, taken) {
		if i := strings.Index(rest, ">"+words); i >= 0 {
			out.WriteString(rest[:i+1] + taken.anchors(ids))
			rest = rest[i+1:]
		}
	}
	return out.String() + rest
}

// restoreLayoutIDs does the same for what the layouts add. Most of their ids
// belong to menus, so only those that the page links to count.
func restoreLayoutIDs(page, frame string, taken idSet) string {
	if !strings.Contains(page, `<a href="#`) {
		return page
	}
	isLinked := func(id string) bool { return strings.Contains(page, `<a href="#`+id+`"`) }
	for words, ids := range lostIDs(frame, taken) {
		if i := strings.LastIndex(page, ">"+words); i >= 0 && slices.ContainsFunc(ids, isLinked) {
			page = page[:i+1] + taken.anchors(ids) + page[i+1:]
		}
	}
	return page
}

// lostIDs yields the ids in source that the page lacks, with the words that follow them.
func lostIDs(source string, taken idSet) iter.Seq2[string, []string] {
	return func(yield func(string, []string) bool) {
		var ids []string
		tokens := html.NewTokenizer(strings.NewReader(source))
		for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
			if kind == html.StartTagToken || kind == html.SelfClosingTagToken {
				tag := tokens.Token()
				for _, a := range tag.Attr {
					if (a.Key == "id" || a.Key == "name" && tag.Data == "a") && !taken[a.Val] {
						ids = append(ids, a.Val)
					}
				}
			}
			if kind != html.TextToken || ids == nil {
				continue
			}
			if words := firstWords(string(tokens.Text())); words != "" {
				if !yield(words, ids) {
					return
				}
				ids = nil
			}
		}
	}
}

// firstWords returns text from its first letter or digit up to any punctuation.
func firstWords(text string) string {
	isMark := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	text = strings.TrimLeftFunc(text, isMark)
	if end := strings.IndexFunc(text, func(r rune) bool { return r != ' ' && r != '-' && isMark(r) }); end >= 0 {
		text = text[:end]
	}
	return strings.TrimSpace(text)
}
