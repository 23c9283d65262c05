package htmlmd

import (
	"cmp"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

func (f *flow) codeBlock(n *html.Node) {
	code := strings.TrimLeft(strings.TrimRight(f.shownText(n), " \t\n"), "\n")
	if code == "" {
		return
	}
	fence := strings.Repeat("`", max(3, longestBackticks(code)+1))
	f.add(block{kind: fenced, text: fence + f.language(n) + "\n" + code + "\n" + fence})
}

func (f *flow) inlineCode(n *html.Node) {
	if !f.inLine && f.find(n, func(d *html.Node) bool { return d.DataAtom == atom.Pre }) != nil {
		f.codeBlock(n)
		return
	}
	code := f.shownText(n)
	span := CodeSpan(collapse(code))
	link := f.find(n, func(d *html.Node) bool { return d.DataAtom == atom.A && isAddress(attr(d, "href")) })
	if link != nil && span != "" && !f.inLink {
		f.padded(linkPiece, code, "["+span+"]("+destination(attr(link, "href"))+")")
		return
	}
	f.padded(markupPiece, code, span)
}

// CodeSpan returns code between as many backticks as it needs.
func CodeSpan(code string) string {
	if code == "" {
		return ""
	}
	if code[0] == '`' || code[len(code)-1] == '`' {
		code = " " + code + " "
	}
	ticks := strings.Repeat("`", longestBackticks(code)+1)
	return ticks + code + ticks
}

func longestBackticks(s string) int {
	longest := 0
	for i := indexFrom(s, 0, "`"); i < len(s); i = indexFrom(s, i, "`") {
		run := runLength(s[i:], '`')
		longest, i = max(longest, run), i+run
	}
	return longest
}

// shownText returns the text that n shows, with its white space and lines.
func (c *converter) shownText(n *html.Node) string {
	var b strings.Builder
	c.writeShownText(&b, n)
	return b.String()
}

func (c *converter) writeShownText(b *strings.Builder, n *html.Node) {
	for child := range n.ChildNodes() {
		switch {
		case child.Type == html.TextNode:
			b.WriteString(child.Data)
		case child.Type != html.ElementNode || c.omitted(child) || oneOf(child.Data, "script", "svg"):
		case child.DataAtom == atom.Br:
			b.WriteByte('\n')
		default:
			c.writeShownText(b, child)
			if isBlock(child) && !strings.HasSuffix(b.String(), "\n") {
				b.WriteByte('\n')
			}
		}
	}
}

// isLineNumbers reports whether a highlighter made n to number lines of code.
func isLineNumbers(n *html.Node) bool {
	return hasClass(n, "lineno", "linenos", "rouge-gutter", "gutter", "line-numbers-rows", "lnt", "ln") &&
		strings.Trim(textOf(n), "0123456789 \t\n") == ""
}

// wrapperDepth is how far above a <pre> a highlighter may name the language.
const wrapperDepth = 7

func (c *converter) language(pre *html.Node) string {
	name := ""
	if code := c.find(pre, func(d *html.Node) bool { return d.DataAtom == atom.Code }); code != nil {
		name = cmp.Or(languageOf(code), attr(code, "lang"))
	}
	name = cmp.Or(name, attr(pre, "lang"))
	for n, depth := pre, 0; name == "" && n != nil && depth <= wrapperDepth; n, depth = n.Parent, depth+1 {
		if n != pre && !strings.Contains(attr(n, "class"), "highlight") && !oneOf(n.Data, "td", "tr", "tbody", "code") && depth > 1 {
			break
		}
		name = languageOf(n)
	}
	if oneOf(name, "plaintext", "none", "default") || strings.ContainsAny(name, "` \t\n") {
		return ""
	}
	return name
}

func languageOf(n *html.Node) string {
	if hasClass(n, "mermaid") {
		return "mermaid"
	}
	if _, brush, ok := strings.Cut(attr(n, "class"), "brush:"); ok {
		name, _, _ := strings.Cut(strings.Replace(strings.TrimSpace(brush), ";", " ", 1), " ")
		return name
	}
	return cmp.Or(firstAttr(n, "data-lang", "data-language"), classSuffix(n, "language-", "lang-", "highlight-source-", "highlight-"))
}
