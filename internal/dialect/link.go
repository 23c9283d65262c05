package dialect

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"

	"bindery/internal/rewrite"
)

// Target is where a link is to lead. The zero value leaves only its text.
type Target struct {
	URL  string
	Wiki string // Obsidian's "Note#Heading", which is preferred if the link's text allows
}

// Relink redirects each link for whose destination find has a target.
func Relink(text string, find func(destination string) (Target, bool)) string {
	if !strings.Contains(text, "](") {
		return text
	}
	e := newEditor(text)
	e.walk(func(n ast.Node) {
		if n.Kind() != ast.KindLink {
			return
		}
		span := e.doc.Link(n)
		destination, _ := e.doc.Destination(n)
		target, ok := find(destination)
		if !ok || span.IsReference {
			return
		}
		if wiki := e.wikiLink(n, target.Wiki); wiki != "" {
			e.replace(span.Start, span.End, wiki)
		} else if target.URL != "" {
			e.replace(span.Destination.Start, span.Destination.End, rewrite.EscapeURL(target.URL))
		} else {
			e.replace(span.Start, span.Start+1, "")
			e.replace(span.TextEnd, span.End, "")
		}
	})
	return e.String()
}

// wikiLink returns "" for a link that cannot be one: its label is plain text
// without brackets or bars, and in a heading it would change the heading's name.
func (e *editor) wikiLink(n ast.Node, target string) string {
	if target == "" || within(n, ast.KindHeading) || holdsImage(n) {
		return ""
	}
	label := e.doc.Text(n)
	if label == "" || strings.ContainsAny(label, "[]|`<") {
		return ""
	}
	bar := "|"
	if within(n, east.KindTableCell) {
		bar = `\|`
	}
	return "[[" + target + bar + label + "]]"
}

func holdsImage(n ast.Node) bool {
	for c := n.FirstChild(); c != nil; c = c.NextSibling() {
		if c.Kind() == ast.KindImage || holdsImage(c) {
			return true
		}
	}
	return false
}
