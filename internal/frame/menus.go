package frame

import (
	"net/url"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// isMenu reports whether n is a list of links that no name gives away: the
// page's own contents, a menu that marks the current page, or one above the
// body that leads home.
func (p *pruner) isMenu(n *html.Node) bool {
	isAside := n.DataAtom == atom.Aside || hasToken(n, "role", "complementary")
	if !isList(n) && !isAside && (p.pastBody || isInline(n) || isHeading(n)) {
		return false
	}
	all := links(n)
	if len(all) == 0 || proseBytes(n) > 0 || has(n, isTab) {
		return false
	}
	switch {
	case isAside && !has(n, isHeading):
		return true
	case !slices.ContainsFunc(all, leavesPage):
		return isList(n)
	case len(all) > 1 && (has(n, isCurrent) || slices.ContainsFunc(all, p.isOwnEntry)):
		return true
	}
	return !p.pastBody && !has(n, isHeading) && slices.ContainsFunc(all, leadsHome)
}

// isOwnEntry reports whether link is the page's entry in a menu.
func (p *pruner) isOwnEntry(link *html.Node) bool {
	if isHeading(link.Parent) || !p.page.isTitle(shortText(link)) {
		return false
	}
	page, err := url.Parse(p.page.URL)
	if err != nil {
		return false
	}
	target, err := page.Parse(attr(link, "href"))
	return err == nil && target.Fragment == "" && target.Host == page.Host &&
		strings.TrimSuffix(target.Path, "/") == strings.TrimSuffix(page.Path, "/")
}

// isTrail reports whether n is breadcrumbs: links above the body that lead, by
// arrows or slashes, to the page's title.
func (p *pruner) isTrail(n *html.Node) bool {
	if p.pastBody || isHeading(n) || !isLine(n) || !has(n, isLink) {
		return false
	}
	text := shortText(n)
	last := strings.LastIndexAny(text, "»›>/→")
	return last > 0 && p.page.isTitle(strings.TrimSpace(strings.TrimLeft(text[last:], "»›>/→")))
}

// listsChildren reports whether n, though marked up as navigation, is an index
// page's list of the pages in its folder.
func (p *pruner) listsChildren(n *html.Node) bool {
	if !p.pastBody || n.DataAtom != atom.Nav && !hasName(n, namesContents) || !has(n, isList) || has(n, isStep) {
		return false
	}
	page, err := url.Parse(p.page.URL)
	if err != nil {
		return false
	}
	folder := strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(page.Path, "/index.html"), ".html"), "/") + "/"
	isElsewhere := func(link *html.Node) bool {
		target, err := page.Parse(attr(link, "href"))
		return err != nil || target.Path == page.Path || !strings.HasPrefix(target.Path, folder)
	}
	all := links(n)
	return folder != "/" && len(all) > 0 && !slices.ContainsFunc(all, isElsewhere)
}

func namesContents(words []string) bool {
	s := subject(words)
	return s == "toc" || s == "nav" || s == "subnav"
}

func isStep(n *html.Node) bool {
	return hasName(n, namesStep) || hasToken(n, "class", "pager", "pagination") || isLink(n) && isChromeLink(n)
}

func isCurrent(n *html.Node) bool {
	return hasToken(n, "aria-current", "page", "step", "true") || hasToken(n, "class", "current", "active")
}

func leavesPage(link *html.Node) bool { return !strings.HasPrefix(attr(link, "href"), "#") }

func leadsHome(link *html.Node) bool {
	return attr(link, "href") == "/" || strings.EqualFold(shortText(link), "home")
}

func links(n *html.Node) []*html.Node {
	var all []*html.Node
	find(n, func(c *html.Node) bool {
		if isLink(c) {
			all = append(all, c)
		}
		return false
	})
	return all
}

// proseBytes measures the words in n outside its links, buttons and headings.
func proseBytes(n *html.Node) int {
	switch {
	case isLink(n), n.DataAtom == atom.Button, isHeading(n), isUnseen(n):
		return 0
	case n.Type == html.TextNode:
		return len(strings.TrimFunc(n.Data, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) }))
	}
	sum := 0
	for c := range n.ChildNodes() {
		sum += proseBytes(c)
	}
	return sum
}
