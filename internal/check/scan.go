package check

import (
	"strings"
	"unique"

	"golang.org/x/net/html"

	"bindery/internal/slug"
)

// document is what the check needs of an HTML file.
type document struct {
	ids        map[string]bool
	likelyIDs  map[string]bool // those that a script or a theme may add
	references []reference

	hasUnknownIDs bool // it redirects, or could not be rendered in full
	hasBase       bool // a <base> element changes what relative addresses mean
}

// reference is an address as the HTML has it.
type reference struct {
	address unique.Handle[string] // a menu repeats its addresses on every page
	isImage bool
}

func scan(markup string) *document {
	doc := &document{ids: map[string]bool{}, likelyIDs: map[string]bool{}}
	var heading *strings.Builder // the text of an open heading without an id
	var unnamed slug.Set
	tokens := html.NewTokenizer(strings.NewReader(markup))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		switch kind {
		case html.StartTagToken, html.SelfClosingTagToken:
			if tag := tokens.Token(); !doc.addElement(tag) && isHeading(tag.Data) {
				heading = &strings.Builder{}
			}
		case html.TextToken:
			if heading != nil {
				heading.Write(tokens.Text())
			}
		case html.EndTagToken:
			if heading == nil {
				continue
			}
			// Scripts and themes commonly give such a heading an id.
			if name, _ := tokens.TagName(); isHeading(string(name)) {
				doc.likelyIDs[unnamed.Unique(slug.GitHub(strings.TrimSpace(heading.String())))] = true
				heading = nil
			}
		}
	}
	return doc
}

func isHeading(name string) bool {
	return len(name) == 2 && name[0] == 'h' && '1' <= name[1] && name[1] <= '6'
}

func (doc *document) addElement(tag html.Token) (hasID bool) {
	for _, a := range tag.Attr {
		switch {
		case a.Key == "id", a.Key == "name" && tag.Data == "a":
			doc.ids[a.Val], hasID = true, true
		case a.Key == "href" && tag.Data == "base":
			doc.hasBase = true
		case a.Key == "http-equiv" && strings.EqualFold(a.Val, "refresh"):
			doc.hasUnknownIDs = true
		case a.Key == "href" && (tag.Data == "a" || tag.Data == "area"):
			if !strings.HasPrefix(a.Val, "#") || !isButton(tag) {
				doc.addReference(a.Val, false)
			}
		case a.Key == "src" && tag.Data != "script", a.Key == "data" && tag.Data == "object":
			doc.addReference(a.Val, tag.Data == "img")
		case a.Key == "poster":
			doc.addReference(a.Val, true)
		case a.Key == "srcset" && !strings.Contains(a.Val, "data:"):
			for candidate := range strings.SplitSeq(a.Val, ", ") {
				address, _, _ := strings.Cut(strings.TrimSpace(candidate), " ")
				doc.addReference(address, true)
			}
		}
	}
	return hasID
}

func (doc *document) addReference(address string, isImage bool) {
	if address = strings.TrimSpace(address); address != "" {
		doc.references = append(doc.references, reference{unique.Make(address), isImage})
	}
}

// isButton reports whether a script, not the browser, follows a link.
func isButton(tag html.Token) bool {
	for _, a := range tag.Attr {
		if a.Key == "onclick" || a.Key == "role" && (a.Val == "button" || a.Val == "tab") ||
			strings.HasPrefix(a.Key, "data-") && strings.HasSuffix(a.Key, "-toggle") {
			return true
		}
	}
	return false
}
