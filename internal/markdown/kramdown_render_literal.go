package markdown

import (
	"bytes"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

func (r *kramdownRenderer) codeBlock(n ast.Node, level int) {
	code := string(joinLines(n.Lines(), r.doc.Source))
	as, language := cutLanguage(r.doc.withAttributesOf(n, nil))
	if fenced, ok := n.(*ast.FencedCodeBlock); ok && fenced.Info != nil {
		language = string(rangeOf(fenced.Info.Segment).of(r.doc.Source))
	}
	r.indent(level)
	if r.opts.CodeBlock != nil {
		r.write(addToFirstTag(strings.TrimSuffix(r.opts.CodeBlock(code, language), "\n"), as), "\n")
		return
	}
	var class attributes
	if language != "" {
		class = attributes{{"class", "language-" + language}}
	}
	r.startTag("pre", nil, as)
	r.startTag("code", nil, class)
	r.write(escapeText(strings.TrimSuffix(code, "\n")), "\n</code></pre>\n")
}

func (r *kramdownRenderer) codeSpan(n *ast.CodeSpan) {
	code := string(codeOf(n, r.doc.Source))
	if r.opts.CodeSpan == nil {
		r.startTag("code", n, nil)
		r.write(escapeText(code), "</code>")
		return
	}
	as, language := cutLanguage(r.doc.withAttributesOf(n, nil))
	r.write(addToFirstTag(r.opts.CodeSpan(code, language), as))
}

// cutLanguage takes the class "language-x" out of code's attributes.
func cutLanguage(as attributes) (rest attributes, language string) {
	class, _ := as.get("class")
	names := strings.Fields(class)
	i := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, "language-") })
	if i < 0 {
		return as, ""
	}
	language = strings.TrimPrefix(names[i], "language-")
	as = as.with("class", strings.Join(slices.Delete(names, i, i+1), " "))
	return slices.DeleteFunc(as, func(a Attribute) bool { return a == Attribute{Key: "class"} }), language
}

// addToFirstTag gives more attributes to the tag that html starts with.
func addToFirstTag(html string, as attributes) string {
	if len(as) == 0 || !strings.HasPrefix(html, "<") {
		return html
	}
	source, lookahead := []byte(html), budgetFor(len(html))
	tag, ok := scanStartTag(source, 0, &lookahead)
	if !ok {
		return html
	}
	return rewriteTag(source[:tag.end], as) + html[tag.end:]
}

// rewriteTag returns a start tag in kramdown's spelling: values in double
// quotes, no markdown attribute, and "/>" only for void elements. It adds extra
// to the attributes, and its class to the tag's.
func rewriteTag(written []byte, extra attributes) string {
	lookahead := budgetFor(len(written))
	tag, ok := scanStartTag(written, 0, &lookahead)
	if !ok {
		return string(written)
	}
	var as attributes
	eachAttribute(written, tag.nameEnd, &lookahead, func(name, value []byte) {
		if string(name) != "markdown" {
			as = as.with(string(name), string(value))
		}
	})
	for _, a := range extra {
		if a.Key == "class" {
			a.Key = addClass
		}
		as = as.with(a.Key, a.Value)
	}
	var out strings.Builder
	out.Write(written[:tag.nameEnd])
	writeAttributes(&out, as)
	switch {
	case tag.isVoid():
		out.WriteString(" />")
	case tag.isSelfClosed:
		out.WriteString("></" + string(written[1:tag.nameEnd]) + ">")
	default:
		out.WriteString(">")
	}
	return out.String()
}

func (r *kramdownRenderer) htmlBlock(n *HTMLBlock, level int) {
	html := r.capture(func() { r.patchedLines(n, level) })
	r.indent(level)
	r.write(addToFirstTag(html, r.doc.withAttributesOf(n, nil)))
	for i, name := range slices.Backward(n.leftOpen) {
		if i == len(n.leftOpen)-1 && !strings.HasSuffix(html, "\n") {
			r.write("\n")
		}
		r.write("</", name, ">")
	}
	r.write("\n")
}

// capture returns what write writes, instead of keeping it.
func (r *kramdownRenderer) capture(write func()) string {
	out, notesAt := r.out, r.notesAt
	r.out = new(strings.Builder)
	write()
	captured := r.out.String()
	r.out, r.notesAt = out, notesAt
	return captured
}

func (r *kramdownRenderer) patchedLines(n *HTMLBlock, level int) {
	patches, done := n.patches, 0
	for i := range n.Lines().Len() {
		l := n.Lines().At(i)
		if l.Start >= done {
			r.out.Write(l.ConcatPadding(nil))
			done = l.Start
		}
		for ; len(patches) > 0 && patches[0].Start <= l.Stop; patches = patches[1:] {
			r.out.Write(r.doc.Source[min(done, patches[0].Start):patches[0].Start])
			r.patch(patches[0], level)
			done = patches[0].End
		}
		if done < l.Stop {
			r.out.Write(r.doc.Source[done:l.Stop])
			done = l.Stop
		}
	}
}

func (r *kramdownRenderer) patch(p patch, level int) {
	switch {
	case p.markdown == nil:
		r.write(p.replacement)
	case p.markdown.HasChildren() && p.markdown.FirstChild().Kind() == ast.KindTextBlock:
		r.spans(p.markdown.FirstChild())
	default:
		r.write("\n")
		r.blocks(p.markdown, level+1)
		r.indent(level)
	}
}

// tex returns the escaped source of a formula, which a script in the page typesets.
func (r *kramdownRenderer) tex(n *Math) string {
	return escapeText(string(bytes.TrimSpace(joinLines(n.Lines(), r.doc.Source))))
}

func (r *kramdownRenderer) mathBlock(n *Math) {
	if r.opts.Math != nil {
		r.write(addToFirstTag(r.opts.Math(r.doc.formula(n)), r.doc.withAttributesOf(n, nil)), "\n")
		return
	}
	if len(r.doc.attributes[n]) == 0 {
		r.write(`\[`, r.tex(n), "\\]\n")
		return
	}
	r.startTag("div", n, nil)
	r.write(`\[`, r.tex(n), "\\]\n</div>\n")
}

func (r *kramdownRenderer) extensionBlock(n *Extension, level int) {
	body := strings.TrimSuffix(string(joinLines(n.Lines(), r.doc.Source)), "\n")
	switch {
	case body == "":
	case n.Name == "comment":
		r.indent(level)
		r.write("<!-- ", body, " -->\n")
	case n.isForHTML():
		r.write(body, "\n")
	}
}

func (r *kramdownRenderer) extensionSpan(n *Extension) {
	body := string(joinLines(n.Lines(), r.doc.Source))
	switch {
	case body == "":
	case n.Name == "comment":
		r.write("<!-- ", body, " -->")
	case n.isForHTML():
		r.write(body)
	}
}

// isForHTML reports whether n is a {::nomarkdown} whose body goes into HTML output.
func (n *Extension) isForHTML() bool {
	formats, _ := attributes(n.Keys).get("type")
	return n.Name == "nomarkdown" && (formats == "" || slices.Contains(strings.Fields(formats), "html"))
}
