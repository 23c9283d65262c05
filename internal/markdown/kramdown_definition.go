package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"
)

// kramdownNoteLabel returns the length of the label in the "[^label]" that s
// starts with, or 0.
func kramdownNoteLabel(s []byte) int {
	if !hasPrefix(s, "[^") || !isWord(byteAt(s, 2)) {
		return 0
	}
	end := skip(s, 2, isName)
	if byteAt(s, end) != ']' {
		return 0
	}
	return end - 2
}

func (c *container) footnoteDefinition(t content) bool {
	length := kramdownNoteLabel(t.text)
	if length == 0 || byteAt(t.text, length+3) != ':' || !c.mayNest() {
		return false
	}
	label := Range{t.start + 2, t.start + 2 + length}
	first := line{Start: label.End + 2, Stop: c.lines[c.next].Stop}
	lines := []line{{Start: c.contentOf(first).start, Stop: first.Stop}}
	end := c.indentedEnd(c.next + 1)
	for i := c.next + 1; i < end; i++ {
		lines = append(lines, c.dedent(c.line(i), tabWidth))
	}
	note := &FootnoteDefinition{Range: Range{t.start, c.content(end - 1).end()}, Label: label}
	put(&c.doc.footnotes, c.doc.noteKey(label), note)
	c.add(note, t.start)
	c.next = end
	inner := c.inside(note, lines)
	inner.parse()
	return true
}

// linkDefinition reads `[label]: url "title"`. The URL may hold spaces, and
// the title may stand on the next line.
func (c *container) linkDefinition(t content) bool {
	colon := bytes.IndexByte(t.text, ']') + 1
	if colon < 3 || byteAt(t.text, colon) != ':' {
		return false
	}
	url, title := t.text[skip(t.text, colon+1, isSpace):], []byte(nil)
	if i := titleStart(url); i >= 0 {
		if url, title = trimRight(url[:i]), unquote(url[i:]); title == nil {
			return false
		}
	}
	if len(url) == 0 {
		return false
	}
	if url[0] == '<' && url[len(url)-1] == '>' {
		url = url[1 : len(url)-1]
	}
	label := t.text[1 : colon-1]
	definition := ast.NewLinkReferenceDefinition(label, url, title)
	definition.Lines().Append(t.extent().segment())
	c.next++
	if below := c.content(c.next); title == nil && unquote(below.text) != nil {
		definition.Title = unquote(below.text)
		definition.Lines().Append(below.extent().segment())
		c.next++
	}
	put(&c.doc.definitions, util.ToLinkReference(label), definition)
	c.add(definition, t.start)
	return true
}

// titleStart returns the index of the first quote after white space, or -1.
func titleStart(s []byte) int {
	for i := 1; i < len(s); i++ {
		if isQuote(s[i]) && isSpace(s[i-1]) {
			return i
		}
	}
	return -1
}

// unquote returns what is between the quotes around s, or nil.
func unquote(s []byte) []byte {
	if len(s) < 3 || !isQuote(s[0]) || s[len(s)-1] != s[0] {
		return nil
	}
	return s[1 : len(s)-1]
}

func (c *container) abbreviation(t content) bool {
	if !hasPrefix(t.text, "*[") {
		return false
	}
	name, title, found := bytes.Cut(t.text[2:], []byte("]:"))
	if !found || len(name) == 0 {
		return false
	}
	n := &Abbreviation{leaf: leaf{Range: t.extent()}, Name: string(name), Title: string(bytes.TrimSpace(title))}
	put(&c.doc.abbreviations, n.Name, n)
	c.add(n, t.start)
	c.next++
	return true
}
