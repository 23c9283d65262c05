package frame

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"bindery/internal/slug"
)

// pruner removes chrome in one walk, in document order.
type pruner struct {
	body     slot
	page     Page
	wholeDoc bool // no main element was found, so the site's banner is in reach
	pastBody bool
}

func dropChrome(root *html.Node, body slot, page Page, wholeDoc bool) {
	p := pruner{body: body, page: page, wholeDoc: wholeDoc, pastBody: body.marker == nil}
	p.prune(root)
	p.dropLabels(root)
}

// prune removes the chrome inside n and reports whether there was any.
func (p *pruner) prune(n *html.Node) (changed bool) {
	changed = !isInline(n) && p.dropSentences(n)
	for c := range children(n, forward) {
		switch {
		case c == p.body.marker:
			p.pastBody = true
		case c.DataAtom == atom.Noscript:
			detach(c)
		case c.Type != html.ElementNode || isUnseen(c) || c.DataAtom == atom.Pre && !p.body.within(c):
		case p.body.within(c):
			p.prune(c)
			p.dropLabels(c)
		case isTabList(c) || p.listsChildren(c):
		case p.offersMore(c):
			p.pruneOffer(c)
		case p.isChrome(c) || p.prune(c) && isBlank(c):
			p.dropWithHeading(c)
			changed = true
		}
	}
	return changed
}

// offersMore reports whether n, though marked up as a footer, a sidebar or
// navigation, is headed as the page's own downloads or further reading.
func (p *pruner) offersMore(n *html.Node) bool {
	if p.wholeDoc || n.DataAtom != atom.Nav && n.DataAtom != atom.Footer && !hasName(n, namesChrome) {
		return false
	}
	var heading *html.Node
	if first := find(n, func(c *html.Node) bool { return isHeading(c) || isText(c) }); first != nil && isHeading(first) {
		heading = first
	} else if heading = neighbour(n, backward); heading == nil || !isHeading(heading) {
		return false
	}
	return !has(n, isCurrent) && hasPrefix(slug.Make(shortText(heading))+"-",
		"related-", "see-also-", "further-reading-", "downloads-", "attachments-", "references-", "footnotes-", "external-links-")
}

// pruneOffer removes the chrome in n, sparing a nav element around its links.
func (p *pruner) pruneOffer(n *html.Node) {
	for c := range children(n, forward) {
		if c.DataAtom == atom.Nav && !has(c, isStep) {
			c.DataAtom, c.Data = atom.Div, "div"
		}
	}
	p.prune(n)
}

func (p *pruner) isChrome(n *html.Node) bool {
	switch {
	case isChromeElement(n), hasChromeRole(n), hasName(n, namesChrome):
		return true
	case isPoll(n), holdsPoll(n), p.isTrail(n), p.isColophon(n):
		return true
	case hasName(n, namesWidget):
		return isControls(n)
	case hasName(n, namesStep):
		return isControls(n) && len(links(n)) == 1
	case p.wholeDoc && p.isSiteFurniture(n):
		return true
	}
	return p.isMenu(n)
}

func isChromeElement(n *html.Node) bool {
	switch n.DataAtom {
	case atom.Nav, atom.Search, atom.Dialog, atom.Select:
		return true
	case atom.Footer: // in a quote it names the source
		return n.Parent.DataAtom != atom.Blockquote && n.Parent.DataAtom != atom.Figure
	case atom.Form:
		return !has(n, isList)
	case atom.Button: // an accordion's button is the title of its panel
		return !isHeading(n.Parent) && !hasToken(n.Parent, "class", "card-header", "accordion-header", "accordion-item")
	}
	return false
}

func hasChromeRole(n *html.Node) bool {
	return hasToken(n, "role", "navigation", "banner", "contentinfo", "search", "menu", "menubar", "toolbar", "doc-toc")
}

// isSiteFurniture reports whether n is a banner or a side column, which within
// a main element would be the page's own.
func (p *pruner) isSiteFurniture(n *html.Node) bool {
	if !p.body.within(n.Parent) || n.Parent.DataAtom == atom.Section {
		return false
	}
	if hasToken(n, "class", "modal") || hasToken(n, "role", "dialog") {
		return true
	}
	if n.DataAtom == atom.Header || hasName(n, namesBanner) {
		return !has(n, func(c *html.Node) bool { return isHeading(c) && p.page.isTitle(shortText(c)) })
	}
	return n.DataAtom == atom.Aside && neighbour(n, backward) == nil
}

// isTabList reports whether n holds the labels of tabs, which are often marked
// up as navigation.
func isTabList(n *html.Node) bool {
	isNav := n.DataAtom == atom.Nav || hasToken(n, "class", "nav", "nav-tabs", "nav-pills")
	return hasToken(n, "role", "tablist") || isNav && has(n, isTab)
}

func isTab(n *html.Node) bool {
	return hasToken(n, "role", "tab") || hasToken(n, "data-toggle", "tab", "pill") || hasToken(n, "data-bs-toggle", "tab", "pill")
}

// isPoll reports whether n only asks readers to rate the page.
func isPoll(n *html.Node) bool {
	if n.FirstChild == nil || n.FirstChild != n.LastChild || !strings.HasSuffix(strings.TrimSpace(n.FirstChild.Data), "?") {
		return false
	}
	words := slug.Make(n.FirstChild.Data)
	switch strings.TrimSuffix(strings.TrimSuffix(words, "-helpful"), "-useful") {
	case "was-this", "was-this-page", "was-this-article", "is-this-page", "did-you-find-this-page":
		return true
	}
	return false
}

// holdsPoll reports whether n is a poll with its buttons and its replies.
func holdsPoll(n *html.Node) bool {
	const replyBytes = 300
	for c := range n.ChildNodes() {
		if isPoll(c) {
			return proseBytes(n) <= replyBytes && !has(n, isList) && !has(n, statesFact)
		}
	}
	return false
}

// isColophon reports whether n is a line below the body that names the site's
// generator or, outside any main element, its copyright.
func (p *pruner) isColophon(n *html.Node) bool {
	if !p.pastBody || isInline(n) || !isLine(n) {
		return false
	}
	text := strings.ToLower(shortText(n))
	if hasPrefix(text, "©", "copyright ") {
		return p.wholeDoc
	}
	return hasPrefix(text, "powered by ", "built with ", "made with ", "generated by ", "hosted on ") &&
		slices.ContainsFunc([]string{"jekyll", "hugo", "mkdocs", "sphinx", "github pages", "theme"},
			func(name string) bool { return strings.Contains(text, name) })
}

// isControls reports whether n is links or buttons with at most a short prompt.
func isControls(n *html.Node) bool {
	const promptBytes = 80
	isControl := func(c *html.Node) bool {
		return isLink(c) || c.DataAtom == atom.Button || c.DataAtom == atom.Input
	}
	return has(n, isControl) && proseBytes(n) <= promptBytes
}

// dropWithHeading removes n, and the heading above it if that heads nothing else.
func (p *pruner) dropWithHeading(n *html.Node) {
	above := neighbour(n, backward)
	if above != nil && isHeading(above) && !p.body.within(above) && p.endsSection(above, neighbour(n, forward)) {
		detach(above)
	}
	detach(n)
}

// endsSection reports whether next, which may be nil, is not under heading.
func (p *pruner) endsSection(heading, next *html.Node) bool {
	if next == nil {
		return p.pastBody || headingLevel(heading) > 1
	}
	return isHeading(next) && headingLevel(next) <= headingLevel(heading)
}

// dropLabels removes the children of n that only announce chrome. A contents
// list is often gone without trace, since the marker has no headings to list.
func (p *pruner) dropLabels(n *html.Node) {
	for c := range children(n, backward) {
		if c.Type != html.ElementNode || p.body.within(c) || !isChromeLabel(shortText(c)) {
			continue
		}
		next := neighbour(c, forward)
		headsNothing := next == nil || p.body.within(next) || isHeading(next) || c.DataAtom == atom.Div && !isHeading(c) && !has(next, isLink)
		if headsNothing && !has(c, isLink) {
			detach(c)
		}
	}
}

func isChromeLabel(text string) bool {
	const longestLabel = 40 // with room for an icon and punctuation
	if len(text) > longestLabel {
		return false
	}
	switch slug.Make(text) {
	case "contents", "table-of-contents", "on-this-page", "in-this-page", "in-this-article", "toc",
		"menu", "navigation", "share", "share-this", "share-this-page", "comments", "leave-a-comment":
		return true
	}
	return false
}
