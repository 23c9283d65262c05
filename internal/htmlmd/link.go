package htmlmd

import (
	"cmp"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// isAddress reports whether href leads anywhere.
func isAddress(href string) bool {
	return !oneOf(href, "", "#", "#!", "about:blank") && !hasPrefixFold(href, "javascript:")
}

func (f *flow) link(n *html.Node) {
	href := attr(n, "href")
	toggles := strings.HasPrefix(href, "#") && firstAttr(n, "data-toggle", "data-bs-toggle") != ""
	switch label := footnoteLabel(href, "#"); {
	case label != "":
		f.push(markupPiece, "[^"+label+"]")
	case strings.HasPrefix(href, "#") && f.isPermalink(n):
	case f.inLink || toggles:
		f.children(n)
	case !isAddress(href):
		f.placeholderLink(n)
	case f.inLine || !f.linkedCard(n, href):
		f.inlineLink(n, href)
	}
}

// isPermalink reports whether an in-page link shows no more than a sign.
func (f *flow) isPermalink(n *html.Node) bool {
	if f.find(n, func(d *html.Node) bool { return d.DataAtom == atom.Img }) != nil {
		return false
	}
	return strings.Trim(f.shownText(n), "#¶§🔗 \t\n\u00a0\u200b") == ""
}

// placeholderLink writes a link that has no address yet as text, which still
// attracts an icon beside it.
func (f *flow) placeholderLink(n *html.Node) {
	start := len(f.pieces)
	f.children(n)
	if len(f.pieces) == start+1 && f.pieces[start].kind == textPiece {
		p := &f.pieces[start]
		p.kind, p.text = linkPiece, string(escaper{tildes: true}.append(nil, p.text))
	}
}

func (f *flow) inlineLink(n *html.Node, href string) {
	line := f.lineFlow()
	line.inLink = true
	line.children(n)
	pieces := line.pieces
	spaceBefore := len(pieces) > 0 && pieces[0].kind == spacePiece
	spaceAfter := len(pieces) > 0 && pieces[len(pieces)-1].kind == spacePiece
	icon := firstIcon(pieces)
	label := line.render(pieces)
	if label == "" {
		label, icon = escapeLabel(cmp.Or(firstAttr(n, "aria-label", "title"), f.hiddenMeaning(n), href)), ""
	}

	if line.box != "" {
		f.startTask(line.box)
	}
	if last := len(f.pieces) - 1; spaceBefore || last >= 0 && f.pieces[last].kind == linkPiece {
		f.space()
	}
	listed := !f.inLine && !f.inItem && hasClass(n, "list-group-item")
	target := f
	if listed {
		target = f.itemFlow()
	}
	target.push(linkPiece, "["+label+"]("+destination(href)+")")
	if icon != "" {
		target.push(iconPiece, icon)
	}
	if listed {
		f.addItem(bullet, target.finish())
	} else if spaceAfter {
		f.space()
	}
}

func escapeLabel(text string) string {
	return string(escaper{brackets: true, tildes: strings.Count(text, "~") > 1}.append(nil, collapse(text)))
}

// linkedCard writes a link that wraps a title and a text as a list item, and
// reports whether n is one.
func (f *flow) linkedCard(n *html.Node, href string) bool {
	title := f.cardTitle(n)
	if title == nil {
		return false
	}
	line := f.lineFlow()
	line.inLink, line.implied = true, bold
	line.node(title)
	label := line.render(line.pieces)
	f.markMoved(title)
	if label == "" {
		return false
	}
	inner := f.itemFlow()
	inner.inLink, inner.inItem = true, false
	inner.children(n)
	content := inner.finish()
	link := "[" + label + "](" + destination(href) + ")"
	if level := headingLevel(title); level > 0 && len(content) == 0 && !f.inItem && !isBlock(n) {
		f.add(block{kind: heading, marker: "######"[:level] + " ", text: f.headingLine(title, link)})
		return true
	}
	f.addLabelled("**"+link+"**", runTogether(content))
	return true
}

// cardTitle returns the element that is the title of a linked card, or nil.
func (f *flow) cardTitle(n *html.Node) *html.Node {
	hasText := func(d *html.Node) bool { return !isBlank(f.shownText(d)) }
	if title := f.find(n, func(d *html.Node) bool { return headingLevel(d) > 0 && hasText(d) }); title != nil {
		return title
	}
	stacked := isBlock(n) || f.find(n, isBlock) != nil
	if !stacked && (isWords(n.PrevSibling) || isWords(n.NextSibling)) {
		return nil // part of a sentence
	}
	title := f.find(n, func(d *html.Node) bool {
		named := strings.HasSuffix(attr(d, "class"), "title") || hasClass(d, "title", "card-title")
		endsLine := stacked || d.NextSibling != nil && d.NextSibling.DataAtom == atom.Br
		leads := endsLine && styleOf(d)&bold != 0 && previousContent(d) == nil
		return (named || leads || isBlock(d) && f.find(d, isBlock) == nil) && hasText(d)
	})
	if title == nil || collapse(f.shownText(title)) == collapse(f.shownText(n)) {
		return nil
	}
	return title
}

// runTogether makes one paragraph of the leading paragraphs in blocks.
func runTogether(blocks []block) []block {
	var texts []string
	for len(blocks) > 0 && (blocks[0].kind == paragraph || blocks[0].kind == heading) {
		texts, blocks = append(texts, blocks[0].text), blocks[1:]
	}
	if texts == nil {
		return blocks
	}
	return append([]block{{text: strings.Join(texts, " ")}}, blocks...)
}
