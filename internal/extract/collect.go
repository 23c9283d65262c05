package extract

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"bindery/internal/mdtree"
	"bindery/internal/selector"
	"bindery/internal/selector/excerpt"
	"bindery/internal/selector/render"
)

// collector finds where an extraction starts and ends in its sources.
type collector struct {
	extraction
	used  []bool // for each start
	items []item
}

func (c *collector) collect(s *source) error {
	if c.starts[0].selector != nil {
		return c.collectSelected(s)
	}
	var matches []int
	for i, l := range s.lines {
		if ok, err := c.startsAt(l.visible); err != nil {
			return err
		} else if ok {
			matches = append(matches, i)
		}
	}
	matches = append(matches, len(s.lines))
	for i, at := range matches[:len(matches)-1] {
		// The next match ends this one, so that nothing is collected twice.
		if lines := s.lines[at:matches[i+1]]; c.scope.kind() == scopeSelf {
			c.addLine(lines[0])
		} else {
			c.addScope(c.bounded(below(lines), len(c.until) == 0))
		}
	}
	return nil
}

func (c *collector) startsAt(text string) (found bool, err error) {
	for i := 0; i < len(c.starts) && text != "" && err == nil; i++ {
		ok := startsWith(text, c.starts[i].text)
		if regex := c.starts[i].regex; regex != nil {
			ok, err = regex.Matches(text)
		}
		found, c.used[i] = found || ok, c.used[i] || ok
	}
	return found, err
}

func startsWith(line, prefix string) bool { return strings.HasPrefix(asSeen(line), asSeen(prefix)) }

// asSeen spells spaces and accents that look the same in one way.
func asSeen(text string) string { return norm.NFC.String(strings.ReplaceAll(text, "\u00a0", " ")) }

// below returns the lines after the first, and after its underline. A fence
// stays with its code.
func below(lines []line) []line {
	first := lines[0]
	if first.role == codeLine {
		return lines
	}
	lines = lines[1:]
	for first.role == headingLine && len(lines) > 0 && lines[0].block == first.block {
		lines = lines[1:]
	}
	return lines
}

// bounded returns the lines before the extraction's boundary.
func (c *collector) bounded(lines []line, atHeading bool) []line {
	for i, l := range lines {
		if atHeading && l.role == headingLine || slices.ContainsFunc(c.until, func(prefix string) bool { return startsWith(l.visible, prefix) }) {
			return lines[:i]
		}
	}
	return lines
}

// hit is an element that a selector has found.
type hit struct {
	*mdtree.Node
	isRewritten bool
}

func (c *collector) collectSelected(s *source) error {
	var hits []hit
	for i, start := range c.starts {
		nodes, err := start.selector.Select(s.doc)
		if err != nil {
			return err
		}
		for _, n := range nodes {
			hits, c.used[i] = append(hits, hit{n, start.selector.Replaces()}), true
		}
	}
	slices.SortStableFunc(hits, func(a, b hit) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	for _, h := range slices.CompactFunc(hits, func(a, b hit) bool { return a.Range == b.Range }) {
		text := h.markdown(s.doc)
		lines := newSource(text + h.footnotes()).lines[:strings.Count(text, "\n")+1]
		switch isSelf := c.scope.kind() == scopeSelf; {
		case h.Kind == selector.Section && isSelf:
			c.addLine(lines[0])
		case h.Kind == selector.Section:
			c.addScope(c.bounded(below(lines), false))
		case isSelf:
			c.addElement(c.bounded(lines, false))
		default:
			c.addScope(c.bounded(lines, false))
		}
	}
	return nil
}

// markdown returns the element on its own, in the author's bytes if it has them.
func (h hit) markdown(doc *selector.Document) string {
	if !h.isRewritten && h.Kind != mdtree.Table && h.Kind.IsBlock() && (h.Kind != mdtree.Code || h.Fenced) {
		return excerpt.Dedent(doc.Source, h.Start, doc.Source[h.Start:h.End])
	}
	return strings.TrimSuffix(render.Markdown([]render.Result{{Node: h.Node, Doc: doc}}, render.Options{LinkFormat: render.Inline}), "\n")
}

// footnotes lets the element's references to footnotes be read as such.
func (h hit) footnotes() string {
	var text strings.Builder
	for n := range h.All() {
		if n.Kind == mdtree.FootnoteRef {
			text.WriteString("\n\n[^" + n.Value + "]: .")
		}
	}
	return text.String()
}
