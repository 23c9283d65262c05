package htmlmd

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A converter holds what all flows of one conversion share.
type converter struct {
	Options
	root      *html.Node
	panels    map[*html.Node]*html.Node // by tab; built at the first tab
	moved     map[*html.Node]bool       // elements already written in another place
	explained map[string]bool           // abbreviations already spelled out
}

// A setting is what the enclosing elements impose on their content.
type setting struct {
	style     style // emphasis to write
	implied   style // emphasis that is in force already, as bold is in a heading
	inLink    bool
	inLine    bool // the content must fit one line, so blocks become inline
	inHeading bool
	inCell    bool
	inItem    bool
	inBox     bool // the content is set apart already, so an alert needs no quote
}

// A flow gathers the blocks of one container.
type flow struct {
	*converter
	setting
	blocks []block
	pieces []piece // the open paragraph
	last   piece   // its last content or break, if any
	box    string  // a check box that waits for its text
}

// nested returns an empty flow for a container inside f.
func (f *flow) nested() *flow { return &flow{converter: f.converter, setting: f.setting} }

// finish ends the open paragraph and returns all blocks.
func (f *flow) finish() []block {
	f.endParagraph()
	return f.blocks
}

// add appends a block, unless it is empty.
func (f *flow) add(b block) {
	if b.text != "" {
		f.endParagraph()
		f.blocks = append(f.blocks, b)
	}
}

func (f *flow) addAll(blocks []block) {
	for _, b := range blocks {
		f.add(b)
	}
}

// markMoved makes the walk skip n, whose content has been written elsewhere.
func (c *converter) markMoved(n *html.Node) {
	if c.moved == nil {
		c.moved = map[*html.Node]bool{}
	}
	c.moved[n] = true
}

func (f *flow) node(n *html.Node) {
	switch n.Type {
	case html.TextNode:
		f.text(n.Data)
	case html.DocumentNode:
		f.children(n)
	case html.ElementNode:
		if !f.moved[n] && !f.omitted(n) {
			f.element(n)
		}
	}
}

func (f *flow) children(n *html.Node) {
	if holdsMarkdown(n) || attr(n, "markdown") == spanSource {
		f.markdown(n)
		return
	}
	spaced := len(n.Attr) > 0 && separatesChildren(n)
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		f.node(child)
		if spaced {
			f.gap()
		}
	}
}

// markdown passes the author's Markdown in n through.
func (f *flow) markdown(n *html.Node) {
	source, mode := textOf(n), attr(n, "markdown")
	switch {
	case mode == spanSource:
		f.verbatim(source)
	case f.inLine:
		f.padded(verbatimPiece, source, collapse(source))
	case !isBlock(n) && displayOf(n.Data) != unknown && mode != "block":
		f.verbatim(source)
	case mode == "span" || mode == "1" && oneOf(n.Data, "p", "dt", "summary", "figcaption", "caption", "h1", "h2", "h3", "h4", "h5", "h6"):
		var b strings.Builder
		for line := range strings.Lines(source) {
			b.WriteString(line[indentOf(line):])
		}
		f.verbatim(b.String())
	default:
		f.add(block{kind: authored, text: dedent(source)})
	}
}

func (f *flow) element(n *html.Node) {
	if icon, ok := iconOf(n); ok {
		if icon.meaning() != "" && StandsForWord(textBeside(n.PrevSibling), textBeside(n.NextSibling), false) {
			f.text(icon.meaning())
		} else {
			f.icon(icon)
		}
		return
	}
	outer := f.style
	f.style |= styleOf(n) &^ f.implied
	apart := standsApart(n)
	if apart {
		f.gap()
	}
	switch {
	case !f.inLine && isTab(n):
		f.tab(n)
	case n.DataAtom == atom.A:
		f.link(n)
	case !isBlock(n):
		f.inlineElement(n)
	case f.inLine:
		f.space()
		f.children(n)
		f.space()
	default:
		f.endParagraph()
		f.blockElement(n)
		f.endParagraph()
	}
	if apart {
		f.gap()
	}
	f.style = outer
}

func (f *flow) blockElement(n *html.Node) {
	if level := headingLevel(n); level > 0 {
		f.heading(n, level)
		return
	}
	switch n.DataAtom {
	case atom.Ul, atom.Ol, atom.Menu, atom.Dir:
		f.list(n)
	case atom.Li:
		f.listItem(n, bullet)
	case atom.Dl:
		f.definitions(n)
	case atom.Table:
		f.table(n)
	case atom.Pre, atom.Xmp, atom.Textarea:
		f.codeBlock(n)
	case atom.Blockquote:
		f.quote(f.boxed(n))
	case atom.Hr:
		f.add(block{kind: rule, text: "---"})
	default:
		f.container(n)
	}
}

func (f *flow) inlineElement(n *html.Node) {
	if !f.inLine && isPlayerOrPicture(n) && isPlayerOrPicture(previousContent(n)) {
		f.endParagraph()
	}
	switch n.DataAtom {
	case atom.Br:
		f.lineBreak()
	case atom.Img:
		f.image(n)
	case atom.Code, atom.Kbd, atom.Samp, atom.Tt:
		f.inlineCode(n)
	case atom.Iframe, atom.Video, atom.Audio, atom.Embed, atom.Object:
		f.embed(n)
	case atom.Script:
		f.mathScript(n)
	case atom.Math:
		f.mathML(n)
	case atom.Sub, atom.Sup:
		f.subOrSup(n)
	case atom.Abbr, atom.Acronym:
		f.abbreviation(n)
	case atom.Input:
		f.input(n)
	case atom.Option:
		f.option(n)
	case atom.Rt:
		f.rubyText(n)
	case atom.Rp: // rubyText writes its own parentheses
	case atom.Q:
		f.text("“")
		f.children(n)
		f.text("”")
	default:
		f.children(n)
	}
}
