package query

import (
	"strings"
	"unicode"

	"bindery/internal/mdtree"
)

// colour returns Markdown styled for a terminal. Its marks stay, so that it can be copied.
func colour(text string) string {
	c := colourer{text: text}
	c.write(mdtree.Parse(text, mdtree.Options{Math: true}), "")
	return c.out.String()
}

type colourer struct {
	text string
	out  strings.Builder
}

// sgr returns the terminal's code for a kind.
func sgr(kind mdtree.Kind) string {
	switch kind {
	case mdtree.Heading:
		return ";1;35"
	case mdtree.Strong:
		return ";1"
	case mdtree.Emphasis:
		return ";3"
	case mdtree.Strikethrough:
		return ";9"
	case mdtree.Code, mdtree.InlineCode, mdtree.Math, mdtree.InlineMath:
		return ";36"
	case mdtree.Link, mdtree.Image, mdtree.FootnoteRef:
		return ";4;34"
	case mdtree.FrontMatter, mdtree.HTML, mdtree.InlineHTML, mdtree.Rule, mdtree.Definition:
		return faint
	}
	return ""
}

const faint = ";2"

func (c *colourer) write(n *mdtree.Node, style string) {
	style += sgr(n.Kind)
	marks, at := style, n.Start
	if len(n.Children) > 0 && n.Kind != mdtree.Heading {
		marks += faint
	}
	for _, child := range n.Children {
		c.span(at, child.Start, marks)
		c.write(child, style)
		at = child.End
	}
	c.span(at, n.End, marks)
}

// span styles each line on its own, and keeps a file's control codes from the terminal.
func (c *colourer) span(start, end int, style string) {
	for line := range strings.Lines(c.text[start:end]) {
		words, endsLine := strings.CutSuffix(line, "\n")
		words = strings.Map(func(r rune) rune {
			if r != '\t' && unicode.IsControl(r) {
				return unicode.ReplacementChar
			}
			return r
		}, words)
		if style != "" && words != "" {
			words = "\x1b[" + style[1:] + "m" + words + "\x1b[0m"
		}
		if c.out.WriteString(words); endsLine {
			c.out.WriteByte('\n')
		}
	}
}
