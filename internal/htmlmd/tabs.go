package htmlmd

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

func isTab(n *html.Node) bool {
	if attr(n, "role") == "tab" || oneOf(firstAttr(n, "data-toggle", "data-bs-toggle"), "tab", "pill", "list") {
		return true
	}
	if n.DataAtom == atom.Label {
		return n.Parent != nil && hasClass(n.Parent, "tabbed-labels", "tabbed-set", "sd-tab-set", "tabs", "tabset")
	}
	if n.DataAtom != atom.A && n.DataAtom != atom.Button {
		return false
	}
	if href := attr(n, "href"); href != "" && href[0] != '#' {
		return false
	}
	for depth, list := 0, n.Parent; depth < 3 && list != nil && !isPanel(list); depth, list = depth+1, list.Parent {
		if attr(list, "role") == "tablist" || hasComponent(list, "tabs", "tabs__list") || hasClass(list, "tab") {
			return n.Parent.DataAtom == atom.Li || depth == 0
		}
	}
	return false
}

func isPanel(n *html.Node) bool {
	if attr(n, "role") == "tabpanel" ||
		hasComponent(n, "tab-pane", "tab-panel", "tabs-panel", "tabs__panel", "tabcontent", "tabbed-block") {
		return true
	}
	return isTabContent(n) && isRepeated(n) ||
		oneOf(n.Data, "li", "div", "section") && isTabContent(n.Parent) && !isRepeated(n.Parent)
}

// isTabContent reports whether n has the name that some style sheets give to
// each panel, and others to the one element around them all.
func isTabContent(n *html.Node) bool {
	return n != nil && hasComponent(n, "tab-content", "tabbed-content")
}

// isRepeated reports whether tab content has more of it nearby, with at most a
// label and its radio button between.
func isRepeated(n *html.Node) bool {
	for _, step := range [...]func(*html.Node) *html.Node{previousContent, nextContent} {
		other := step(n)
		for other != nil && oneOf(other.Data, "input", "label") {
			other = step(other)
		}
		if isTabContent(other) {
			return true
		}
	}
	return false
}

// tab writes a tab's label and moves its panel up to it.
func (f *flow) tab(n *html.Node) {
	label, box := f.label(n, bold)
	if href := attr(n, "href"); label != "" && isAddress(href) && href[0] != '#' {
		label = "[" + label + "](" + destination(href) + ")"
	}
	inner := f.nested()
	inner.inBox, inner.style = true, 0
	if panel := f.panelOf(n); panel != nil && !f.moved[panel] {
		f.markMoved(panel)
		inner.children(panel)
	}
	content := inner.finish()
	if box != "" {
		f.addLabelled(box+" "+label, content)
		return
	}
	if len(content) == 0 || label != "**"+openingHeading(content[0])+"**" {
		f.add(block{text: label})
	}
	f.addAll(content)
}

// openingHeading returns the text of the heading that b is or starts with.
func openingHeading(b block) string {
	line, _, _ := strings.Cut(b.marker+b.text, "\n")
	text, _, _ := strings.Cut(headingText(line), " {#")
	return text
}

func (c *converter) panelOf(tab *html.Node) *html.Node {
	if c.panels == nil {
		p := pairing{panels: map[*html.Node]*html.Node{}, waiting: map[reference]*html.Node{}}
		c.find(c.root, p.visit)
		c.panels = p.panels
	}
	return c.panels[tab]
}

// A pairing matches panels with the tabs before them, in one pass. Ids may
// repeat on a page, so the latest tab that fits wins.
type pairing struct {
	panels  map[*html.Node]*html.Node // by tab
	waiting map[reference]*html.Node  // tabs, by what their panel may say
	row     []*html.Node              // the latest tabs, to be paired by order
	ended   bool                      // a panel has followed the row
}

// A reference is an attribute that a panel may have.
type reference struct{ key, value string }

// visit takes in the next element. It never ends the search.
func (p *pairing) visit(n *html.Node) bool {
	switch {
	case isTab(n):
		p.addTab(n)
	case isPanel(n):
		p.ended = true
		if p.pairByReference(n) {
			p.row = nil // order says nothing where references work
		} else if len(p.row) > 0 {
			p.panels[p.row[0]], p.row = n, p.row[1:]
		}
	case oneOf(n.Data, "div", "section", "article"):
		if p.pairByReference(n) {
			p.row = nil
		}
	}
	return false
}

func (p *pairing) addTab(n *html.Node) {
	if p.ended {
		p.row, p.ended = nil, false
	}
	tab := n
	if n.Parent != nil && isTab(n.Parent) {
		tab = n.Parent // a link in a tab only says where its panel is
	} else {
		p.row = append(p.row, tab)
	}
	for _, key := range [...]string{"href", "aria-controls", "data-target", "data-bs-target"} {
		if id := strings.TrimPrefix(attr(n, key), "#"); id != "" {
			p.waiting[reference{"id", id}] = tab
		}
	}
	if id := attr(n, "id"); id != "" {
		p.waiting[reference{"aria-labelledby", id}] = tab
	}
}

func (p *pairing) pairByReference(panel *html.Node) bool {
	for _, key := range [...]string{"id", "aria-labelledby"} {
		if tab := p.waiting[reference{key, attr(panel, key)}]; tab != nil && p.panels[tab] == nil {
			p.panels[tab] = panel
			return true
		}
	}
	return false
}
