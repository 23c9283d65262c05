package prose

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A token is a tag, a comment or text. Unless a rule changes it, it is written
// as it was read.
type token struct {
	kind       html.TokenType
	raw        string
	name       string
	attributes []html.Attribute
	partner    int // the index of a start tag's end tag, or 0

	before, after string // markup that a rule has added
	shown         string // if set, the markup that is written in place of raw text
}

type tokens []token

func tokenize(markup string) tokens {
	list := make(tokens, 0, 2*strings.Count(markup, "<")+1)
	open := map[string][]int{}
	z := html.NewTokenizer(strings.NewReader(markup))
	for kind := z.Next(); kind != html.ErrorToken; kind = z.Next() {
		t := token{kind: kind, raw: markup[:len(z.Raw())]}
		markup = markup[len(t.raw):]
		if kind == html.StartTagToken || kind == html.SelfClosingTagToken || kind == html.EndTagToken {
			name, more := z.TagName()
			for t.name = atom.String(name); more; {
				var key, value []byte
				key, value, more = z.TagAttr()
				t.attributes = append(t.attributes, html.Attribute{Key: atom.String(key), Val: string(value)})
			}
		}
		if starts := open[t.name]; kind == html.StartTagToken {
			open[t.name] = append(starts, len(list))
		} else if kind == html.EndTagToken && len(starts) > 0 {
			list[starts[len(starts)-1]].partner = len(list)
			open[t.name] = starts[:len(starts)-1]
		}
		list = append(list, t)
	}
	if markup != "" { // a tag that is never finished
		list = append(list, token{kind: html.CommentToken, raw: markup})
	}
	return list
}

func (list tokens) String() string {
	size := 0
	for i := range list {
		size += len(list[i].before) + max(len(list[i].raw), len(list[i].shown)) + len(list[i].after)
	}
	var out strings.Builder
	out.Grow(size)
	for i := range list {
		out.WriteString(list[i].before)
		out.WriteString(cmp.Or(list[i].shown, list[i].raw))
		out.WriteString(list[i].after)
	}
	return out.String()
}

// at returns an empty token past the end.
func (list tokens) at(i int) *token {
	if i >= len(list) {
		return &token{}
	}
	return &list[i]
}

func (list tokens) skipBlank(i int) int {
	for list.at(i).isText() && strings.TrimSpace(list[i].raw) == "" {
		i++
	}
	return i
}

func (t *token) isText() bool            { return t.kind == html.TextToken }
func (t *token) opens(name string) bool  { return t.kind == html.StartTagToken && t.name == name }
func (t *token) closes(name string) bool { return t.kind == html.EndTagToken && t.name == name }

// nesting is 1 for a start tag, -1 for an end tag, and otherwise 0.
func (t *token) nesting() int {
	switch t.kind {
	case html.StartTagToken:
		return 1
	case html.EndTagToken:
		return -1
	}
	return 0
}

func (t *token) attribute(key string) string {
	for _, a := range t.attributes {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}

func (t *token) setAttribute(key, value string) {
	if i := slices.IndexFunc(t.attributes, func(a html.Attribute) bool { return a.Key == key }); i >= 0 {
		t.attributes[i].Val = value
	} else {
		t.attributes = append(t.attributes, html.Attribute{Key: key, Val: value})
	}
	t.raw = html.Token{Type: t.kind, Data: t.name, Attr: t.attributes}.String()
}

func (t *token) addClass(class string) {
	if classes := strings.Fields(t.attribute("class")); !slices.Contains(classes, class) {
		t.setAttribute("class", strings.Join(append(classes, class), " "))
	}
}

// erase leaves the token out of the page.
func (t *token) erase() { t.kind, t.name, t.raw = html.CommentToken, "", "" }
