// Package frame keeps what a page's layouts add to it and drops the site's chrome.
//
// A frame is the HTML of a page's layouts, with [site.ContentMarker] in the
// body's place. It is read in four steps:
//
//  1. Find the main element: the one that the user selects, or else main,
//     role="main", article, a conventional id or class, or the whole document.
//  2. Drop the chrome in it, which is known by its element, role or name, or by
//     where its links go and what they say.
//  3. Drop the titles above the body, which the export writes itself.
//  4. Split the rest at the marker and turn each side into Markdown.
//
// The rules follow conventions of the web, not of any site. What they are
// unsure of stays, and so does every element that holds the body.
package frame

import (
	"errors"
	"fmt"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"bindery/internal/htmlmd"
)

// ErrNoMatch reports that [Options.Content] matches nothing in a frame.
// Extract then returns its own guess along with it.
var ErrNoMatch = errors.New("the content selector matches nothing")

// Options are CSS selectors that overrule the guesses.
type Options struct {
	Content string   // the main element
	Drop    []string // elements to leave out
}

// Page is what the export already says of a page.
type Page struct {
	Titles    []string // in the navigation and in the front matter
	Subtitle  string
	SiteTitle string
	URL       string // absolute or from the root, with the base path
}

// Extractor reads frames. It is safe for concurrent use.
type Extractor struct {
	content, drop cascadia.SelectorGroup
}

// New returns an Extractor, or an error that names each invalid selector.
func New(opts Options) (*Extractor, error) {
	var errs []error
	compile := func(key, selector string) cascadia.SelectorGroup {
		group, err := cascadia.ParseGroup(selector)
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %q is not a CSS selector: %w", key, selector, err))
		}
		return group
	}
	var e Extractor
	if opts.Content != "" {
		e.content = compile("content", opts.Content)
	}
	for _, selector := range opts.Drop {
		e.drop = append(e.drop, compile("drop", selector)...)
	}
	if errs != nil {
		return nil, errors.Join(errs...)
	}
	return &e, nil
}

// Extract returns the Markdown that belongs on either side of the page's body,
// without blank lines around it. Headings end in their {#id}. If the frame has
// no place for the body, all that it adds comes after.
func (e *Extractor) Extract(frame string, page Page) (before, after string, err error) {
	if strings.TrimSpace(frame) == "" {
		return "", "", nil
	}
	// A selector may depend on what lies around the main element.
	if e.content == nil && e.drop == nil {
		frame = cutMain(frame)
	}
	doc, err := htmlmd.Parse(frame)
	if err != nil {
		return "", "", fmt.Errorf("reading the layout's HTML: %w", err)
	}

	root := selectMain(doc, e.content)
	if root == nil && e.content != nil {
		err = ErrNoMatch
	}
	var body slot
	if root != nil {
		body = findSlot(root)
	} else {
		body = findSlot(doc)
		root = guessMain(doc, body)
	}
	e.dropSelected(root, body)
	dropChrome(root, body, page, root == doc)
	dropTitles(root, body, page)
	above, below := body.split(root)
	return toMarkdown(above), toMarkdown(below), err
}

// dropSelected matches before it removes, as a selector may count siblings.
func (e *Extractor) dropSelected(root *html.Node, body slot) {
	if e.drop == nil {
		return
	}
	for _, n := range cascadia.QueryAll(root, e.drop) {
		if !body.within(n) {
			detach(n)
		}
	}
}

// toMarkdown converts one side of the body, less the rules at its edges.
func toMarkdown(side *html.Node) string {
	for _, direction := range []direction{forward, backward} {
		trimRules(side, direction)
	}
	if isBlank(side) {
		return ""
	}
	return strings.TrimSpace(htmlmd.ConvertNode(side, htmlmd.Options{HeadingIDs: true}))
}

// trimRules removes the rules at one edge of n, and reports whether it reached
// anything else to see.
func trimRules(n *html.Node, d direction) bool {
	for c := range children(n, d) {
		switch {
		case c.DataAtom == atom.Hr:
			detach(c)
		case isVisibleLeaf(c), !isUnseen(c) && trimRules(c, d):
			return true
		}
	}
	return false
}
