package markdown

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
)

// spans writes the children of parent.
func (r *kramdownRenderer) spans(parent ast.Node) {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		r.span(n)
	}
}

func (r *kramdownRenderer) span(node ast.Node) {
	source := r.doc.Source
	switch n := node.(type) {
	case *ast.Text:
		r.text(n)
	case *ast.String:
		r.out.Write(n.Value)
	case *ast.Emphasis:
		r.element([...]string{1: "em", 2: "strong"}[n.Level], n, nil)
	case *east.Strikethrough:
		r.element("del", n, nil)
	case *ast.CodeSpan:
		r.codeSpan(n)
	case *ast.Link:
		r.link(n)
	case *ast.Image:
		r.image(n)
	case *ast.AutoLink:
		r.autolink(n)
	case *ast.RawHTML:
		r.write(rewriteTag(joinLines(n.Segments, source), r.doc.withAttributesOf(n, nil)))
	case *east.TaskCheckBox:
		r.write(`<input type="checkbox" class="task-list-item-checkbox" disabled="disabled" `)
		if n.IsChecked {
			r.write(`checked="checked" `)
		}
		r.write("/>")
	case *FootnoteReference:
		r.footnoteReference(n)
	case *Math:
		if r.opts.Math != nil {
			r.write(r.opts.Math(r.doc.formula(n)))
		} else {
			r.write(`\(`, r.tex(n), `\)`)
		}
	case *Extension:
		r.extensionSpan(n)
	}
}

func (r *kramdownRenderer) element(name string, n ast.Node, own attributes) {
	r.startTag(name, n, own)
	r.spans(n)
	r.write("</", name, ">")
}

func (r *kramdownRenderer) link(n *ast.Link) {
	if r.inContents {
		r.spans(n)
		return
	}
	r.element("a", n, r.linkAttributes(attributes{{"href", string(n.Destination)}}, n.Title, n.Reference))
}

func (r *kramdownRenderer) image(n *ast.Image) {
	// The description is the text as written, markup and all.
	span := r.doc.links[n]
	var alt strings.Builder
	for i := span.Start + len("!["); i < span.TextEnd; i++ {
		if r.doc.Source[i] == '\\' && isEscapable(r.doc.Source[i+1]) {
			i++
		}
		alt.WriteByte(r.doc.Source[i])
	}
	as := r.linkAttributes(attributes{{"src", string(n.Destination)}, {"alt", alt.String()}}, n.Title, n.Reference)
	r.write("<img")
	writeAttributes(r.out, r.doc.withAttributesOf(n, as))
	r.write(" />")
}

// linkAttributes adds the title, and the attribute lists of the link's definition.
func (r *kramdownRenderer) linkAttributes(as attributes, title []byte, reference *ast.ReferenceLink) attributes {
	if title != nil {
		as = as.with("title", string(title))
	}
	if reference != nil && len(r.doc.attributes) > 0 {
		as = r.doc.withAttributesOf(r.doc.definitionOf(reference.Value), as)
	}
	return as
}

func (r *kramdownRenderer) autolink(n *ast.AutoLink) {
	url := string(n.Label(r.doc.Source))
	if n.AutoLinkType == ast.AutoLinkEmail {
		url = "mailto:" + url
	}
	r.startTag("a", n, attributes{{"href", url}})
	r.write(escapeAttribute(strings.TrimPrefix(url, "mailto:")), "</a>")
}

func (r *kramdownRenderer) text(n *ast.Text) {
	if n.IsRaw() {
		r.write(escape(rangeOf(n.Segment).of(r.doc.Source), "&<>", true))
	} else {
		r.prose(n)
	}
	switch {
	case n.HardLineBreak(), n.SoftLineBreak() && r.opts.HardWraps && !n.IsRaw():
		r.write("<br />\n")
	case n.SoftLineBreak():
		r.write("\n")
	}
}

func (r *kramdownRenderer) prose(n *ast.Text) {
	t, rest := typesetter{out: r.out, source: r.doc.Source}, rangeOf(n.Segment)
	var before byte
	if previous, ok := n.PreviousSibling().(*ast.Text); ok && (previous.SoftLineBreak() || previous.HardLineBreak()) {
		before = '\n'
	}
	for {
		abbreviation, start := r.findAbbreviation(rest)
		if abbreviation == nil {
			t.write(rest, before)
			return
		}
		t.write(Range{rest.Start, start}, before)
		var title attributes
		if abbreviation.Title != "" {
			title = attributes{{"title", abbreviation.Title}}
		}
		r.startTag("abbr", abbreviation, title)
		r.write(escapeText(abbreviation.Name), "</abbr>")
		rest.Start = start + len(abbreviation.Name)
		before = r.doc.Source[rest.Start-1]
	}
}

func (r *kramdownRenderer) indexAbbreviations() {
	for name, n := range r.doc.abbreviations {
		word := string(firstWord([]byte(name)))
		put(&r.abbreviations, word, append(r.abbreviations[word], n))
	}
	for _, group := range r.abbreviations {
		slices.SortFunc(group, func(a, b *Abbreviation) int { return len(b.Name) - len(a.Name) })
	}
}

// findAbbreviation returns the first abbreviation that is a whole word in prose.
func (r *kramdownRenderer) findAbbreviation(prose Range) (found *Abbreviation, start int) {
	if len(r.abbreviations) == 0 {
		return nil, 0
	}
	text := prose.of(r.doc.Source)
	for i := range text {
		if before, _ := utf8.DecodeLastRune(text[:i]); isWordRune(before) || !utf8.RuneStart(text[i]) {
			continue
		}
		for _, n := range r.abbreviations[string(firstWord(text[i:]))] {
			if !hasPrefix(text[i:], n.Name) {
				continue
			}
			if after, _ := utf8.DecodeRune(text[i+len(n.Name):]); !isWordRune(after) {
				return n, prose.Start + i
			}
		}
	}
	return nil, 0
}

// firstWord returns the word that s starts with, or else its first byte.
func firstWord(s []byte) []byte {
	if end := bytes.IndexFunc(s, func(r rune) bool { return !isWordRune(r) }); end >= 0 {
		return s[:max(end, 1)]
	}
	return s
}

func isWordRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
