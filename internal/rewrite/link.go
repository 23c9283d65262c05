package rewrite

import (
	"fmt"
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
)

// link leaves a hole for a link's destination, and writes a reference inline.
func (e *editor) link(n ast.Node) {
	span := e.doc.Link(n)
	url, title := e.doc.Destination(n)
	e.children(n)
	link := &Link{Destination: url, IsImage: n.Kind() == ast.KindImage}
	e.draft.Links = append(e.draft.Links, link)
	if e.heading != nil {
		e.heading.HasLinks = true
	}
	if !span.IsReference && !span.Destination.IsEmpty() {
		link.source = e.slice(span.Destination)
		link.bracketed = e.source[span.Destination.Start-1] == '<'
		e.copyTo(span.Destination.Start)
		e.draft.add(piece{kind: destination, link: link})
		e.skipTo(span.Destination.End)
		return
	}
	e.copyTo(span.TextEnd)
	e.emit(prose, "](")
	e.draft.add(piece{kind: destination, link: link})
	if title != "" {
		e.emit(prose, ` "`+titleEscaper.Replace(title)+`"`)
	}
	e.emit(prose, ")")
	e.skipTo(span.End)
}

var titleEscaper = strings.NewReplacer(`"`, `\"`, `\`, `\\`, "\n", " ", "|", `\|`)

// written returns the destination as it goes between the parentheses.
func (l *Link) written() string {
	url := l.URL
	if url == "" {
		url = l.Destination
	}
	if url == l.Destination && l.source != "" && (l.bracketed || !strings.ContainsAny(l.source, " \t\n")) {
		return l.source
	}
	return EscapeURL(url)
}

// EscapeURL percent-encodes what would end or break a link's destination.
func EscapeURL(url string) string {
	unsafe := " \t\n<>\\|"
	if !balanced(url) {
		unsafe += "()"
	}
	if !strings.ContainsAny(url, unsafe) {
		return url
	}
	var out strings.Builder
	for _, c := range []byte(url) {
		if strings.IndexByte(unsafe, c) >= 0 {
			fmt.Fprintf(&out, "%%%02X", c)
		} else {
			out.WriteByte(c)
		}
	}
	return out.String()
}

func balanced(url string) bool {
	depth := 0
	for _, c := range []byte(url) {
		if c == '(' {
			depth++
		} else if c == ')' {
			if depth--; depth < 0 {
				return false
			}
		}
	}
	return depth == 0
}

// footnote leaves a hole for a footnote's label.
func (e *editor) footnote(label markdown.Range) *Footnote {
	d, text := e.draft, e.slice(label)
	key := strings.ToLower(text)
	note := d.footnotes[key]
	if note == nil {
		if d.footnotes == nil {
			d.footnotes = map[string]*Footnote{}
		}
		note = &Footnote{Label: text}
		d.footnotes[key] = note
	}
	if e.heading != nil {
		e.heading.HasLinks = true
	}
	e.copyTo(label.Start)
	d.add(piece{kind: footnoteLabel, text: text, footnote: note})
	e.skipTo(label.End)
	return note
}

func (e *editor) defineFootnote(n *markdown.FootnoteDefinition) {
	if note := e.footnote(n.Label); !note.defined {
		note.defined = true
		e.draft.Footnotes = append(e.draft.Footnotes, note)
	}
	e.children(n)
}
