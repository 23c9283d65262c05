package llms

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
)

const (
	searched           = 4 << 10 // bytes of a page in which its opening is looked for
	longestDescription = 200     // characters
	fewestWords        = 4       // a shorter paragraph may be a label or a badge
)

// opening returns the first sentences of a page's first paragraph of prose. A
// few words will do if nothing longer stands under the same heading.
func opening(text string) string {
	doc := markdown.Parse([]byte(text[:min(len(text), searched)]), markdown.Options{})
	defer doc.Release()
	short := ""
	for n := doc.Root.FirstChild(); n != nil && (short == "" || n.Kind() != ast.KindHeading); n = n.NextSibling() {
		if n.Kind() != ast.KindParagraph || onlyLinks(doc, n) {
			continue
		}
		prose := strings.ToValidUTF8(doc.Text(n), "")
		if len(strings.Fields(prose)) >= fewestWords || strings.ContainsAny(prose, ".。") {
			return shorten(prose)
		}
		if short == "" && !isLabel(n, prose) {
			short = prose
		}
	}
	return shorten(short)
}

// isLabel reports whether a paragraph only names what follows it.
func isLabel(paragraph ast.Node, text string) bool {
	bold, ok := paragraph.FirstChild().(*ast.Emphasis)
	return ok && bold.Level == 2 && paragraph.ChildCount() == 1 || strings.HasSuffix(text, ":")
}

func onlyLinks(doc *markdown.Document, paragraph ast.Node) bool {
	for n := paragraph.FirstChild(); n != nil; n = n.NextSibling() {
		if n.Kind() != ast.KindLink && n.Kind() != ast.KindImage && doc.Text(n) != "" {
			return false
		}
	}
	return true
}

func shorten(prose string) string {
	characters := []rune(prose)
	if len(characters) <= longestDescription {
		return prose
	}
	prose = string(characters[:longestDescription])
	if end := strings.LastIndex(prose, ". "); end > len(prose)/4 {
		return prose[:end+1]
	}
	if end := strings.LastIndexByte(prose, ' '); end > len(prose)/2 {
		prose = strings.TrimRight(prose[:end], ",;:")
	}
	return prose + "…"
}
