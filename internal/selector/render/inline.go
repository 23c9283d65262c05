package render

import (
	"strings"
	"unicode/utf8"

	"bindery/internal/htmlmd"
	"bindery/internal/mdtree"
	"bindery/internal/selector"
)

// line is inline Markdown, with the spans in which it must not be wrapped.
type line struct {
	strings.Builder
	whole []mdtree.Range
}

func (w *writer) inlines(nodes []*mdtree.Node) string {
	var l line
	w.writeInlines(&l, nodes)
	return l.String()
}

func (w *writer) writeInlines(l *line, nodes []*mdtree.Node) {
	between := func(mark string, n *mdtree.Node) {
		l.WriteString(mark)
		w.writeInlines(l, n.Children)
		l.WriteString(mark)
	}
	for _, n := range nodes {
		switch n.Kind {
		case mdtree.Emphasis:
			between("_", n)
		case mdtree.Strong:
			between("**", n)
		case mdtree.Strikethrough:
			between("~~", n)
		case mdtree.InlineCode:
			l.WriteString(htmlmd.CodeSpan(n.Value))
		case mdtree.Link, mdtree.Image:
			start := l.Len()
			l.WriteString(w.link(n))
			l.whole = append(l.whole, mdtree.Range{Start: start, End: l.Len()})
		case mdtree.FootnoteRef:
			l.WriteString("[^" + w.noteLabel(n.Value) + "]")
		case mdtree.SoftBreak, mdtree.HardBreak:
			l.WriteByte('\n')
		default:
			l.WriteString(n.Value)
		}
	}
}

func (w *writer) linkText(n *mdtree.Node) string {
	if n.Kind == mdtree.Image {
		return selector.Text(n.Children)
	}
	return w.inlines(n.Children)
}

func (w *writer) link(n *mdtree.Node) string {
	text, style, to := w.linkText(n), n.Target.Style, destinationOf(n)
	opening := "[" + text + "]"
	if n.Kind == mdtree.Image {
		opening = "!" + opening
	}
	switch {
	case style == mdtree.Bare:
		return text
	case style == mdtree.Auto:
		return "<" + text + ">"
	case w.LinkFormat == Inline || w.LinkFormat == Keep && style == mdtree.Inline:
		return opening + "(" + to.String() + ")"
	}
	label := w.linkLabel(n.Target.Label, to, w.LinkFormat == NeverInline && style == mdtree.Full)
	switch isOwnLabel := selector.LabelKey(label) == selector.LabelKey(text); {
	case style == mdtree.Shortcut && isOwnLabel:
		return opening
	case style == mdtree.Collapsed && isOwnLabel:
		return opening + "[]"
	}
	return opening + "[" + label + "]"
}

// Destination returns the address and title of a link, as they stand in its parentheses.
func Destination(link *mdtree.Node) string { return destinationOf(link).String() }

func (d destination) String() string {
	text := d.URL
	if text == "" || text[0] == '<' || strings.Contains(text, " ") || !htmlmd.HasBalancedParentheses(text) {
		text = "<" + strings.NewReplacer("<", `\<`, ">", `\>`).Replace(text) + ">"
	}
	switch {
	case d.Title == "":
		return text
	case !strings.Contains(d.Title, `"`):
		return text + ` "` + d.Title + `"`
	case !strings.Contains(d.Title, "'"):
		return text + " '" + d.Title + "'"
	case !strings.ContainsAny(d.Title, "()"):
		return text + " (" + d.Title + ")"
	}
	return text + ` "` + strings.ReplaceAll(d.Title, `"`, `\"`) + `"`
}

// wrapped breaks a line at spaces so that it fits a width wherever it can.
func (l *line) wrapped(width int) string {
	text, whole := l.String(), l.whole
	var out strings.Builder
	column, start, gap := 0, 0, 0
	for end := 0; end <= len(text); end++ {
		if len(whole) > 0 && whole[0].Start <= end {
			end, whole = whole[0].End-1, whole[1:]
			continue
		}
		if end < len(text) && text[end] != ' ' && text[end] != '\n' {
			continue
		}
		if word := text[start:end]; word != "" {
			size := utf8.RuneCountInString(word)
			if column > 0 && column+gap+size > width {
				out.WriteByte('\n')
				column, gap = 0, 0
			}
			out.WriteString(strings.Repeat(" ", gap) + word)
			column, gap = column+gap+size, 0
		}
		if start, gap = end+1, gap+1; end < len(text) && text[end] == '\n' {
			out.WriteByte('\n')
			column, gap = 0, 0
		}
	}
	return out.String()
}
