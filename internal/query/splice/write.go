package splice

import (
	"slices"
	"strings"

	"bindery/internal/htmlmd"
	"bindery/internal/mdtree"
	"bindery/internal/textenc"
)

// Markdown returns d as it reads on its own: with "\n" line ends, and without
// the prefixes of the containers that it came from.
func (d *Draft) Markdown() string {
	if d.Origin == nil {
		return d.generate()
	}
	if isIndented(&d.Node) && isIndented(d.Origin.Node) {
		return "    " + indent(strings.TrimSuffix(d.Value, "\n"), "    ")
	}
	return dedent(textenc.UnifyLineEnds(d.inPlace()), d.Origin.prefix())
}

// indent puts prefix before every line but the first.
func indent(text, prefix string) string {
	if prefix == "" {
		return text
	}
	lines := strings.Split(text, "\n")
	for i := 1; i < len(lines); i++ {
		if lines[i] == "" && i < len(lines)-1 {
			lines[i] = strings.TrimRight(prefix, " \t")
		} else {
			lines[i] = prefix + lines[i]
		}
	}
	return strings.Join(lines, "\n")
}

// dedent takes from every line but the first as much of prefix as it has.
func dedent(text, prefix string) string {
	if prefix == "" {
		return text
	}
	lines := strings.Split(text, "\n")
	for i := 1; i < len(lines); i++ {
		for _, c := range []byte(prefix) {
			if c == '>' {
				if quoted, ok := strings.CutPrefix(strings.TrimLeft(lines[i], " "), ">"); ok {
					lines[i] = quoted
				}
			} else if lines[i] != "" && (lines[i][0] == ' ' || lines[i][0] == '\t') {
				lines[i] = lines[i][1:]
			}
		}
	}
	return strings.Join(lines, "\n")
}

// fit makes new text, with "\n" line ends, fit behind a prefix in the file.
func (f *File) fit(text, prefix string) string {
	return strings.ReplaceAll(indent(text, prefix), "\n", f.newline)
}

// fit makes new text fit where p is.
func (p *Place) fit(text string) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	return p.File.fit(text, p.prefix())
}

// inPlace returns the text that takes the place of the origin's range.
func (d *Draft) inPlace() string {
	old := d.Origin
	if d.intact {
		return old.source()
	}
	if d.Kind == old.Kind {
		if text, ok := d.patch(); ok {
			return text
		}
	}
	return old.fit(d.generate())
}

// patch changes the origin's source, unless too little of it would stay.
func (d *Draft) patch() (string, bool) {
	old := d.Origin
	switch d.Kind {
	case mdtree.Text:
		return d.patchText(), true
	case mdtree.Code:
		return d.patchCode()
	case mdtree.Heading:
		return d.patchHeading()
	case mdtree.Link, mdtree.Image, mdtree.Definition:
		return d.patchLink()
	case mdtree.FrontMatter:
		return d.patchFrontMatter()
	}
	if d.Value != old.Value || d.Ordered != old.Ordered || d.Number != old.Number || d.isReshaped() {
		return "", false
	}
	head, body, tail, ok := d.pieces()
	switch d.Kind {
	case mdtree.Item:
		head = withTask(head, old.Task, d.Task)
	case mdtree.Cell:
		body = cellText(body)
	case mdtree.JSXBlock, mdtree.JSXInline:
		head = strings.Replace(head, "<"+old.Info, "<"+d.Info, 1)
		tail = strings.Replace(tail, "</"+old.Info, "</"+d.Info, 1)
	}
	return head + body + tail, ok
}

// pieces returns the source before and after the children, and their new text.
func (d *Draft) pieces() (head, body, tail string, ok bool) {
	old, text := d.Origin, d.Origin.File.Text
	if len(old.Inner) == 0 {
		return old.source(), "", "", len(d.parts) == 0
	}
	head, tail = text[old.Start:old.Inner[0].Start], text[old.Inner[len(old.Inner)-1].End:old.End]
	if isIndented(old.Children[0]) && (len(d.parts) == 0 || d.parts[0].Origin != &old.Inner[0] || !isIndented(&d.parts[0].Node)) {
		head = withoutIndent(head)
	}
	if len(d.parts) == 0 && d.Kind == mdtree.Root {
		return "", "", "", true
	}
	if d.Kind == mdtree.Item && len(d.parts) > 0 {
		// A sublist that has lost the text above it stays on its line, at its indent.
		if first := d.parts[0].Origin; d.parts[0].Kind == mdtree.List && first != nil && first.Parent == old && first.Index > 0 {
			head = strings.TrimRight(head, " \t") + old.File.fit("\n", first.prefix())
		}
	}
	var out strings.Builder
	for i, part := range d.parts {
		stays := part.Origin != nil && part.Origin.Parent == old
		if i > 0 {
			out.WriteString(d.gap(i))
		}
		// The indent of indented code lies before its range, in the gap.
		if stays && isIndented(&part.Node) == isIndented(part.Origin.Node) && (!isIndented(&part.Node) || d.keepsGap(i)) {
			out.WriteString(d.stayingPart(i))
		} else {
			out.WriteString(d.newPart(i))
		}
	}
	return head, out.String(), tail, true
}

func isIndented(n *mdtree.Node) bool { return n.Kind == mdtree.Code && !n.Fenced }

func withoutIndent(before string) string {
	if shorter, ok := strings.CutSuffix(before, "\t"); ok {
		return shorter
	}
	return strings.TrimSuffix(before, "    ")
}

// keepsGap reports whether part i follows what it followed in the source.
func (d *Draft) keepsGap(i int) bool {
	this := d.parts[i].Origin
	if this == nil || this.Parent != d.Origin || i == 0 || this.Index == 0 {
		return i == 0 && this == &d.Origin.Inner[0]
	}
	return d.parts[i-1].Origin == &d.Origin.Inner[this.Index-1]
}

// innerPrefix returns what stands before the later lines of the children.
func (p *Place) innerPrefix() string {
	if p.Kind == mdtree.Root {
		return ""
	}
	return p.Inner[0].prefix()
}

// gap returns what stands between parts i-1 and i.
func (d *Draft) gap(i int) string {
	old := d.Origin
	before := func(index int) string { return old.File.Text[old.Inner[index-1].End:old.Inner[index].Start] }
	switch previous := d.parts[i-1].Kind; {
	case d.Kind == mdtree.Row, d.Kind == mdtree.Table && i == 1:
		return before(i) // a pipe, or the line below the header
	case previous == mdtree.Paragraph && d.parts[i].needsBlankLine():
		if !d.keepsGap(i) {
			return old.File.fit("\n\n", old.innerPrefix())
		}
		gap := before(d.parts[i].Origin.Index)
		if strings.Count(gap, "\n") == 1 {
			gap = strings.TrimRight(gap, " \t") + strings.TrimLeft(gap, " \t")
		}
		return gap
	case d.keepsGap(i) && !(d.Kind == mdtree.Table && d.parts[i].Origin.Index == 1):
		if part := d.parts[i]; isIndented(part.Origin.Node) && !isIndented(&part.Node) {
			return withoutIndent(before(part.Origin.Index))
		}
		return before(d.parts[i].Origin.Index)
	case previous == mdtree.SoftBreak || previous == mdtree.HardBreak:
		if d.parts[i-1].Origin == nil || d.parts[i-1].Origin.Parent != old {
			return ""
		}
		return old.innerPrefix()
	}
	return old.File.fit(d.separator(i), old.innerPrefix())
}

// stayingPart writes a child that was here before. Text that has come to start
// a line must not start a block.
func (d *Draft) stayingPart(i int) string {
	part := d.parts[i]
	if d.Kind == mdtree.Paragraph && part.Kind == mdtree.Text && (i == 0 || isBreak(d.parts[i-1])) && !d.keepsGap(i) {
		return htmlmd.EscapeLineStarts(part.inPlace())
	}
	return part.inPlace()
}

// newPart writes a child that is new here, in the manner of its neighbours.
func (d *Draft) newPart(i int) string {
	old, part := d.Origin, d.parts[i]
	var text string
	switch {
	case part.Kind == mdtree.Item && d.Kind == mdtree.List:
		model := old.Inner[0].source()
		text = part.item(d.marker(i, strings.TrimLeft(model, "0123456789")[:1]))
	case part.Kind == mdtree.Row:
		text = tableLine(part.cellTexts(len(d.Aligns)))
	case part.Kind == mdtree.Text && d.Kind == mdtree.Paragraph && i == 0:
		text = htmlmd.EscapeLineStarts(part.Markdown())
	default:
		text = part.Markdown()
	}
	if !strings.Contains(text, "\n") {
		return text
	}
	return old.File.fit(text, old.innerPrefix())
}

// Nested returns an item's Markdown, indented as deeply as it was in its list.
func (d *Draft) Nested() string {
	margin := ""
	if d.Origin != nil && d.Depth == 0 {
		for _, item := range d.Origin.OuterItems() {
			source := item.source()
			margin += strings.Repeat(" ", len(source)-len(strings.TrimLeft(source, "0123456789"))+len("- "))
		}
	}
	return margin + indent(d.Markdown(), margin)
}

// Standalone returns Markdown that renders as d does in its file: without front
// matter, and with the definitions that it needs. An item may stay nested.
func (d *Draft) Standalone(nested bool) string {
	parts := []*Draft{d}
	if d.Kind == mdtree.Root {
		parts = d.Parts()
	}
	root := &Draft{parts: slices.DeleteFunc(parts, func(part *Draft) bool { return part.Kind == mdtree.FrontMatter })}
	if d.Kind != mdtree.Item {
		root.AddDefinitions()
		return root.generate()
	}
	text := d.Markdown()
	if nested {
		text = d.Nested()
	}
	if definitions := (&Draft{parts: root.missingDefinitions()}).generate(); definitions != "" {
		text += "\n\n" + definitions
	}
	return textenc.EndLine(text)
}
