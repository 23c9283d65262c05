// Package selector picks elements of a Markdown tree with selectors that look
// like the Markdown they find: "# usage | - [ ]". The language is that of mdq.
//
// Selecting never changes a document. An element that a selector reshapes or
// rewrites is a copy, and keeps the source ranges of the original.
package selector

import (
	"slices"

	"bindery/internal/mdtree"
)

// Selector is a chain of stages, each of which searches what the last has found.
// It is safe for concurrent use.
type Selector struct {
	text   string
	stages []stage
}

// stage picks one kind of element.
type stage struct {
	kind               mdtree.Kind
	minLevel, maxLevel int           // of a section
	ordered            bool          // of an item's list
	tasks              []mdtree.Task // the states that an item may have
	variant            string        // of front matter; empty for any
	text               matcher       // a table's headers, or else the element's text
	detail             matcher       // a table's rows, a link's URL or a code block's language
}

// String returns the selector as it was written.
func (s *Selector) String() string { return s.text }

// Replaces reports whether the selector rewrites what it finds.
func (s *Selector) Replaces() bool {
	return slices.ContainsFunc(s.stages, func(st stage) bool { return st.text.replaces || st.detail.replaces })
}

// PicksRows reports whether the selector ends by choosing among a table's rows.
func (s *Selector) PicksRows() bool {
	last := len(s.stages) - 1
	return last >= 0 && s.stages[last].kind == mdtree.Table && !s.stages[last].detail.isAny()
}

// IsEmpty reports whether the selector has no stage, and so matches the whole.
func (s *Selector) IsEmpty() bool { return len(s.stages) == 0 }

// Under returns what is left to match in the body of a section that is not
// part of a document, such as a site's page: the stages that its heading does
// not satisfy.
func (s *Selector) Under(level int, title string) (*Selector, error) {
	heading := &mdtree.Node{Kind: mdtree.Heading, Children: []*mdtree.Node{{Kind: mdtree.Text, Value: title}}}
	section := &mdtree.Node{Kind: Section, Level: min(level, maxLevel), Children: []*mdtree.Node{heading}}
	stages := s.stages
	for ; len(stages) > 0; stages = stages[1:] {
		if search := (search{stage: stages[0]}); search.test(section) == nil {
			return &Selector{s.text, stages}, search.err
		}
	}
	return &Selector{text: s.text}, nil
}

// Select returns the elements of a document that match. An item comes as a list
// of one, and an empty selector yields the root.
func (s *Selector) Select(doc *Document) ([]*mdtree.Node, error) {
	nodes := []*mdtree.Node{doc.Root}
	for _, st := range s.stages {
		search := search{stage: st, doc: doc, visited: map[*mdtree.Node]bool{}}
		search.all(nodes)
		if search.err != nil {
			return nil, search.err
		}
		nodes = search.found
	}
	return nodes, nil
}

// search is one run of a stage. It stops at its first error.
type search struct {
	stage
	doc     *Document
	visited map[*mdtree.Node]bool // footnotes
	found   []*mdtree.Node
	err     error
}

func (s *search) all(nodes []*mdtree.Node) {
	for _, n := range nodes {
		if s.err == nil {
			s.visit(n)
		}
	}
}

func (s *search) visit(n *mdtree.Node) {
	if hit := s.test(n); hit != nil {
		s.found = append(s.found, hit)
		return
	}
	switch n.Kind {
	case Section:
		s.all(n.Children[1:])
	case mdtree.List:
		s.items(n)
	case mdtree.FootnoteRef:
		if note := s.doc.Footnote(n.Value); note != nil && !s.visited[note] {
			s.visited[note] = true
			s.all(note.Children)
		}
	case mdtree.Image: // its description is only text
	default:
		s.all(n.Children)
	}
}

func (s *search) items(list *mdtree.Node) {
	for i, item := range list.Children {
		var hit *mdtree.Node
		if s.kind == mdtree.Item && s.ordered == list.Ordered && slices.Contains(s.tasks, item.Task) {
			hit = s.inBlocks(s.text, item)
		}
		if hit == nil {
			s.all(item.Children)
			continue
		}
		single := withChildren(list, []*mdtree.Node{hit})
		single.Range, single.Number = item.Range, list.Number+i
		s.found = append(s.found, single)
	}
}

// test returns n as the stage yields it, or nil for a miss.
func (s *search) test(n *mdtree.Node) *mdtree.Node {
	if n.Kind != s.kind && (n.Kind != mdtree.InlineHTML || s.kind != mdtree.HTML) {
		return nil
	}
	switch s.kind {
	case Section:
		if n.Level < s.minLevel || n.Level > s.maxLevel {
			return nil
		}
		title := s.inInlines(s.text, n.Children[0])
		if title == nil {
			return nil
		}
		return withChildren(n, append([]*mdtree.Node{title}, n.Children[1:]...))
	case mdtree.Link, mdtree.Image:
		return s.link(n)
	case mdtree.Code:
		return s.code(n)
	case mdtree.Table:
		return s.table(n)
	case mdtree.FrontMatter:
		if s.variant != "" && s.variant != n.Info {
			return nil
		}
	}
	return s.inBlocks(s.text, n)
}

func (s *search) link(n *mdtree.Node) *mdtree.Node {
	url, ok := s.inString(s.detail, n.Target.URL)
	if !ok {
		return nil
	}
	hit := s.inInlines(s.text, n)
	if hit == nil || !s.text.replaces && !s.detail.replaces {
		return hit
	}
	changed, target := *hit, *n.Target
	changed.Target, target.URL = &target, url
	if isAuto := target.Style == mdtree.Auto || target.Style == mdtree.Bare; isAuto && s.text.replaces {
		target.Style = mdtree.Inline // its text is no longer its address
	} else if isAuto {
		changed.Children = []*mdtree.Node{{Kind: mdtree.Text, Range: n.Range, Value: url}}
	}
	return &changed
}

func (s *search) code(n *mdtree.Node) *mdtree.Node {
	oldLanguage, _ := SplitInfo(n)
	language, ok := s.inString(s.detail, oldLanguage)
	if !ok {
		return nil
	}
	body, ok := s.inString(s.text, CodeBody(n))
	if !ok {
		return nil
	}
	hit := *n
	if hit.Info, hit.Value = language+n.Info[len(oldLanguage):], body; body != "" {
		hit.Value += "\n"
	}
	return &hit
}

// inBlocks matches any text in n but that of code blocks.
func (s *search) inBlocks(m matcher, n *mdtree.Node) *mdtree.Node {
	if m.isAny() {
		return n
	}
	switch n.Kind {
	case mdtree.Paragraph, mdtree.Heading, mdtree.Cell:
		return s.inInlines(m, n)
	case mdtree.HTML, mdtree.InlineHTML, mdtree.FrontMatter:
		value, ok := s.inString(m, n.Value)
		if !ok {
			return nil
		}
		hit := *n
		hit.Value = value
		return &hit
	}
	var hit *mdtree.Node
	for i, child := range n.Children {
		inner := s.inBlocks(m, child)
		if inner == nil {
			continue
		}
		if !m.replaces {
			return n
		}
		if hit == nil {
			hit = withChildren(n, slices.Clone(n.Children))
		}
		hit.Children[i] = inner
	}
	return hit
}

func withChildren(n *mdtree.Node, children []*mdtree.Node) *mdtree.Node {
	changed := *n
	changed.Children = children
	return &changed
}
