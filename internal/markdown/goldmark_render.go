package markdown

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/util"
)

var goldmarkRenderer = sync.OnceValue(func() renderer.Renderer {
	return renderer.NewRenderer(
		renderer.WithNodeRenderers(
			util.Prioritized(ownNodes{}, 100),
			util.Prioritized(extension.NewTableHTMLRenderer(), 500),
			util.Prioritized(extension.NewStrikethroughHTMLRenderer(), 500),
			util.Prioritized(extension.NewTaskCheckBoxHTMLRenderer(), 500),
			util.Prioritized(html.NewRenderer(), 1000),
		),
		html.WithUnsafe(), html.WithXHTML(),
	)
})

// A goldmarkOutput is the writer of one rendering. It carries that rendering's
// state through the renderer, which all share.
type goldmarkOutput struct {
	*bufio.Writer
	doc   *Document
	opts  Options
	notes notes
}

func renderGoldmark(d *Document, opts Options) string {
	if opts.Dialect == GFM {
		for heading, id := range d.headingIDs(!opts.NoAutoIDs) {
			if id != "" {
				heading.SetAttributeString("id", []byte(id))
			}
		}
	}
	if opts.HardWraps {
		hardenLineBreaks(d.Root)
	}
	var html strings.Builder
	out := &goldmarkOutput{Writer: bufio.NewWriterSize(&html, min(len(d.Source)+64, 4096)), doc: d, opts: opts}
	out.render(d.Root)
	out.footnotes()
	_ = out.Flush() // a strings.Builder does not fail
	return html.String()
}

func (out *goldmarkOutput) render(n ast.Node) {
	_ = goldmarkRenderer().Render(out, out.doc.Source, n) // only the writer could fail
}

func hardenLineBreaks(parent ast.Node) {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		if text, ok := n.(*ast.Text); ok && text.SoftLineBreak() {
			text.SetHardLineBreak(true)
		}
		hardenLineBreaks(n)
	}
}

// ownNodes renders what goldmark does not, or not in this way.
type ownNodes struct{}

func (ownNodes) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	whole := func(write func(*goldmarkOutput, ast.Node)) renderer.NodeRendererFunc {
		return func(w util.BufWriter, _ []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
			if entering {
				write(w.(*goldmarkOutput), n)
			}
			return ast.WalkSkipChildren, nil
		}
	}
	r.Register(ast.KindCodeBlock, whole((*goldmarkOutput).codeBlock))
	r.Register(ast.KindFencedCodeBlock, whole((*goldmarkOutput).codeBlock))
	r.Register(KindMath, whole((*goldmarkOutput).math))
	r.Register(KindFootnoteReference, whole((*goldmarkOutput).footnoteReference))
	r.Register(KindFootnoteDefinition, whole(func(*goldmarkOutput, ast.Node) {}))
}

func (out *goldmarkOutput) codeBlock(n ast.Node) {
	code, language := joinLines(n.Lines(), out.doc.Source), ""
	if fenced, ok := n.(*ast.FencedCodeBlock); ok {
		language = unescape(fenced.Language(out.doc.Source), util.IsPunct)
	}
	switch {
	case out.opts.CodeBlock != nil:
		fmt.Fprintln(out, strings.TrimSuffix(out.opts.CodeBlock(string(code), language), "\n"))
	case language != "":
		fmt.Fprintf(out, "<pre><code class=\"language-%s\">%s</code></pre>\n", util.EscapeHTML([]byte(language)), util.EscapeHTML(code))
	default:
		fmt.Fprintf(out, "<pre><code>%s</code></pre>\n", util.EscapeHTML(code))
	}
}

// gfmReferenceID returns the id of a note's nth reference, counted from one.
func gfmReferenceID(n *note, nth int) string {
	if nth == 1 {
		return "fnref-" + n.label
	}
	return "fnref-" + n.label + "-" + strconv.Itoa(nth)
}

func (out *goldmarkOutput) footnoteReference(node ast.Node) {
	reference := node.(*FootnoteReference)
	n := out.notes.use(out.doc, reference)
	if n == nil {
		html.DefaultWriter.Write(out, reference.Range.of(out.doc.Source))
		return
	}
	fmt.Fprintf(out, `<sup class="footnote-ref"><a href="#fn-%s" id="%s" data-footnote-ref>%d</a></sup>`,
		n.label, gfmReferenceID(n, n.references), n.number)
}

func (out *goldmarkOutput) footnotes() {
	if len(out.notes.used) == 0 {
		return
	}
	fmt.Fprint(out, "<section class=\"footnotes\" data-footnotes>\n<ol>\n")
	// A note may refer to another, which then joins the list.
	for i := 0; i < len(out.notes.used); i++ {
		n := out.notes.used[i]
		fmt.Fprintf(out, "<li id=\"fn-%s\">\n", n.label)
		addBacklinks(n)
		for child := n.FirstChild(); child != nil; child = child.NextSibling() {
			out.render(child)
		}
		fmt.Fprint(out, "</li>\n")
	}
	fmt.Fprint(out, "</ol>\n</section>\n")
}

// addBacklinks ends the note's last paragraph with a link to each reference.
func addBacklinks(n *note) {
	var links []byte
	for nth := 1; nth <= n.references; nth++ {
		links = fmt.Appendf(links, ` <a href="#%s" class="footnote-backref" data-footnote-backref aria-label="Back to content">↩`, gfmReferenceID(n, nth))
		if nth > 1 {
			links = fmt.Appendf(links, "<sup>%d</sup>", nth)
		}
		links = append(links, "</a>"...)
	}
	n.appendHTML(links)
}
