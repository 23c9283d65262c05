// Package markdown parses and renders three dialects of Markdown: CommonMark
// and GFM through goldmark, and kramdown with a parser of its own.
//
// [HTML] renders a text. [Parse] yields goldmark's tree together with the byte
// ranges that goldmark does not keep, so that a caller can edit the source and
// leave the rest as its author wrote it: see [Document.Link],
// [Document.Heading], [Document.Fence] and [Document.Definition], and the Range
// of each node type declared here.
//
// Prose is in ast.Text nodes whose IsRaw is false. Their segments are the
// source as written: escapes, entities, smart punctuation and abbreviations are
// resolved only on rendering. A run of prose may be split over adjacent nodes.
//
// Kramdown shares goldmark's nodes where the two agree, and extension/ast's for
// definition lists, strike-through, task check boxes and table cells. A
// paragraph that is rendered without <p> is an ast.TextBlock. What kramdown
// shows as text is text here too: a fence that is never closed, a stray end
// tag, a block-level tag inside a paragraph. The end tag that it supplies for an
// inline element left open is an ast.String.
package markdown

// Options says how to read and render a text. The zero value is GFM.
type Options struct {
	Dialect Dialect
	// InlineOnly reads all of the source as one paragraph's content: the root's
	// only child is an ast.TextBlock.
	InlineOnly bool
	// Parent is the page that the source was cut out of. Its link definitions
	// are visible in the source.
	Parent *Document
	// ParseBlockHTML is kramdown's parse_block_html: a block of HTML holds
	// Markdown even without markdown="1".
	ParseBlockHTML bool
	// Forgiving reads what kramdown garbles as its author meant it: a fence that
	// is never closed or has words after its language, and an element whose end
	// tag is missing or out of place. It is for [Parse], not for [HTML].
	Forgiving bool

	// HardWraps renders each newline in a paragraph as a line break.
	HardWraps bool
	// NoAutoIDs is kramdown's "auto_ids: false": only explicit ids are written.
	NoAutoIDs bool
	// TOCLevels is kramdown's toc_levels, such as "2..3" or "1,2". Empty is all.
	TOCLevels string
	// CodeBlock returns the HTML of a code block; language may be empty. When it
	// is nil, the result is <pre><code class="language-x">.
	CodeBlock func(code, language string) string
	// CodeSpan does the same for kramdown's inline code, whose language comes
	// from a {:.language-x}. When it is nil, the result is <code>.
	CodeSpan func(code, language string) string
	// Math returns the HTML of a formula. Setting it makes GFM and kramdown read
	// "$x$", and GFM "$$x$$" as well.
	Math func(Formula) string
}

// Parse reads source, which it keeps and never changes. It is safe for
// concurrent use, and so is reading the result.
func Parse(source []byte, opts Options) *Document {
	// Without spare capacity, appending to a slice of the source makes a copy.
	d := &Document{Source: source[:len(source):len(source)], dialect: opts.Dialect, parent: opts.Parent, readsMath: opts.Math != nil}
	if opts.Dialect == Kramdown {
		parseKramdown(d, opts)
	} else {
		parseGoldmark(d, opts)
	}
	return d
}

// HTML renders source. Raw HTML and URLs pass through unchecked.
func HTML(source string, opts Options) string {
	d := Parse([]byte(source), opts)
	defer d.Release()
	if opts.Dialect == Kramdown {
		return renderKramdown(d, opts)
	}
	return renderGoldmark(d, opts)
}
