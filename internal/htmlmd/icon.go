package htmlmd

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

const (
	checked   = "[x]"
	unchecked = "[ ]"
)

// An icon is a glyph from an icon font, or a drawing.
type icon struct {
	name  string // without the font's prefix, such as "file-pdf"
	label string // what its author says it means
	brand bool
}

func iconOf(n *html.Node) (ic icon, ok bool) {
	switch {
	case n.DataAtom == atom.Svg:
		ic.name = iconName(n)
		for child := range n.ChildNodes() {
			if child.DataAtom == atom.Title {
				ic.label = textOf(child)
			} else if _, symbol, ok := strings.Cut(attr(child, "href"), "#"); ok && child.Data == "use" {
				ic.name = cmp.Or(ic.name, symbol)
			}
		}
	case oneOf(n.Data, "mat-icon", "md-icon", "ion-icon"):
		ic.name = cmp.Or(attr(n, "name"), ligature(n))
	case len(n.Attr) == 0 || !oneOf(n.Data, "i", "span", "em"):
		return ic, false
	case classSuffix(n, "material-icon", "material-symbol") != "":
		ic.name = ligature(n)
	case firstContent(n) != nil:
		return ic, false
	default:
		if ic.name = iconName(n); ic.name == "" {
			return ic, false
		}
	}
	if ic.name = strings.TrimSuffix(ic.name, "-o"); hasClass(n, "glyphicon-check") {
		ic.name = "check-square" // in other fonts, "check" has no box
	}
	ic.label = cmp.Or(firstAttr(n, "aria-label", "title"), ic.label)
	ic.brand = hasClass(n, "fab", "fa-brands")
	return ic, true
}

// ligature returns the name of an icon that a font draws in place of its text.
func ligature(n *html.Node) string { return strings.ReplaceAll(collapse(textOf(n)), "_", "-") }

func iconName(n *html.Node) string {
	for class := range strings.FieldsSeq(attr(n, "class")) {
		font, name, _ := strings.Cut(class, "-")
		if name != "" && !isIconModifier(name) &&
			oneOf(font, "fa", "bi", "glyphicon", "octicon", "mdi", "icon", "ion", "ti", "ri", "la", "feather", "lucide", "bx", "ph") {
			return name
		}
	}
	return ""
}

// isIconModifier reports whether a class sets an icon's look and not its glyph.
func isIconModifier(name string) bool {
	kind, _, _ := strings.Cut(name, "-")
	return oneOf(name, "fw", "li", "ul", "xs", "sm", "lg", "xl", "solid", "regular", "light", "thin",
		"duotone", "sharp", "brands", "spin", "pulse", "border", "inverse") ||
		oneOf(kind, "pull", "flip", "rotate", "stack") ||
		isDigit(name[0]) && oneOf(strings.TrimLeft(name, "0123456789"), "x", "xs", "xl")
}

// box returns the task marker that a check-box icon stands for.
func (ic icon) box() string {
	switch strings.TrimSuffix(ic.name, "-fill") {
	case "check-square", "square-check", "check2-square", "check-box", "checkbox", "checkbox-marked", "checkbox-marked-outline":
		return checked
	case "square", "unchecked", "check-box-outline-blank", "checkbox-blank", "checkbox-blank-outline":
		return unchecked
	}
	return ""
}

// describesLink reports whether the icon is a file type or a brand. Fonts
// without a class for brands are known by the commonest names.
func (ic icon) describesLink() bool {
	kind, _, _ := strings.Cut(ic.name, "-")
	return ic.name != "" && ic.brand || oneOf(kind, "file", "filetype", "github", "gitlab", "bitbucket", "google",
		"dropbox", "youtube", "vimeo", "twitter", "facebook", "linkedin", "instagram", "slack", "discord")
}

func (ic icon) meaning() string { return cmp.Or(ic.label, ic.name) }

func (f *flow) icon(ic icon) {
	if box := ic.box(); box != "" && !f.inHeading {
		f.startTask(box)
	}
	if ic.describesLink() {
		f.push(iconPiece, ic.name)
	} else if ic.name != "" {
		f.gap()
	} else if isDescription := strings.Count(collapse(ic.label), " ") >= 3; isDescription && !f.inLink {
		f.text(" " + ic.label + " ") // all that is left of a diagram
	}
}

// startTask makes the text that follows a task item, if it starts a line.
func (f *flow) startTask(box string) bool {
	if f.last.kind == breakPiece {
		f.endParagraph()
	} else if f.last.text != "" {
		return false
	}
	f.box = box
	return true
}

// hiddenMeaning returns what stands in for the text of an element that shows
// none: its words for screen readers, or else the meaning of its icon.
func (c *converter) hiddenMeaning(n *html.Node) string {
	var fromIcon string
	for d := range n.Descendants() {
		if d.Type != html.ElementNode || c.Drop.Match(d) {
			continue
		}
		if isScreenReaderText(d) && !isBlank(textOf(d)) {
			return textOf(d)
		}
		if ic, ok := iconOf(d); ok {
			fromIcon = cmp.Or(fromIcon, ic.meaning())
		}
	}
	return fromIcon
}

func firstIcon(pieces []piece) string {
	if i := slices.IndexFunc(pieces, func(p piece) bool { return p.kind == iconPiece }); i >= 0 {
		return pieces[i].text
	}
	return ""
}

// placeIcons writes each icon that is beside a link after that link, and makes
// gaps of the others. If titled is set, such a link at the start is bold.
func placeIcons(pieces []piece, titled bool) []piece {
	if firstIcon(pieces) == "" {
		return pieces
	}
	out := make([]piece, 0, len(pieces)+4)
	waiting, contents, afterLink := "", 0, false
	place := func(name string) {
		for !out[len(out)-1].isContent() {
			out = out[:len(out)-1]
		}
		if titled && contents == 1 {
			out[len(out)-1].style |= bold
		}
		out = append(out, piece{spacePiece, 0, " "}, piece{markupPiece, 0, "[" + escapeLabel(name) + "]"}, piece{gapPiece, 0, " "})
		afterLink = false
	}
	for _, p := range pieces {
		switch {
		case p.kind == iconPiece && afterLink:
			place(p.text)
		case p.kind == iconPiece:
			out, waiting = append(out, piece{gapPiece, p.style, " "}), p.text
		case p.isContent() || p.kind == breakPiece:
			out, afterLink = append(out, p), p.kind == linkPiece
			contents++
			if afterLink && waiting != "" {
				place(waiting)
			}
			waiting = ""
		default:
			out = append(out, p)
		}
	}
	return out
}

// StandsForWord reports whether an icon between two texts would leave a hole:
// it is all that a parenthesis or a cell of a pipe table holds, or it ends a
// phrase, as in "(which looks like X)".
func StandsForWord(before, after string, inTable bool) bool {
	left, right := strings.TrimRight(before, " \t"), strings.TrimLeft(after, " \t")
	startsLine, endsLine := left == "" || strings.HasSuffix(left, "\n"), right == "" || right[0] == '\n'
	if inTable && (startsLine || strings.HasSuffix(left, "|")) && (endsLine || right[0] == '|') {
		return true
	}
	if endsLine || startsLine {
		return false
	}
	previous, _ := utf8.DecodeLastRuneInString(left)
	return previous == '(' && right[0] == ')' ||
		unicode.IsLetter(previous) && left != before && right == after && strings.IndexByte(").,", right[0]) >= 0
}

// IconMeaning returns, as Markdown, the label or else the name of the icon with
// this start tag and content, or "" if the element is no icon.
func IconMeaning(openTag, inner string, opts Options) string {
	if n := spanElement(openTag, inner); n != nil && !opts.Drop.Match(n) {
		if ic, ok := iconOf(n); ok {
			return EscapePipes(escapeLabel(ic.meaning()))
		}
	}
	return ""
}

// textBeside returns the text of a neighbouring node, if it is text.
func textBeside(n *html.Node) string {
	if n == nil || n.Type != html.TextNode {
		return ""
	}
	return n.Data
}
