package markdown

import (
	"bytes"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

var (
	commonMarkParser       = sync.OnceValue(func() parser.Parser { return newParser(commonMarkBlocks(), commonMarkInlines()) })
	gfmParser              = sync.OnceValue(func() parser.Parser { return newParser(gfmBlocks(), gfmInlines()) })
	commonMarkInlineParser = sync.OnceValue(func() parser.Parser { return newParser(oneBlock(), commonMarkInlines()) })
	gfmInlineParser        = sync.OnceValue(func() parser.Parser { return newParser(oneBlock(), gfmInlines()) })
)

func parseGoldmark(d *Document, opts Options) {
	build := gfmParser
	switch {
	case opts.Dialect == CommonMark && opts.InlineOnly:
		build = commonMarkInlineParser
	case opts.Dialect == CommonMark:
		build = commonMarkParser
	case opts.InlineOnly:
		build = gfmInlineParser
	}
	pc := &parseContext{Context: parser.NewContext(), doc: d}
	d.Root = build().Parse(text.NewReader(d.Source), parser.WithContext(pc))
}

func newParser(blocks, inlines []parser.Option) parser.Parser {
	return parser.NewParser(append(blocks, inlines...)...)
}

// The priorities are goldmark's own.
func commonMarkBlocks() []parser.Option {
	return []parser.Option{
		parser.WithBlockParsers(
			util.Prioritized(headingRecorder{parser.NewSetextHeadingParser()}, 100),
			util.Prioritized(parser.NewThematicBreakParser(), 200),
			util.Prioritized(depthLimiter{parser.NewListParser()}, 300),
			util.Prioritized(parser.NewListItemParser(), 400),
			util.Prioritized(parser.NewCodeBlockParser(), 500),
			util.Prioritized(headingRecorder{parser.NewATXHeadingParser()}, 600),
			util.Prioritized(fenceRecorder{parser.NewFencedCodeBlockParser()}, 700),
			util.Prioritized(depthLimiter{parser.NewBlockquoteParser()}, 800),
			util.Prioritized(parser.NewHTMLBlockParser(), 900),
			util.Prioritized(parser.NewParagraphParser(), 1000),
		),
		parser.WithParagraphTransformers(util.Prioritized(definitionBatcher{}, 100)),
	}
}

func commonMarkInlines() []parser.Option {
	return []parser.Option{parser.WithInlineParsers(
		util.Prioritized(cellCodeParser{parser.NewCodeSpanParser()}, 100),
		util.Prioritized(linkLimiter{linkRecorder{parser.NewLinkParser()}}, 200),
		util.Prioritized(parser.NewAutoLinkParser(), 300),
		util.Prioritized(parser.NewRawHTMLParser(), 400),
		util.Prioritized(delimiterLimiter{parser.NewEmphasisParser()}, 500),
	)}
}

func gfmBlocks() []parser.Option {
	return append(commonMarkBlocks(),
		parser.WithBlockParsers(util.Prioritized(blockMathParser{}, 750), util.Prioritized(depthLimiter{footnoteDefinitionParser{}}, 999)),
		parser.WithParagraphTransformers(util.Prioritized(tableLimiter{extension.NewTableParagraphTransformer()}, 200)),
	)
}

func gfmInlines() []parser.Option {
	return append(commonMarkInlines(), parser.WithInlineParsers(
		util.Prioritized(taskParser{extension.NewTaskCheckBoxParser()}, 0),
		util.Prioritized(footnoteReferenceParser{}, 101),
		util.Prioritized(inlineMathParser{}, 150),
		util.Prioritized(delimiterLimiter{extension.NewStrikethroughParser()}, 500),
		util.Prioritized(bareLinkParser{extension.NewLinkifyParser()}, 999),
	))
}

// taskParser leaves "[x](url)" at the start of an item a link, as GitHub does.
type taskParser struct{ parser.InlineParser }

func (p taskParser) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	if line, _ := block.PeekLine(); byteAt(line, len("[x]")) == '(' {
		return nil
	}
	return p.InlineParser.Parse(parent, block, pc)
}

func oneBlock() []parser.Option {
	return []parser.Option{parser.WithBlockParsers(util.Prioritized(wholeTextParser{}, 0))}
}

// parseContext gives the parsers, which all documents share, the one being read.
type parseContext struct {
	parser.Context
	doc *Document

	counts inlineCounts
}

func documentOf(pc parser.Context) *Document { return pc.(*parseContext).doc }

// AddReference keeps the first definition of a label.
func (c *parseContext) AddReference(ref parser.Reference) {
	if key := util.ToLinkReference(ref.Label()); c.doc.definitions[key] == nil {
		put(&c.doc.definitions, key, ast.NewLinkReferenceDefinition(ref.Label(), ref.Destination(), ref.Title()))
	}
}

// Reference looks in the parents too.
func (c *parseContext) Reference(label string) (parser.Reference, bool) {
	definition := c.doc.definitionOf([]byte(label))
	if definition == nil {
		return nil, false
	}
	return parser.NewReference(definition.Label, definition.Destination, definition.Title), true
}

// wholeTextParser makes one block of the source.
type wholeTextParser struct{}

func (wholeTextParser) Trigger() []byte             { return nil }
func (wholeTextParser) CanInterruptParagraph() bool { return false }
func (wholeTextParser) CanAcceptIndentedLine() bool { return true }

func (wholeTextParser) Open(_ ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	return wholeText(reader.Source()), parser.NoChildren
}

func (wholeTextParser) Continue(ast.Node, text.Reader, parser.Context) parser.State {
	return parser.Continue | parser.NoChildren
}

func (wholeTextParser) Close(ast.Node, text.Reader, parser.Context) {}

// bareLinkParser spares goldmark's parser of bare URLs, which is asked at every
// space, the words that cannot be one.
type bareLinkParser struct{ parser.InlineParser }

func (p bareLinkParser) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	// A scheme, "www." or the "@" of an address comes within this many bytes.
	const reach = 66
	line, _ := block.PeekLine()
	for i, c := range line[:min(len(line), reach)] {
		if c == ':' || c == '@' || c == '.' && bytes.HasSuffix(line[:i], []byte("www")) {
			return p.InlineParser.Parse(parent, block, pc)
		}
		if i > 0 && isSpace(c) {
			break
		}
	}
	return nil
}
