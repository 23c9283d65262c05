package markdown

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/slug"
)

// HeadingIDs returns the id that each heading has in the HTML: its explicit
// one, or else the dialect's automatic one, with repeats numbered. Headings
// inside an HTMLBlock count. CommonMark, which renders no ids, gets GitHub's.
func (d *Document) HeadingIDs() map[*ast.Heading]string {
	ids := make(map[*ast.Heading]string, len(d.headings))
	var github slug.Set
	var kramdown KramdownIDs
	d.eachHeading(d.Root, func(h *ast.Heading) {
		id, isExplicit := d.withAttributesOf(h, nil).get("id")
		if !isExplicit {
			id = d.headings[h].ID
		}
		if id == "" {
			w := textWriter{doc: d, forID: true}
			w.node(h)
			if d.dialect == Kramdown {
				id = kramdown.Next(w.out.String())
			} else {
				id = github.Unique(slug.GitHub(w.out.String()))
			}
		}
		ids[h] = id
	})
	return ids
}

// eachHeading visits the headings under parent in the order of the source.
func (d *Document) eachHeading(parent ast.Node, visit func(*ast.Heading)) {
	for n := parent.FirstChild(); n != nil && n.Type() == ast.TypeBlock; n = n.NextSibling() {
		switch n := n.(type) {
		case *ast.Heading:
			visit(n)
		case *HTMLBlock:
			for _, p := range n.patches {
				if p.markdown != nil {
					d.eachHeading(p.markdown, visit)
				}
			}
		default:
			d.eachHeading(n, visit)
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
	id := strings.Map(func(r rune) rune {
		switch {
		case r == ' ' || r == '\t' || r == '-':
			return '-'
		case unicode.In(r, unicode.L, unicode.M, unicode.Nd, unicode.Nl, unicode.Pc, unicode.Other_Alphabetic):
			return unicode.ToLower(r)
		}
		return -1
	}, text)
	repeats := ids.seen[id]
	put(&ids.seen, id, repeats+1)
	if repeats > 0 {
		id += "-" + strconv.Itoa(repeats)
	}
	return id
}
