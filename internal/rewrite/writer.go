package rewrite

import (
	"bytes"
	"strings"
	"sync"
)

// String returns the Markdown, without blank lines at either end.
func (d *Draft) String() string { return write(d.pieces) }

// Under returns a heading's line, followed by the Markdown if there is any.
func (d *Draft) Under(heading string) string { return writeAfter(heading+"\n\n", d.pieces) }

func write(pieces []piece) string { return writeAfter("", pieces) }

var buffers = sync.Pool{New: func() any { return new([]byte) }}

func writeAfter(start string, pieces []piece) string {
	buffer := buffers.Get().(*[]byte)
	defer buffers.Put(buffer)
	w := writer{out: append((*buffer)[:0], start...), lineStart: len(start), afterBlank: true}
	for _, p := range pieces {
		w.piece(p)
	}
	if !w.inCode {
		w.out = bytes.TrimRight(w.out, " \t\n")
	}
	*buffer = w.out
	return string(w.out)
}

// writer joins pieces and keeps one blank line of each run outside code.
type writer struct {
	out        []byte
	lineStart  int
	inCode     bool   // the current line holds verbatim text
	afterBlank bool   // the line above is blank, or there is none
	blank      string // that line: empty, or the marks of a quote
	heading    *Heading
}

func (w *writer) piece(p piece) {
	switch {
	case p.kind == headingStart:
		w.openHeading(p)
	case p.kind == headingEnd:
		w.closeHeading(p)
	case w.heading != nil && w.heading.Redundant && !w.heading.HasLinks:
	case p.kind == destination:
		w.out = append(w.out, p.link.written()...)
	case p.kind == footnoteLabel && p.footnote.defined:
		w.out = append(w.out, p.footnote.Label...)
	case w.heading != nil:
		w.headingText(p.text)
	case p.kind == verbatim:
		w.out = append(w.out, p.text...)
		w.inCode = true
	default:
		w.prose(p.text)
	}
}

func (w *writer) prose(text string) {
	for {
		line, rest, ended := strings.Cut(text, "\n")
		w.out = append(w.out, line...)
		if !ended {
			return
		}
		w.endLine()
		text = rest
	}
}

func (w *writer) endLine() {
	line := w.out[w.lineStart:]
	isBlank := !w.inCode && len(bytes.TrimLeft(line, " \t>")) == 0
	if isBlank {
		line = bytes.TrimRight(line, " \t")
		if w.afterBlank && w.blank == string(line) {
			w.out = w.out[:w.lineStart]
			return
		}
		w.out, w.blank = w.out[:w.lineStart+len(line)], string(line)
	}
	w.out = append(w.out, '\n')
	w.lineStart, w.inCode, w.afterBlank = len(w.out), false, isBlank
}

func (w *writer) openHeading(p piece) {
	h := p.heading
	w.heading = h
	if h.isMarked() {
		w.out = append(w.out, "###### "[MaxLevel-h.Level:]...)
		return
	}
	w.prose(p.text)
	if !h.Redundant && !h.isBold {
		w.out = append(w.out, "**"...)
	}
}

// headingText keeps a heading on one line, and the marks around it valid.
func (w *writer) headingText(text string) {
	for _, c := range []byte(text) {
		if c == '\n' {
			c = ' '
		}
		w.out = append(w.out, c)
	}
}

func (w *writer) closeHeading(p piece) {
	h := p.heading
	w.heading = nil
	w.out = w.out[:w.lineStart+len(bytes.TrimRight(w.out[w.lineStart:], " \t"))]
	if h.isMarked() {
		return
	}
	if !h.Redundant && !h.isBold {
		w.out = append(w.out, "**"...)
	}
	w.prose(p.text)
}

// isMarked reports whether the heading is written with #.
func (h *Heading) isMarked() bool { return !h.Redundant && h.Level <= MaxLevel }

// isAllBold reports whether inline Markdown is one bold span.
func isAllBold(text string) bool {
	for _, mark := range []string{"**", "__"} {
		if len(text) > 4 && strings.HasPrefix(text, mark) && strings.HasSuffix(text, mark) && strings.Count(text, mark) == 2 {
			return true
		}
	}
	return false
}
