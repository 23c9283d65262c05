// Package mdtree is the one tree of a GitHub Markdown text that select, query
// and extract work on. Every node knows its bytes in the source, so a result can
// be quoted as it was written and an edit can leave all else alone.
package mdtree

import (
	"iter"
	"strings"

	"bindery/internal/markdown"
)

// Range is the bytes Source[Start:End]. That of a block runs from its first mark
// to its last, and includes the container prefixes ("> ") between its lines.
type Range = markdown.Range

// Kind says what a node is.
type Kind int8

// The kinds of blocks, and from Text on those of inline nodes.
const (
	Root        Kind = iota
	FrontMatter      // Value is its body, and Info "yaml" or "toml"
	Heading
	Paragraph
	Quote
	List
	Item
	Code // Value ends in a newline unless it is empty
	HTML
	Math
	Table // its first row is the header
	Row
	Cell
	Rule
	Definition      // of a link
	Footnote        // its definition; Value is the label
	JSXBlock        // an MDX element; Info is its name
	ExpressionBlock // MDX's {Value}
	ESM             // MDX's import or export

	Text // Value has escapes and entities resolved
	Emphasis
	Strong
	Strikethrough
	InlineCode
	InlineHTML
	InlineMath
	Link
	Image
	FootnoteRef // Value is the label
	SoftBreak
	HardBreak
	JSXInline
	ExpressionInline
)

// IsBlock reports whether nodes of this kind stand outside paragraphs.
func (k Kind) IsBlock() bool { return k < Text }

// Node is a part of a text. Fields that do not apply to its kind are zero.
type Node struct {
	// The small fields stand together, in one word: a long page has millions of nodes.
	Kind    Kind
	Fenced  bool // of a code block
	Ordered bool // of a list
	Tight   bool // likewise
	Task    Task // of an item

	Range
	Children []*Node
	Value    string // of a node without children, with "\n" line ends

	Level int    // of a heading
	ID    string // a heading's {#id}

	Info   string // what follows a code block's fence
	Number int    // that an ordered list starts with

	Aligns []Align // of a table's columns
	Target *Target // of a link, an image or a definition
}

// Task is the state of an item's check box.
type Task int8

// The states.
const (
	NoTask Task = iota
	Open
	Done
)

// Align is "left", "right", "center" or "none".
type Align string

// Target is where a link leads, and how that is written.
type Target struct {
	URL, Title string
	Label      string // of a reference or a definition
	Style      Style
	Written    Range // the URL in the source; empty for a reference
}

// Style is a way to write a link.
type Style int

// The styles.
const (
	Inline    Style = iota // [text](url), and every definition
	Full                   // [text][label]
	Collapsed              // [label][]
	Shortcut               // [label]
	Auto                   // <url>
	Bare                   // url
)

// All yields n and the nodes below it, in the order of the source.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, child := range n.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}

// PlainText returns the words of the inline nodes in n, a break being a space.
func (n *Node) PlainText() string {
	var text strings.Builder
	for inner := range n.All() {
		switch inner.Kind {
		case Text, InlineCode, InlineMath:
			text.WriteString(inner.Value)
		case SoftBreak, HardBreak:
			text.WriteByte(' ')
		}
	}
	return text.String()
}
