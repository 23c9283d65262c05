package frame

import (
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"bindery/internal/site"
)

// cutMain returns the source of the frame's one main element, so that menus
// with a link to every page are not parsed for every page. In any doubt it
// returns the whole frame.
func cutMain(frame string) string {
	const startTag, endTag = "<main", "</main>"
	start := strings.Index(frame, startTag)
	if start < 0 {
		return frame
	}
	rest := frame[start+len(startTag):]
	inside, tail, closed := strings.Cut(rest, endTag)
	if !closed || strings.IndexAny(inside, "> \t\r\n") != 0 || strings.Contains(rest, startTag) || strings.Contains(tail, endTag) {
		return frame
	}
	// An end without its start shows that the tag was not markup after all.
	for _, pair := range [...][2]string{{"<!--", "-->"}, {"<script", "</script"}, {"<template", "</template"}} {
		if upTo, _, found := strings.Cut(rest, pair[1]); found && !strings.Contains(upTo, pair[0]) {
			return frame
		}
	}
	if !strings.Contains(inside, site.ContentMarker) && strings.Contains(frame, site.ContentMarker) {
		return frame
	}
	return frame[start : len(frame)-len(tail)]
}

// selectMain returns the element that the user selects: the first that holds
// the body, or else the first of all.
func selectMain(doc *html.Node, selector cascadia.SelectorGroup) *html.Node {
	if selector == nil {
		return nil
	}
	matches := cascadia.QueryAll(doc, selector)
	for _, n := range matches {
		if has(n, isMarked) {
			return n
		}
	}
	if len(matches) == 0 {
		return nil
	}
	return matches[0]
}

// guessMain returns the main element, or doc if nothing marks one.
func guessMain(doc *html.Node, body slot) *html.Node {
	for _, isMain := range [...]func(*html.Node) bool{isMainElement, hasMainRole, isArticle, hasMainName} {
		candidate := func(n *html.Node) bool { return isMain(n) && (body.marker == nil || body.within(n)) }
		if n := find(doc, candidate); n != nil && !isOneOfSeveral(n, body) {
			return widen(n)
		}
	}
	return doc
}

// widen returns the grid column around n if only a name marks n: style sheets
// also say "content" of mere prose, with the layout's additions beside it.
func widen(n *html.Node) *html.Node {
	isColumn := func(words []string) bool { return len(words) > 0 && (words[0] == "col" || words[0] == "column") }
	if !isMainElement(n) && !hasMainRole(n) && !isArticle(n) && hasName(n.Parent, isColumn) {
		return n.Parent
	}
	return n
}

// isOneOfSeveral reports whether n is an item of a listing that has no body.
func isOneOfSeveral(n *html.Node, body slot) bool {
	if body.marker != nil || !isArticle(n) {
		return false
	}
	root := n
	for root.Parent != nil {
		root = root.Parent
	}
	return has(root, func(other *html.Node) bool { return other != n && isArticle(other) })
}

func isMainElement(n *html.Node) bool { return n.DataAtom == atom.Main }

func hasMainRole(n *html.Node) bool { return hasToken(n, "role", "main") }

func isArticle(n *html.Node) bool { return n.DataAtom == atom.Article }

func hasMainName(n *html.Node) bool {
	return n.DataAtom != atom.Body && n.DataAtom != atom.A && !isHeading(n) && hasName(n, func(words []string) bool {
		switch strings.Join(words, "") {
		case "main", "content", "maincontent", "contentmain", "pagecontent", "sitecontent", "doccontent", "docscontent",
			"contentwrapper", "contentarea", "primary", "post", "article":
			return true
		}
		return false
	})
}
