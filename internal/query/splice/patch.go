package splice

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/aymanbagabas/go-udiff"

	"bindery/internal/htmlmd"
	"bindery/internal/markdown"
	"bindery/internal/mdtree"
	"bindery/internal/textenc"
)

// patchText changes only the characters that differ, so that the others keep
// the escapes and entities that they were written with.
func (d *Draft) patchText() string {
	old := d.Origin
	source := old.source()
	offsets, isExact := sourceOffsets(source, old.Value)
	text := Escape(d.Value)
	if isExact {
		var out strings.Builder
		at, shift := 0, 0
		for _, edit := range udiff.Strings(old.Value, d.Value) {
			out.WriteString(source[at:offsets[edit.Start]])
			out.WriteString(escapeSpan(d.Value, edit.Start+shift, edit.Start+shift+len(edit.New)))
			at, shift = offsets[edit.End], shift+len(edit.New)-(edit.End-edit.Start)
		}
		if patched := out.String() + source[at:]; markdown.Unescape(patched) == d.Value {
			text = patched
		}
	}
	startsLine := old.Index == 0 || old.Parent.Children[old.Index-1].Kind == mdtree.SoftBreak
	if startsLine && old.Parent.Kind == mdtree.Paragraph && htmlmd.EscapeLineStarts(source) == source {
		text = htmlmd.EscapeLineStarts(text)
	}
	return old.fit(text)
}

// sourceOffsets returns, for each offset in value, the one in its source.
func sourceOffsets(source, value string) (offsets []int, isExact bool) {
	const longestEntity = 33
	for at := 0; at < len(source); {
		_, size := utf8.DecodeRuneInString(source[at:])
		unit, longer := source[at:at+size], ""
		if ahead := source[at:min(at+longestEntity, len(source))]; unit == `\` && len(ahead) > 1 {
			longer = ahead[:2]
		} else if unit == "&" {
			longer = ahead[:strings.IndexByte(ahead, ';')+1]
		}
		if meaning := markdown.Unescape(longer); meaning != longer && utf8.RuneCountInString(meaning) <= 2 {
			unit, size = meaning, len(longer)
		}
		for range len(unit) {
			offsets = append(offsets, at)
		}
		at += size
	}
	return append(offsets, len(source)), len(offsets) == len(value)
}

func (d *Draft) patchCode() (string, bool) {
	old := d.Origin
	source := old.source()
	switch {
	case !old.Fenced && !d.Fenced:
		if d.Value == old.Value {
			return source, true
		}
		return old.File.fit(strings.TrimSuffix(d.Value, "\n"), old.prefix()+"    "), true
	case !old.Fenced:
		return "", false
	case d.Value != old.Value:
		fence := source[:len(source)-len(strings.TrimLeft(source, source[:1]))]
		return old.fit(d.fencedCode(fence)), true
	}
	start := len(source) - len(strings.TrimLeft(source, source[:1]))
	if old.Info != "" {
		start += max(strings.Index(source[start:], old.Info), 0)
	}
	return source[:start] + d.Info + source[start+len(old.Info):], true
}

func (d *Draft) patchHeading() (string, bool) {
	old := d.Origin
	head, body, tail, ok := d.pieces()
	if !ok || d.ID != old.ID {
		return "", false
	}
	if marks := strings.Repeat("#", old.Level); strings.HasPrefix(head, marks) {
		newMarks := strings.Repeat("#", d.Level)
		if strings.TrimSpace(tail) == marks {
			tail = strings.Replace(tail, marks, newMarks, 1)
		}
		return newMarks + head[len(marks):] + body + tail, true
	}
	if d.Level > 2 || len(d.parts) == 0 {
		return "", false
	}
	above := strings.TrimRight(tail, "=-")
	return head + body + above + strings.Repeat("=-"[d.Level-1:d.Level], len(tail)-len(above)), true
}

// patchLink serves links, images and definitions.
func (d *Draft) patchLink() (string, bool) {
	old, text := d.Origin, d.Origin.File.Text
	was, now := old.Target, d.Target
	if was.Style != now.Style || was.Label != now.Label || was.Style == mdtree.Auto {
		return "", false
	}
	head, body, tail, ok := d.pieces()
	if len(old.Inner) == 0 {
		opening := strings.IndexByte(head, '[') + 1
		head, body, tail, ok = head[:opening], old.fit(d.inlines()), head[opening:], true
	}
	if was.Style != mdtree.Inline {
		if was.Style != mdtree.Full && head+body+tail != old.source() {
			tail = strings.TrimSuffix(tail, "[]") + "[" + was.Label + "]" // the text is no longer the label
		}
		return head + body + tail, ok && was.URL == now.URL && was.Title == now.Title || d.followsDefinition
	}
	tailStart := old.End - len(tail)
	if was.Written.Start < tailStart || was.Written.End > old.End {
		return "", false
	}
	before, address, after := text[tailStart:was.Written.Start], text[was.Written.Start:was.Written.End], text[was.Written.End:old.End]
	if address == "" && (was.URL != now.URL || was.Title != now.Title) {
		return "", false
	}
	isBracketed := strings.HasSuffix(before, "<")
	if was.URL != now.URL {
		address = destination(now.URL, isBracketed)
	}
	if address == "" && !isBracketed && (d.Kind == mdtree.Definition || now.Title != "") {
		address = "<>" // or the title would be taken for the address
	}
	if was.Title != now.Title {
		after = old.fit(title(now.Title))
		if isBracketed {
			after = ">" + after
		}
		if d.Kind != mdtree.Definition {
			after += ")"
		}
	}
	return head + body + before + address + after, ok
}

func (d *Draft) patchFrontMatter() (string, bool) {
	old := d.Origin
	source := old.source()
	opening, closing := source[:strings.IndexByte(source, '\n')+1], source[strings.LastIndexByte(source, '\n')+1:]
	if d.Value == old.Value {
		return source, true
	}
	return opening + old.fit(textenc.EndLine(d.Value)) + closing, d.Info == old.Info
}

// withTask changes the check box that ends the start of an item.
func withTask(head string, was, now mdtree.Task) string {
	if was == now {
		return head
	}
	if box := strings.LastIndexByte(head, '['); was != mdtree.NoTask && box >= 0 {
		head = head[:box]
	}
	if head == strings.TrimRight(head, " \t") {
		head += " "
	}
	return head + checkBox(now)
}

// isReshaped reports whether a table or a row needs other pipes than it has.
func (d *Draft) isReshaped() bool {
	old := d.Origin
	switch d.Kind {
	case mdtree.Row:
		last := old.Inner[len(old.Inner)-1]
		return len(d.parts) != len(old.Inner) || last.Start == old.End && slices.ContainsFunc(d.parts, func(cell *Draft) bool {
			return !cell.intact && (cell.Origin == nil || cell.Origin.Start == old.End)
		})
	case mdtree.Table:
		return len(d.parts) == 0 || (len(d.parts) == 1) != (len(old.Inner) == 1) || !slices.Equal(d.Aligns, old.Aligns) || len(d.parts[0].Parts()) != len(old.Aligns)
	}
	return false
}
