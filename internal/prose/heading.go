package prose

import (
	"cmp"
	"html"
	"strconv"
	"strings"

	"bindery/internal/slug"
)

// A heading runs from the token at start to the one at end.
type heading struct {
	Heading
	start, end int
}

func (t *token) headingLevel() int {
	if len(t.name) == 2 && t.name[0] == 'h' && '1' <= t.name[1] && t.name[1] <= '6' {
		return int(t.name[1] - '0')
	}
	return 0
}

func (p *page) headings() []heading {
	var found []heading
	for i := 0; i < len(p.tokens); i++ {
		if t := &p.tokens[i]; t.headingLevel() > 0 && t.partner > 0 {
			text := p.tokens[i+1 : t.partner].text()
			found = append(found, heading{Heading{t.headingLevel(), t.attribute("id"), text}, i, t.partner})
			i = t.partner
		}
	}
	return found
}

// identify gives each heading an id of its own, and a permalink if asked.
func (p *page) identify(headings []heading) {
	// Other elements have the first claim to an id, then headings whose id is
	// not made of their text, as the author chose it, and then the rest.
	owners := map[string]int{}
	claim := func(id string, owner int) {
		if _, taken := owners[id]; !taken && id != "" {
			owners[id] = owner
		}
	}
	for i := range p.tokens {
		if t := &p.tokens[i]; t.headingLevel() == 0 {
			claim(t.attribute("id"), i)
		}
	}
	for _, h := range headings {
		if h.ID != slug.GitHub(h.Text) {
			claim(h.ID, h.start)
		}
	}
	for _, h := range headings {
		claim(h.ID, h.start)
	}
	repeats := map[string]int{}
	for i := range headings {
		h := &headings[i]
		if owner, ok := owners[h.ID]; !ok || owner != h.start {
			base := cmp.Or(h.ID, slug.GitHub(h.Text), "section")
			h.ID = base
			for _, taken := owners[h.ID]; taken; _, taken = owners[h.ID] {
				repeats[base]++
				h.ID = base + "-" + strconv.Itoa(repeats[base])
			}
			claim(h.ID, h.start)
			p.tokens[h.start].setAttribute("id", h.ID)
		}
		if p.opts.Anchors {
			p.tokens[h.end].before += `<a class="anchor" href="#` + html.EscapeString(h.ID) + `" aria-label="Link to ` + html.EscapeString(h.Text) + `"></a>`
		}
	}
}

func (p *page) sections(headings []heading) []Section {
	var sections []Section
	current, start := Heading{}, 0
	add := func(end int) {
		if text := p.tokens[start:end].text(); text != "" || current.Level > 0 {
			sections = append(sections, Section{current, text})
		}
	}
	for _, h := range headings {
		add(h.start)
		current, start = h.Heading, h.end+1
	}
	add(len(p.tokens))
	return sections
}

// text returns the words that a reader sees, with one space between them. A
// formula is its TeX.
func (list tokens) text() string {
	var out strings.Builder
	hidden := "" // the element being passed over
	for i := range list {
		t := &list[i]
		switch {
		case hidden != "":
			if t.closes(hidden) || t.opens("annotation") {
				hidden = ""
			}
		case t.isText():
			if t.before != "" {
				out.WriteByte(' ')
			}
			out.WriteString(t.raw)
		case t.opens("script"), t.opens("style"), t.opens("template"), t.opens("semantics"),
			t.opens("a") && isFootnoteMark(t):
			hidden = t.name
		case t.name != "" && !isInline(t.name):
			out.WriteByte(' ')
			out.WriteString(t.after)
		}
	}
	return strings.Join(strings.Fields(html.UnescapeString(out.String())), " ")
}

func isFootnoteMark(link *token) bool {
	return strings.Contains(link.attribute("class"), "footnote") || strings.HasPrefix(link.attribute("id"), "fnref")
}

func isInline(name string) bool {
	switch name {
	case "a", "abbr", "b", "cite", "code", "del", "em", "i", "ins", "kbd", "mark", "q", "s", "samp", "small",
		"span", "strong", "sub", "sup", "time", "u", "var", "wbr", "math", "semantics", "annotation":
		return true
	}
	return false
}
