// Package rewrite turns a page's Markdown, with the HTML and kramdown in it,
// into plain GitHub-flavoured Markdown.
//
// What the author wrote passes through byte for byte except where a rule
// changes it. The result is a [Draft]: text with holes for the things that
// depend on the rest of the export, which are heading levels, link addresses
// and footnote labels. The caller fills those in and then calls [Draft.String],
// so a page is parsed only once.
package rewrite

import (
	"github.com/andybalholm/cascadia"

	"bindery/internal/markdown"
)

// Options say how to read a page.
type Options struct {
	Markdown markdown.Options
	Drop     cascadia.SelectorGroup // HTML elements to leave out
}

// Draft is Markdown whose headings, links and footnotes are still open.
// The zero value is empty.
type Draft struct {
	Headings  []*Heading
	Links     []*Link
	Footnotes []*Footnote // those that are defined

	pieces    []piece
	footnotes map[string]*Footnote // by label in lower case, defined or not
	anchors   []string             // ids that wait for the next heading
}

// Heading is a heading of a draft.
type Heading struct {
	Text       string   // plain, as the export shows it
	SourceText string   // plain, as the site's generator saw it
	IDs        []string // that the author gave it
	HasLinks   bool     // it holds a link, an image or a footnote

	// Level is the author's, until the caller changes it. Past six the heading
	// is written as a bold line.
	Level int
	// Redundant, when the caller sets it, leaves the heading out, or writes it as
	// plain text if it has links.
	Redundant bool

	isBold bool
}

// MaxLevel is Markdown's deepest heading.
const MaxLevel = 6

// Link is a link or an image of a draft.
type Link struct {
	Destination string // as the author meant it, without Markdown's escapes
	IsImage     bool
	URL         string // what is written in its place, if the caller sets it

	source    string // Destination as it was written
	bracketed bool   // it stands between < and >
}

// Footnote is a footnote of a draft. The caller may change its label.
type Footnote struct {
	Label   string
	defined bool
}

// piece is a run of the output: text, or one of the holes.
type piece struct {
	kind     pieceKind
	text     string
	heading  *Heading
	link     *Link
	footnote *Footnote
}

type pieceKind uint8

const (
	prose        pieceKind = iota // runs of blank lines become one
	verbatim                      // code and maths
	headingStart                  // text is the gap that a bold line needs before it
	headingEnd                    // text is the gap that a bold line needs after it
	destination
	footnoteLabel // text is the label as written
)

// AddBlocks appends Markdown blocks, after a blank line. It fails only on HTML
// that is nested past all real use.
func (d *Draft) AddBlocks(source string, opts Options) error {
	if source == "" {
		return nil
	}
	d.add(piece{text: "\n\n"})
	root := editor{draft: d, opts: opts}
	return root.edit(source, blocks, "")
}

// AddBoldLine appends inline Markdown as a bold paragraph.
func (d *Draft) AddBoldLine(source string, opts Options) error {
	line := &Heading{Level: MaxLevel + 1, isBold: isAllBold(source)}
	d.add(piece{text: "\n\n"}, piece{kind: headingStart, heading: line})
	root := editor{draft: d, opts: opts}
	err := root.edit(source, spans, "")
	d.add(piece{kind: headingEnd, heading: line})
	return err
}

// NestHeadings puts each heading one level below the nearest shallower one above
// it, or below the level top, so that no level is skipped.
func (d *Draft) NestHeadings(top int) {
	var open []int // the author's levels of the headings above
	for _, h := range d.Headings {
		if h.Redundant {
			continue
		}
		for len(open) > 0 && open[len(open)-1] >= h.Level {
			open = open[:len(open)-1]
		}
		open = append(open, h.Level)
		h.Level = top + len(open)
	}
}

func (d *Draft) add(pieces ...piece) { d.pieces = append(d.pieces, pieces...) }
