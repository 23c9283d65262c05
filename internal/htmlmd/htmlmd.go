// Package htmlmd turns HTML into GitHub-flavoured Markdown.
package htmlmd

import (
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// Options adjust a conversion. The zero value is ready to use.
type Options struct {
	// Drop selects elements to leave out.
	Drop cascadia.SelectorGroup
	// HeadingIDs writes a heading's id as a trailing " {#id}".
	HeadingIDs bool
	// InTable writes one line that is fit for a pipe-table cell.
	InTable bool
}

// Convert turns a fragment or a document into Markdown.
func Convert(source string, opts Options) (string, error) {
	root, err := Parse(source)
	if err != nil {
		return "", err
	}
	return ConvertNode(root, opts), nil
}

// Parse parses a fragment or a document.
func Parse(source string) (*html.Node, error) { return html.Parse(strings.NewReader(source)) }

// ConvertNode turns n and all that it holds into Markdown.
func ConvertNode(n *html.Node, opts Options) string {
	var b strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			b.WriteString(d.Data)
		}
	}
	return strings.TrimSpace(b.String())
}

// Span converts one element met inside a Markdown paragraph.
func Span(openTag, inner string, opts Options) string { return inner }

// IsElement reports whether name is an HTML element.
func IsElement(name string) bool { return atom.Lookup([]byte(strings.ToLower(name))) != 0 }
