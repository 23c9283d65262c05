package selector

import (
	"cmp"
	"fmt"
	"strings"

	"bindery/internal/mdtree"
)

// matcher tests a text. The zero value matches anything.
type matcher struct {
	literal        string // in lower case if ignoreCase is set
	ignoreCase     bool
	atStart, atEnd bool

	regex       *Regex
	replaces    bool
	replacement string
}

func (m matcher) isAny() bool { return m.regex == nil && m.literal == "" && !(m.atStart && m.atEnd) }

func (m matcher) matches(text string) (bool, error) {
	if m.regex != nil {
		return m.regex.Matches(text)
	}
	if m.ignoreCase {
		text = strings.ToLower(text)
	}
	switch {
	case m.atStart && m.atEnd:
		return text == m.literal, nil
	case m.atStart:
		return strings.HasPrefix(text, m.literal), nil
	case m.atEnd:
		return strings.HasSuffix(text, m.literal), nil
	}
	return strings.Contains(text, m.literal), nil
}

// find reports whether text matches, and what is then to be replaced in it.
func (s *search) find(m matcher, text string) (edits []edit, ok bool) {
	switch {
	case s.err != nil:
	case m.replaces:
		edits, s.err = m.regex.edits(text, m.replacement)
		ok = len(edits) > 0
	default:
		ok, s.err = m.matches(text)
	}
	return edits, ok
}

// inString returns text as the matcher leaves it, and whether it matches.
func (s *search) inString(m matcher, text string) (string, bool) {
	edits, ok := s.find(m, text)
	if len(edits) == 0 {
		return text, ok
	}
	r := replacer{text: text, edits: edits}
	return r.leaf(len(text), nil), true
}

// inInlines returns a node of inlines as the matcher leaves it, or nil for a miss.
func (s *search) inInlines(m matcher, n *mdtree.Node) *mdtree.Node {
	if m.isAny() {
		return n
	}
	text := Text(n.Children)
	edits, ok := s.find(m, text)
	if !ok {
		return nil
	}
	if len(edits) == 0 {
		return n
	}
	if text == "" {
		return withChildren(n, append([]*mdtree.Node{{Kind: mdtree.Text, Value: edits[0].text}}, n.Children...))
	}
	r := replacer{text: text, edits: edits}
	hit := withChildren(n, r.inlines(n.Children, nil))
	s.err = cmp.Or(s.err, r.err)
	return hit
}

// replacer applies edits to the leaves that a text was joined from. An edit's
// new text goes to the leaf where it starts.
type replacer struct {
	text  string
	edits []edit // those still to end
	at    int
	begun bool         // edits[0] started in an earlier leaf
	owner *mdtree.Node // the link, image or code span in which it did
	err   error
}

func (r *replacer) inlines(nodes []*mdtree.Node, owner *mdtree.Node) (result []*mdtree.Node) {
	for _, n := range nodes {
		switch n.Kind {
		case mdtree.FootnoteRef:
			r.stayIn(n)
		case mdtree.Link, mdtree.Image:
			r.stayIn(n)
			n = withChildren(n, r.inlines(n.Children, n))
		case mdtree.Emphasis, mdtree.Strong, mdtree.Strikethrough:
			if n = withChildren(n, r.inlines(n.Children, owner)); len(n.Children) == 0 {
				continue
			}
		case mdtree.InlineCode, mdtree.InlineHTML:
			if n = (&mdtree.Node{Kind: n.Kind, Range: n.Range, Value: r.leaf(len(n.Value), n)}); n.Value == "" {
				continue
			}
		default:
			if n = (&mdtree.Node{Kind: mdtree.Text, Range: n.Range, Value: r.leaf(len(ownText(n)), owner)}); n.Value == "" {
				continue
			}
		}
		result = append(result, n)
	}
	return result
}

// stayIn fails if an edit that began elsewhere runs on in owner.
func (r *replacer) stayIn(owner *mdtree.Node) {
	if r.begun && r.owner != owner && r.err == nil {
		e := r.edits[0]
		r.err = fmt.Errorf("cannot replace %q: it crosses the edge of a link, an image, a footnote, a code span or a tag; match less", r.text[e.start:e.end])
	}
}

// leaf returns what becomes of the next length bytes.
func (r *replacer) leaf(length int, owner *mdtree.Node) string {
	r.stayIn(owner)
	var out strings.Builder
	end := r.at + length
	for len(r.edits) > 0 && (r.edits[0].start < end || end == len(r.text)) {
		e := r.edits[0]
		if !r.begun {
			out.WriteString(r.text[r.at:e.start] + e.text)
			r.owner = owner
		}
		if r.at, r.begun = min(e.end, end), e.end > end; r.begun {
			break
		}
		r.edits = r.edits[1:]
	}
	out.WriteString(r.text[r.at:end])
	r.at = end
	return out.String()
}
