package htmlmd

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
)

// A piece is a part of a paragraph.
type piece struct {
	kind  pieceKind
	style style
	text  string
}

type pieceKind uint8

const (
	textPiece     pieceKind = iota // plain text, still to be escaped
	markupPiece                    // finished Markdown
	linkPiece                      // a finished link
	verbatimPiece                  // the author's Markdown
	spacePiece
	gapPiece // a space, unless punctuation follows
	breakPiece
	iconPiece // a file-type or brand icon, which stays only beside a link
)

func (p piece) isContent() bool { return p.kind < spacePiece }

func (f *flow) push(kind pieceKind, text string) {
	p := piece{kind, f.style, text}
	f.pieces = append(f.pieces, p)
	if p.isContent() || kind == breakPiece {
		f.last = p
	}
}

func (f *flow) space() { f.push(spacePiece, " ") }

func (f *flow) gap() { f.push(gapPiece, " ") }

func (f *flow) text(s string) { f.padded(textPiece, s, collapse(s)) }

func (f *flow) verbatim(s string) { f.padded(verbatimPiece, s, strings.TrimSpace(s)) }

// padded adds core, which is source without the white space around it, and
// keeps that space as pieces of its own, where emphasis can leave it out.
func (f *flow) padded(kind pieceKind, source, core string) {
	if source == "" {
		return
	}
	if unicode.IsSpace(firstRune(source)) {
		f.space()
	}
	if core != "" {
		f.push(kind, core)
		if unicode.IsSpace(lastRune(source)) {
			f.space()
		}
	}
}

// collapse trims s and makes each run of white space one space.
func collapse(s string) string {
	s = strings.TrimSpace(s)
	if !strings.Contains(s, "  ") && !strings.ContainsFunc(s, func(r rune) bool { return r != ' ' && unicode.IsSpace(r) }) {
		return s
	}
	return strings.Join(strings.Fields(s), " ")
}

// lineBreak ends the line; a second one in a row ends the paragraph.
func (f *flow) lineBreak() {
	switch {
	case f.inLine, f.inHeading:
		f.space()
	case f.last.kind == breakPiece:
		f.endParagraph()
	case f.inCell:
		f.push(breakPiece, "<br>")
	default:
		f.push(breakPiece, "  \n")
	}
}

// endParagraph turns the open paragraph into a block, if it has content.
func (f *flow) endParagraph() {
	pieces := f.pieces
	f.pieces, f.last = f.pieces[:0], piece{}
	if !slices.ContainsFunc(pieces, piece.isContent) {
		return
	}
	text := f.render(pieces)
	if !f.inCell && !(f.inHeading && len(f.blocks) == 0) && !slices.ContainsFunc(pieces, func(p piece) bool { return p.kind == verbatimPiece }) {
		text = EscapeLineStarts(text)
	}
	b := block{kind: paragraph, text: text}
	if f.box != "" {
		b = block{kind: impliedItem, marker: bullet, text: f.box + " " + text}
		f.box = ""
	}
	f.blocks = append(f.blocks, b)
}

// render returns the Markdown of pieces, which it uses up.
func (f *flow) render(pieces []piece) string {
	pieces = tidy(placeIcons(pieces, f.inItem && len(f.blocks) == 0 && f.implied&bold == 0))
	return emphasize(pieces, f.escaperFor(pieces), ' ', ' ')
}

// tidy leaves at most one space or break between contents, and none at the ends.
func tidy(pieces []piece) []piece {
	out := pieces[:0]
	var between piece
	for _, p := range pieces {
		if !p.isContent() {
			if between.text == "" || between.kind == gapPiece || p.kind == breakPiece {
				between = p
			}
			continue
		}
		if len(out) > 0 && between.text != "" && (between.kind != gapPiece || !clings(out[len(out)-1].text, p.text)) {
			out = append(out, between)
		}
		out, between = append(out, p), piece{}
	}
	return out
}

// clings reports whether punctuation joins two texts without a space.
func clings(before, after string) bool {
	return strings.ContainsRune("(“", lastRune(before)) || strings.ContainsRune(".,:;?)”", firstRune(after))
}

// lineFlow returns an empty flow for content that must fit one line, and
// around which the emphasis of f will be written.
func (f *flow) lineFlow() *flow {
	line := f.nested()
	line.inLine, line.inItem = true, false
	line.style, line.implied = 0, f.implied|f.style
	return line
}

// label returns the content of n as one line, all in the style s, and the
// check box that it starts with.
func (f *flow) label(n *html.Node, s style) (text, box string) {
	line := f.lineFlow()
	line.style, line.implied = s, 0
	line.children(n)
	return line.render(line.pieces), line.box
}

// subOrSup keeps the tags, for which Markdown has no sign.
func (f *flow) subOrSup(n *html.Node) {
	if first := firstContent(n); first != nil && footnoteLabel(attr(first, "href"), "#") != "" {
		f.children(n)
		return
	}
	line := f.lineFlow()
	line.children(n)
	if text := line.render(line.pieces); text != "" {
		f.push(markupPiece, "<"+n.Data+">"+text+"</"+n.Data+">")
	}
}

// abbreviation spells an abbreviation out the first time that it is used.
func (f *flow) abbreviation(n *html.Node) {
	f.children(n)
	title := attr(n, "title")
	if title == "" || f.explained[title] {
		return
	}
	if f.explained == nil {
		f.explained = map[string]bool{}
	}
	f.explained[title] = true
	f.text(" (" + title + ")")
}

func (f *flow) rubyText(n *html.Node) {
	f.text("(")
	f.children(n)
	f.text(")")
}
