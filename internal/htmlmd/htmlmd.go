// Package htmlmd turns HTML into GitHub-flavoured Markdown that reads as if it
// had been written by hand.
//
// The rules follow what a reader sees, as told by the conventions of HTML, ARIA
// and the common style sheets:
//
//   - Wrappers unwrap. Scripts, styles, comments, drawings, decorative icons and
//     text meant only for screen readers go. Text that a reader can reveal stays.
//   - A card with a header is a quote under **_Title_**. An alert is a quote,
//     unless it has a heading or sits in a list item, tab or other quote.
//   - A tab's label stands in bold above its panel.
//   - Text behind a check box is a task item, "* [x] text".
//   - A link around a title and a text is an item, "* **[Title](url)**: text".
//   - A file-type or brand icon beside a link follows it, as in "[file-pdf]".
//   - A heading in a list item is bold text, unless it has an id to link to.
//   - Tables keep every cell, and embedded media become links.
//   - The content of an element marked markdown="1" passes through verbatim,
//     along with any HTML in it. So does Markdown set off by a blank line
//     below the summary of a details element.
//
// Headings are ATX, code is fenced, and addresses are written as they stand. The
// only HTML generated is <sub>, <sup> and, where a line cannot end, <br>.
//
// A conversion walks the tree once. Inline content gathers in a flow as styled
// pieces, and becomes a block when its paragraph ends: only then is it known
// where emphasis may open and close. All functions are safe for concurrent use.
package htmlmd

import (
	"fmt"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
)

// Options adjust a conversion. The zero value is ready to use.
type Options struct {
	// Drop selects elements to leave out.
	Drop cascadia.SelectorGroup
	// HeadingIDs writes a heading's id, or that of an empty anchor in or just
	// before it, as a trailing " {#id}".
	HeadingIDs bool
	// InTable writes one line that is fit for a pipe-table cell.
	InTable bool
}

// Convert turns a fragment or a document into Markdown blocks, with one blank
// line between them and no newline at the end. It fails only when elements are
// nested too deeply.
func Convert(source string, opts Options) (string, error) {
	root, err := Parse(source)
	if err != nil {
		return "", err
	}
	return ConvertNode(root, opts), nil
}

// Parse parses a fragment or a document for [ConvertNode]. The source inside an
// element marked markdown="1" becomes that element's only text node.
func Parse(source string) (*html.Node, error) {
	root, err := html.Parse(strings.NewReader(prepare(source)))
	if err != nil {
		return nil, fmt.Errorf("cannot read the HTML; look for elements that are never closed: %w", err)
	}
	return root, nil
}

// ConvertNode converts n, which is part of a tree from [Parse], as [Convert]
// does. It does not change the tree.
func ConvertNode(n *html.Node, opts Options) string {
	f := flow{converter: &converter{Options: opts, root: n}}
	f.inCell = opts.InTable
	f.node(n)
	if opts.InTable {
		return f.cellText(n)
	}
	return joinBlocks(f.finish(), false)
}
