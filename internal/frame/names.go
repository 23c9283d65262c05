package frame

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/net/html"

	"bindery/internal/slug"
)

// hasName reports whether the words of n's id or of one of its classes match.
func hasName(n *html.Node, match func(words []string) bool) bool {
	for class := range strings.FieldsSeq(attr(n, "class")) {
		if match(classWords(class)) {
			return true
		}
	}
	id := attr(n, "id")
	return id != "" && match(nameWords(id)) && !isAnchorID(n, id)
}

// isAnchorID reports whether an id was made from content, for links to point
// at, and so says nothing of what kind of element it is on.
func isAnchorID(n *html.Node, id string) bool {
	if isHeading(n) || strings.Contains(id, "--") {
		return true
	}
	first := find(n, isText)
	if first == nil || !slug.SameWords(first.Data, id) {
		return false
	}
	return !isChromeLabel(first.Data)
}

// splitClasses holds the words of each class seen: a site has few, on every page.
var splitClasses sync.Map

func classWords(class string) []string {
	if words, ok := splitClasses.Load(class); ok {
		return words.([]string)
	}
	class = strings.Clone(class) // or it would keep its page in memory
	words := nameWords(class)
	splitClasses.Store(class, words)
	return words
}

// nameWords splits a name in kebab, snake or camel case into lower-case words.
func nameWords(name string) []string {
	var words []string
	start, previous := 0, rune(0)
	cut := func(end, next int) {
		if end > start {
			words = append(words, strings.ToLower(name[start:end]))
		}
		start = next
	}
	for i, r := range name {
		if r == '-' || r == '_' {
			cut(i, i+1)
		} else if unicode.IsUpper(r) && unicode.IsLower(previous) {
			cut(i, i)
		}
		previous = r
	}
	cut(len(name), len(name))
	return words
}

// subject returns the word that says what a name stands for: "toc" for
// "page-toc-wrapper", "steps" for "next-steps", and none for "has-toc".
func subject(words []string) string {
	if slices.ContainsFunc(words, isDisclaimer) {
		return ""
	}
	for _, word := range slices.Backward(words) {
		if !isFiller(word) {
			return word
		}
	}
	return ""
}

// isDisclaimer reports whether a word makes a name that of a state, a topic or
// a part of some piece of content.
func isDisclaimer(word string) bool {
	switch word {
	case "has", "with", "without", "no", "not", "is", "tag", "category", "card", "panel", "blockquote", "callout", "table", "tab", "tabs":
		return true
	}
	return false
}

// isFiller reports whether a word names only a shape or a position.
func isFiller(word string) bool {
	switch word {
	case "wrapper", "wrap", "container", "inner", "area", "section", "block", "box", "bar", "widget", "form", "thread",
		"list", "link", "links", "button", "buttons", "icons", "page", "post", "this",
		"left", "right", "top", "bottom", "mobile", "desktop", "primary", "secondary":
		return true
	}
	return false
}

// namesChrome reports whether a name is hardly ever given to content.
func namesChrome(words []string) bool {
	switch subject(words) {
	case "nav", "navigation", "navbar", "sidenav", "topnav", "subnav", "sidebar", "menu", "menubar", "toolbar", "topbar",
		"breadcrumb", "breadcrumbs", "crumbs", "toc", "footer", "pager", "pagination", "paginator",
		"comments", "disqus", "giscus", "utterances", "commento", "searchbox", "headerlink":
		return true
	}
	switch name := strings.Join(words, ""); name {
	case "siteheader", "sitetitle", "sitelogo", "tableofcontents", "onthispage", "backtotop", "scrolltotop",
		"skiplink", "skiplinks", "prevnext", "nextprev", "cookiebanner", "cookieconsent", "cookienotice":
		return true
	default:
		// A reading time counts the marker's one word, not the body's.
		return strings.HasPrefix(name, "skipto") || strings.HasSuffix(name, "readtime") || strings.HasSuffix(name, "readingtime") ||
			strings.HasSuffix(name, "phasebanner") || slices.Equal(words[max(0, len(words)-2):], []string{"back", "link"})
	}
}

// namesWidget reports whether a name is that of chrome if it is on controls,
// though content may have it too.
func namesWidget(words []string) bool {
	switch subject(words) {
	case "search", "share", "sharing", "feedback", "edit", "subscribe":
		return true
	}
	return false
}

func namesStep(words []string) bool {
	s := subject(words)
	return s == "prev" || s == "previous" || s == "next"
}

func namesBanner(words []string) bool {
	switch strings.Join(words, "") {
	case "header", "masthead", "banner", "logo", "brand":
		return true
	}
	return false
}

func namesFact(words []string) bool {
	switch subject(words) {
	case "author", "byline", "date", "tags":
		return true
	}
	return false
}
