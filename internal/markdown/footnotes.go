package markdown

import "github.com/yuin/goldmark/ast"

// A note is a footnote that the rendered text refers to.
type note struct {
	*FootnoteDefinition
	label      string // escaped for an attribute
	number     int
	references int
}

// notes numbers footnotes in the order of their first use.
type notes struct {
	used  []*note
	byKey map[string]*note
}

// use counts a reference, and returns its note, or nil if that is not defined.
func (ns *notes) use(d *Document, reference *FootnoteReference) *note {
	key := d.noteKey(reference.Label)
	n := ns.byKey[key]
	if n == nil {
		definition := d.footnotes[key]
		if definition == nil {
			return nil
		}
		n = &note{FootnoteDefinition: definition, label: escapeAttribute(key), number: len(ns.used) + 1}
		ns.used = append(ns.used, n)
		put(&ns.byKey, key, n)
	}
	n.references++
	return n
}

// appendHTML adds markup to the end of the note's last paragraph, or of a new one.
func (n *note) appendHTML(markup []byte) {
	last := blockAtOrBefore(n.LastChild())
	if !ast.IsParagraph(last) {
		last = ast.NewParagraph()
		n.AppendChild(n.FootnoteDefinition, last)
	}
	html := ast.NewString(markup)
	html.SetCode(true)
	last.AppendChild(last, html)
}
