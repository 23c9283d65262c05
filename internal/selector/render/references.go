package render

import (
	"strconv"
	"strings"

	"bindery/internal/mdtree"
	"bindery/internal/selector"
)

// writer turns nodes into Markdown, and keeps count of the definitions it owes.
type writer struct {
	Options
	doc *selector.Document

	linkLabels map[reference]string
	noteLabels map[*mdtree.Node]string
	taken      map[string]bool // labels in the output, those of footnotes after a "^"
	lastLink   int
	lastNote   int

	links map[string]destination // not yet defined
	notes []footnote             // not yet defined
}

type destination struct {
	URL   string `json:"url"`
	Title string `json:"title,omitempty"`
}

// reference tells apart the links of several pages that use one label.
type reference struct {
	key string
	destination
}

type footnote struct {
	label string
	node  *mdtree.Node
	doc   *selector.Document
}

func newWriter(results []Result, opts Options) *writer {
	w := &writer{
		Options: opts, linkLabels: map[reference]string{}, noteLabels: map[*mdtree.Node]string{},
		taken: map[string]bool{}, links: map[string]destination{},
	}
	// A link such as [1] cannot be renumbered, so its number is set aside.
	for _, r := range results {
		for n := range r.Node.All() {
			if t := n.Target; t != nil && (t.Style == mdtree.Shortcut || t.Style == mdtree.Collapsed) && isNumber(t.Label) && !w.taken[t.Label] {
				w.taken[t.Label], w.linkLabels[reference{t.Label, destinationOf(n)}] = true, ""
			}
		}
	}
	return w
}

func destinationOf(n *mdtree.Node) destination { return destination{n.Target.URL, n.Target.Title} }

func isNumber(label string) bool { return label != "" && strings.Trim(label, "0123456789") == "" }

// nextLabel counts on to a number that is free.
func (w *writer) nextLabel(last *int, prefix string) string {
	for {
		*last++
		if label := strconv.Itoa(*last); !w.taken[prefix+label] {
			return label
		}
	}
}

// linkLabel returns the label for a link that was written with this one, or
// inline with none.
func (w *writer) linkLabel(label string, to destination, renumber bool) string {
	ref := reference{selector.LabelKey(label), to}
	given, isReserved := w.linkLabels[ref]
	if given != "" {
		return given
	}
	if label == "" || !isReserved && (renumber && isNumber(label) || w.taken[ref.key]) {
		label = w.nextLabel(&w.lastLink, "")
	}
	if ref.key != "" {
		w.linkLabels[ref] = label
	}
	w.taken[selector.LabelKey(label)], w.links[label] = true, to
	return label
}

func (w *writer) noteLabel(label string) string {
	note := w.doc.Footnote(label)
	if note == nil {
		return label
	}
	if given, ok := w.noteLabels[note]; ok {
		return given
	}
	if w.RenumberFootnotes || w.taken["^"+selector.LabelKey(label)] {
		label = w.nextLabel(&w.lastNote, "^")
	}
	w.noteLabels[note], w.taken["^"+selector.LabelKey(label)] = label, true
	w.notes = append(w.notes, footnote{label, note, w.doc})
	return label
}

// drainNotes calls write for each footnote that is owed, and for those that it cites.
func (w *writer) drainNotes(write func(label string, blocks []*mdtree.Node)) {
	doc := w.doc
	for len(w.notes) > 0 {
		note := w.notes[0]
		w.notes, w.doc = w.notes[1:], note.doc
		write(note.label, note.node.Children)
	}
	w.doc = doc
}
