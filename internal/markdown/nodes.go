package markdown

import (
	"slices"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
)

// Range is the bytes Source[Start:End]. The range of a block runs from its
// first mark to its last, without the indentation before or the newline after;
// one of several lines includes the container prefixes ("> ") between them.
type Range struct{ Start, End int }

// IsEmpty reports whether the range holds no bytes.
func (r Range) IsEmpty() bool { return r.End <= r.Start }

// The kinds of the nodes that this package adds to goldmark's.
var (
	KindFootnoteReference  = ast.NewNodeKind("FootnoteReference")
	KindFootnoteDefinition = ast.NewNodeKind("FootnoteDefinition")
	KindHTMLBlock          = ast.NewNodeKind("KramdownHTMLBlock")
	KindAttributeList      = ast.NewNodeKind("AttributeList")
	KindExtension          = ast.NewNodeKind("Extension")
	KindEndOfBlock         = ast.NewNodeKind("EndOfBlock")
	KindAbbreviation       = ast.NewNodeKind("Abbreviation")
	KindMath               = ast.NewNodeKind("Math")
	KindTable              = ast.NewNodeKind("KramdownTable")
	KindTableRow           = ast.NewNodeKind("KramdownTableRow")
)

// leaf is the base of the nodes that hold no Markdown and may stand either
// among blocks or inside a paragraph.
type leaf struct {
	ast.BaseBlock
	Range  Range
	Inline bool // it stands inside a paragraph
}

func (n *leaf) IsRaw() bool { return true }

func (n *leaf) Type() ast.NodeType {
	if n.Inline {
		return ast.TypeInline
	}
	return ast.TypeBlock
}

// FootnoteReference is "[^label]", whether or not the label is defined.
type FootnoteReference struct {
	ast.BaseInline
	Range, Label Range
}

// FootnoteDefinition is "[^label]: text". Its children are the note's blocks.
type FootnoteDefinition struct {
	ast.BaseBlock
	Range, Label Range
}

// HTMLBlock is kramdown's block of HTML: an element from its start tag through
// its end tag, or a comment. Lines holds it without container prefixes. It has
// no children, even where it asks for Markdown inside. Text that follows on the
// last line is the next sibling. The other dialects yield ast.HTMLBlock.
type HTMLBlock struct {
	leaf
	Unclosed bool // the end tag is missing, so it runs to the end of its container

	parsesMarkdown bool
	patches        []patch
	leftOpen       []string // names of the elements without an end tag, outermost first
}

// ContentModel is the way that kramdown reads the inside of an HTML element.
type ContentModel int

// The content models.
const (
	RawContent   ContentModel = iota // HTML
	SpanContent                      // the Markdown of one paragraph
	BlockContent                     // Markdown blocks
)

// ParsesMarkdown reports whether {::options parse_block_html="true" /} is in
// force, so that the element counts as having markdown="1", as do those in its Markdown.
func (n *HTMLBlock) ParsesMarkdown() bool { return n.parsesMarkdown }

// Attribute is one key="value" pair.
type Attribute struct{ Key, Value string }

// AttributeList is "{: #id .class key="value" name}", or the definition
// "{:name: ...}". It stays in the tree where it was written; one that opens a
// list item is the item's first child.
type AttributeList struct {
	leaf
	Name    string // of a definition, else empty
	ID      string
	Classes []string
	Keys    []Attribute
	Refs    []string // bare words: names of definitions, "toc", "footnotes"
	Target  ast.Node // the block or span that it applies to, or nil

	written []Attribute // id, classes and keys in the author's order
}

// IsTOC reports whether this is the {:toc} that turns Target, a list, into the
// page's table of contents.
func (n *AttributeList) IsTOC() bool {
	_, isList := n.Target.(*ast.List)
	return isList && slices.Contains(n.Refs, "toc")
}

// Extension is {::comment}, {::nomarkdown} or {::options}, through its closing tag.
type Extension struct {
	leaf
	Name string // "comment", "nomarkdown" or "options"
	Keys []Attribute
	Body Range // between the tags; Lines holds it without container prefixes
}

// EndOfBlock is a "^" on a line of its own.
type EndOfBlock struct{ leaf }

// Abbreviation is the definition "*[Name]: Title".
type Abbreviation struct {
	leaf
	Name, Title string
}

// Math is TeX between two "$$".
type Math struct {
	leaf
	Body Range // between the marks; Lines holds it without container prefixes
}

// Table is a kramdown table. Its children are TableRows, and theirs are the
// TableCells of goldmark's extension/ast. GFM yields that package's Table.
// There is one alignment for each column, but a row may have fewer cells.
type Table struct {
	ast.BaseBlock
	Range      Range
	HasHeader  bool
	Separators []Range // the lines of dashes and of equals signs
	Alignments []east.Alignment
}

// TablePart is the part of a table that a row belongs to.
type TablePart int

// The parts of a table.
const (
	TableBody TablePart = iota
	TableHead
	TableFoot
)

// TableRow is one line of cells in a Table.
type TableRow struct {
	ast.BaseBlock
	Range      Range
	Part       TablePart
	StartsPart bool // it is the first row of the head, of a body or of the foot
}

// Kind implements ast.Node.
func (*FootnoteReference) Kind() ast.NodeKind { return KindFootnoteReference }

// Dump implements ast.Node.
func (n *FootnoteReference) Dump(source []byte, level int) {
	ast.DumpHelper(n, source, level, nil, nil)
}

// Kind implements ast.Node.
func (*FootnoteDefinition) Kind() ast.NodeKind { return KindFootnoteDefinition }

// Dump implements ast.Node.
func (n *FootnoteDefinition) Dump(source []byte, level int) {
	ast.DumpHelper(n, source, level, nil, nil)
}

// Kind implements ast.Node.
func (*HTMLBlock) Kind() ast.NodeKind { return KindHTMLBlock }

// Dump implements ast.Node.
func (n *HTMLBlock) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

// Kind implements ast.Node.
func (*AttributeList) Kind() ast.NodeKind { return KindAttributeList }

// Dump implements ast.Node.
func (n *AttributeList) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

// Kind implements ast.Node.
func (*Extension) Kind() ast.NodeKind { return KindExtension }

// Dump implements ast.Node.
func (n *Extension) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

// Kind implements ast.Node.
func (*EndOfBlock) Kind() ast.NodeKind { return KindEndOfBlock }

// Dump implements ast.Node.
func (n *EndOfBlock) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

// Kind implements ast.Node.
func (*Abbreviation) Kind() ast.NodeKind { return KindAbbreviation }

// Dump implements ast.Node.
func (n *Abbreviation) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

// Kind implements ast.Node.
func (*Math) Kind() ast.NodeKind { return KindMath }

// Dump implements ast.Node.
func (n *Math) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

// Kind implements ast.Node.
func (*Table) Kind() ast.NodeKind { return KindTable }

// Dump implements ast.Node.
func (n *Table) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

// Kind implements ast.Node.
func (*TableRow) Kind() ast.NodeKind { return KindTableRow }

// Dump implements ast.Node.
func (n *TableRow) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }
