package frame

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"bindery/internal/slug"
)

// dropTitles removes the elements above the body that repeat the page's title,
// its subtitle or the site's title, and reports whether it came to the body.
// Without a body it stops at the first thing that is none of these.
func dropTitles(n *html.Node, body slot, page Page) (done bool) {
	for c := range children(n, forward) {
		switch {
		case c == body.marker, body.marker == nil && isText(c):
			return true
		case c.Type != html.ElementNode || isUnseen(c):
		case !body.within(c) && holdsItems(c):
			if body.marker == nil {
				return true
			}
		case !body.within(c) && page.repeats(shortText(c)) && standsAlone(c):
			demoteKicker(c)
			detach(c)
		case isHeading(c) && !body.within(c) && page.leaveCaption(c):
		case dropTitles(c, body, page):
			return true
		}
	}
	return false
}

// demoteKicker turns a heading just above the title, such as the name of a
// series, into a paragraph. Otherwise the whole page would nest under it.
func demoteKicker(title *html.Node) {
	above := neighbour(title, backward)
	if above != nil && isHeading(above) && headingLevel(above) < headingLevel(title) {
		above.DataAtom, above.Data, above.Attr = atom.P, "p", nil
	}
}

// leaveCaption takes the title out of a heading that also holds a caption in
// smaller type, which becomes a paragraph. It reports whether heading is such.
func (p Page) leaveCaption(heading *html.Node) bool {
	for c := range heading.ChildNodes() {
		if !isText(c) || !p.isTitle(strings.TrimSpace(c.Data)) {
			continue
		}
		for _, d := range [...]direction{backward, forward} {
			caption := neighbour(c, d)
			if caption != nil && (caption.DataAtom == atom.Small || strings.Contains(attr(caption, "class"), "caption")) {
				detach(c)
				heading.DataAtom, heading.Data, heading.Attr = atom.P, "p", nil
				return true
			}
		}
	}
	return false
}

// standsAlone reports whether n can go without harm to a sentence or a picture.
func standsAlone(n *html.Node) bool {
	if isHeading(n) {
		return true
	}
	if has(n, isMedia) {
		return false
	}
	if !isInline(n) {
		return true
	}
	before, after := neighbour(n, backward), neighbour(n, forward)
	return !isLink(n) && (before == nil || !isInline(before)) && (after == nil || !isText(after))
}

// holdsItems reports whether n is a list or a table, where a title is a value.
func holdsItems(n *html.Node) bool {
	return isList(n) || n.DataAtom == atom.Table || n.DataAtom == atom.Dl
}

// repeats reports whether the export already has text in its own headings.
func (p Page) repeats(text string) bool {
	if p.isTitle(text) || sameText(text, p.Subtitle) || sameText(text, p.SiteTitle) {
		return true
	}
	return text != "" && slices.ContainsFunc(p.Titles, func(title string) bool {
		return sameText(text, title+p.Subtitle) || sameText(text, title+p.SiteTitle) || sameText(text, p.SiteTitle+title)
	})
}

func (p Page) isTitle(text string) bool {
	return slices.ContainsFunc(p.Titles, func(title string) bool {
		return sameText(text, title) || sameText(unnumbered(text), title)
	})
}

// sameText compares text from the page with a title, which may hold HTML.
func sameText(text, title string) bool {
	return text != "" && title != "" && (text == title || slug.SameWords(text, plain(title)))
}

// plain returns a title without its tags and entities.
func plain(title string) string {
	if !strings.Contains(title, "<") {
		return html.UnescapeString(title) // spares the tokenizer's buffer
	}
	var text strings.Builder
	for z := html.NewTokenizer(strings.NewReader(title)); z.Next() != html.ErrorToken; {
		text.Write(z.Text())
	}
	return text.String()
}

// unnumbered returns text without a leading "2.1" or "Step 3:".
func unnumbered(text string) string {
	if first, rest, _ := strings.Cut(text, " "); slices.Contains([]string{"step", "chapter", "part", "lesson"}, strings.ToLower(first)) &&
		strings.IndexFunc(rest, unicode.IsDigit) == 0 {
		text = rest
	}
	return strings.TrimLeftFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}
