package theme

import (
	"cmp"
	"fmt"
	"html"
	"iter"
	"slices"
	"strings"
)

// If every page held the whole navigation, a website would grow with the square
// of its pages. A large one shows only the groups that hold the current page,
// and of a long list only the part around it; links lead to the rest.
const (
	wholeMenuLimit    = 300 // entries up to which every page holds them all
	unfoldedMenuLimit = 40  // entries up to which all groups start open
	listLimit         = 100 // entries of one list of a large menu
)

type sidebar struct {
	strings.Builder
	menu    *menu
	at      place
	current *entry
	trail   []*entry // the ancestors of current, and current
}

// sidebar returns the HTML of the navigation for a page. current may be nil.
func (m *menu) sidebar(at place, current *entry) string {
	s := sidebar{menu: m, at: at, current: current, trail: append(current.ancestors(), current)}
	s.list(m.root.children, 0)
	return s.String()
}

func (s *sidebar) list(entries []*entry, depth int) {
	start, end := 0, len(entries)
	if s.menu.size > wholeMenuLimit {
		if depth < len(s.trail) && s.trail[depth] != nil {
			start = s.trail[depth].position / listLimit * listLimit
		}
		end = min(start+listLimit, end)
	}
	s.WriteString("<ul>")
	s.more(entries[:start], "earlier", slices.Backward)
	for _, e := range entries[start:end] {
		s.WriteString("<li>")
		s.item(e, depth)
		s.WriteString("</li>")
	}
	s.more(entries[end:], "more", slices.All)
	s.WriteString("</ul>")
}

func (s *sidebar) item(e *entry, depth int) {
	address, title := e.address(s.at), html.EscapeString(e.title)
	onTrail := depth < len(s.trail) && s.trail[depth] == e
	switch {
	case len(e.children) == 0 && e.url != "":
		s.link(address, ` class="external"`, title)
		return
	case len(e.children) > 0 && !onTrail && s.menu.size > wholeMenuLimit && e.first != nil:
		s.link(e.wayIn(s.at), ` class="folded"`, title)
		return
	case e == s.current:
		s.link(address, ` aria-current="page"`, title)
	case address != "":
		s.link(address, "", title)
	}
	if len(e.children) == 0 {
		return
	}
	if onTrail || s.menu.size <= unfoldedMenuLimit {
		s.WriteString("<details open>")
	} else {
		s.WriteString("<details>")
	}
	if address == "" {
		s.WriteString("<summary>" + title + "</summary>")
	} else {
		s.WriteString(`<summary aria-label="Pages in ` + title + `"></summary>`)
	}
	s.list(e.children, depth+1)
	s.WriteString("</details>")
}

// more links to the nearest page of the entries that a list leaves out.
func (s *sidebar) more(entries []*entry, word string, nearestFirst func([]*entry) iter.Seq2[int, *entry]) {
	for _, e := range nearestFirst(entries) {
		if e.first != nil {
			s.WriteString("<li>")
			s.link(e.first.address(s.at), ` class="more"`, fmt.Sprintf("%d %s…", len(entries), word))
			s.WriteString("</li>")
			return
		}
	}
}

func (s *sidebar) link(address, attributes, titleHTML string) {
	s.WriteString(`<a href="` + html.EscapeString(address) + `"` + attributes + ">" + titleHTML + "</a>")
}

// cards returns the HTML of an overview of entries, for a page that has nothing else to show.
func cards(at place, entries []*entry) string {
	const shownChildren = 4
	var out strings.Builder
	out.WriteString(`<ul class="cards">`)
	for _, e := range entries {
		var about string
		if e.page != nil {
			about = plainLine(cmp.Or(e.page.Subtitle, e.page.Description))
		}
		if about == "" {
			var titles []string
			for _, child := range e.children[:min(len(e.children), shownChildren)] {
				titles = append(titles, child.title)
			}
			if about = strings.Join(titles, " · "); len(e.children) > shownChildren {
				about += " …"
			}
		}
		fmt.Fprintf(&out, `<li><a href="%s"><strong>%s</strong> <span>%s</span></a></li>`,
			html.EscapeString(e.wayIn(at)), html.EscapeString(e.title), html.EscapeString(about))
	}
	return out.String() + "</ul>"
}
