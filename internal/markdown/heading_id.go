package markdown

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/slug"
)

// HeadingIDs returns the id that each heading has in the HTML: its explicit
// one, or else the dialect's automatic one, with repeats numbered. Headings
// inside an HTMLBlock count. CommonMark, which renders no ids, gets GitHub's.
func (d *Document) HeadingIDs() map[*ast.Heading]string { return d.headingIDs(true) }

func (d *Document) headingIDs(isAutomatic bool) map[*ast.Heading]string {
	ids := make(map[*ast.Heading]string, len(d.headings))
	var github slug.Set
	var kramdown, insideHTML KramdownIDs
	d.eachHeading(d.Root, false, func(h *ast.Heading, isInHTML bool) {
		id, isExplicit := d.withAttributesOf(h, nil).get("id")
		if !isExplicit {
			id = d.headings[h].ID
		}
		switch {
		case id != "" || !isAutomatic:
		case isInHTML:
			id = insideHTML.number(asciiID(d.textForID(h)))
		case d.dialect == Kramdown:
			id = kramdown.Next(d.textForID(h))
		default:
			id = github.Unique(slug.GitHub(d.textForID(h)))
		}
		ids[h] = id
	})
	return ids
}

func (d *Document) textForID(h *ast.Heading) string {
	w := textWriter{doc: d, forID: true}
	w.node(h)
	return w.out.String()
}

// asciiID is the id of a heading inside an HTML element, where kramdown falls
// back on its older rule: ASCII only, from the first letter on.
func asciiID(text string) string {
	var id []byte
	for _, c := range []byte(text) {
		switch {
		case isLetter(c):
			id = append(id, c|0x20)
		case len(id) > 0 && isDigit(c):
			id = append(id, c)
		case len(id) > 0 && (c == ' ' || c == '-'):
			id = append(id, '-')
		}
	}
	return cmp.Or(string(id), "section")
}

// eachHeading visits the headings under parent in the order of the source.
func (d *Document) eachHeading(parent ast.Node, isInHTML bool, visit func(h *ast.Heading, isInHTML bool)) {
	for n := parent.FirstChild(); n != nil && n.Type() == ast.TypeBlock; n = n.NextSibling() {
		switch n := n.(type) {
		case *ast.Heading:
			visit(n, isInHTML)
		case *HTMLBlock:
			for _, p := range n.patches {
				if p.markdown != nil {
					d.eachHeading(p.markdown, true, visit)
				}
			}
		default:
			d.eachHeading(n, isInHTML, visit)
		}
	}
}

// KramdownIDs gives out the automatic ids of kramdown's GFM parser for the
// headings of one page. The zero value is ready for use.
type KramdownIDs struct{ seen map[string]int }

// Next returns the id of the next heading without an explicit one, given its
// text as a reader sees it, in which "--" outside of code is already a dash.
// [Document.HeadingIDs] sees to that.
func (ids *KramdownIDs) Next(text string) string {
	return ids.number(strings.Map(func(r rune) rune {
		switch {
		case r == ' ' || r == '\t' || r == '-':
			return '-'
		case unicode.In(r, unicode.L, unicode.M, unicode.Nd, unicode.Nl, unicode.Pc, unicode.Other_Alphabetic):
			return unicode.ToLower(r)
		}
		return -1
	}, strings.ReplaceAll(text, "İ", "i\u0307"))) // in Ruby it keeps its dot
}

// number tells a repeated id from those before it.
func (ids *KramdownIDs) number(id string) string {
	repeats := ids.seen[id]
	put(&ids.seen, id, repeats+1)
	if repeats > 0 {
		id += "-" + strconv.Itoa(repeats)
	}
	return id
}
