// Package chunk cuts GitHub Markdown into pieces that keep within a number of
// tokens. Nothing is lost: code keeps its fence and a table its header, and
// footnotes go with the text that refers to them.
package chunk

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
	"bindery/internal/tokens"
)

// Block is a top-level block of Markdown, or a piece of one.
type Block struct {
	Text    string
	Path    []Heading // those that it stands under; a heading stands under itself
	Heading bool      // it is the last of Path

	notes  []note // the footnotes that go wherever it goes
	tokens int    // with its notes and the blank lines after; set by Fit
}

// Heading is a heading that is not inside a quote or a list.
type Heading struct {
	Level int
	Text  string // plain
	Index int    // among all the headings of its text, those in quotes and lists too
}

// note is a footnote's definition.
type note struct{ mark, text string }

// Blocks reads a text that stands under the headings of path.
func Blocks(text string, path []Heading) []Block {
	doc := parse(text)
	var blocks []Block
	var notes []note
	headings := 0
	for _, s := range children(doc, doc.Root) {
		b := Block{Text: s.text}
		switch n := s.node.(type) {
		case *ast.Heading:
			path = Under(path, Heading{Level: n.Level, Text: doc.Text(n), Index: headings})
			b.Heading = true
		case *markdown.FootnoteDefinition:
			notes = append(notes, note{mark: "[^" + text[n.Label.Start:n.Label.End] + "]", text: s.text})
		}
		headings += countHeadings(s.node)
		b.Path = path
		blocks = append(blocks, b)
	}
	return attach(blocks, notes)
}

// Under returns the path of a heading that follows the last one of path.
func Under(path []Heading, h Heading) []Heading {
	for len(path) > 0 && path[len(path)-1].Level >= h.Level {
		path = path[:len(path)-1]
	}
	return append(slices.Clip(path), h)
}

func countHeadings(n ast.Node) (count int) {
	if n.Kind() == ast.KindHeading {
		return 1
	}
	for c := n.FirstChild(); c != nil && c.Type() == ast.TypeBlock; c = c.NextSibling() {
		count += countHeadings(c)
	}
	return count
}

// attach moves footnotes to the blocks that refer to them. The rest stay.
func attach(blocks []Block, notes []note) []Block {
	if len(notes) == 0 {
		return blocks
	}
	index, isNote, moved := indexNotes(notes), map[string]bool{}, map[string]bool{}
	for _, n := range notes {
		isNote[n.text] = true
	}
	for i, b := range blocks {
		if !isNote[b.Text] {
			blocks[i].notes = index.referredTo(b.Text)
		}
		for _, n := range blocks[i].notes {
			moved[n.text] = true
		}
	}
	return slices.DeleteFunc(blocks, func(b Block) bool { return moved[b.Text] })
}

// noteIndex finds notes by their marks.
type noteIndex struct {
	notes   []note
	byMark  map[string][]int
	longest int // mark
}

func indexNotes(notes []note) noteIndex {
	x := noteIndex{notes: notes, byMark: map[string][]int{}}
	for i, n := range notes {
		if !slices.ContainsFunc(x.byMark[n.mark], func(j int) bool { return notes[j] == n }) {
			x.byMark[n.mark], x.longest = append(x.byMark[n.mark], i), max(x.longest, len(n.mark))
		}
	}
	return x
}

// referredTo returns the notes that text refers to, directly or through others.
func (x noteIndex) referredTo(text string) (found []note) {
	if len(x.notes) == 0 {
		return nil
	}
	seen := map[string]bool{}
	for texts := []string{text}; len(texts) > 0; texts = texts[1:] {
		var referred []int
		for _, rest, ok := strings.Cut(texts[0], "[^"); ok; _, rest, ok = strings.Cut(rest, "[^") {
			label, _, isClosed := strings.Cut(rest[:min(len(rest), x.longest)], "]")
			if mark := "[^" + label + "]"; isClosed && !seen[mark] {
				seen[mark], referred = true, append(referred, x.byMark[mark]...)
			}
		}
		slices.Sort(referred)
		for _, i := range referred {
			found, texts = append(found, x.notes[i]), append(texts, x.notes[i].text)
		}
	}
	return found
}

// Join returns the Markdown of blocks and then their footnotes, without a
// final newline.
func Join(blocks []Block) string {
	var texts, notes []string
	seen := map[note]bool{}
	for _, b := range blocks {
		texts = append(texts, b.Text)
		for _, n := range b.notes {
			if !seen[n] {
				seen[n], notes = true, append(notes, n.text)
			}
		}
	}
	return strings.Join(append(texts, notes...), "\n\n")
}

func (b Block) count() int {
	text := Join([]Block{b})
	return max(tokens.Count(text+"\n\n"), tokens.Count(text))
}

// span is a block with its whole lines.
type span struct {
	node ast.Node
	text string
}

func parse(text string) *markdown.Document {
	return markdown.Parse([]byte(text), markdown.Options{})
}

// children shares out all of a document's source among the children of parent.
func children(doc *markdown.Document, parent ast.Node) (spans []span) {
	source, start := string(doc.Source), 0
	first := parent.FirstChild()
	for n := first; n != nil; n = n.NextSibling() {
		end := len(source)
		if next := n.NextSibling(); next != nil {
			end = strings.LastIndexByte(source[:startOf(next)], '\n') + 1
		}
		if end > start {
			if text := strings.TrimRight(source[start:end], "\n"); text != "" {
				spans = append(spans, span{first, text})
			}
			start, first = end, n.NextSibling()
		}
	}
	return spans
}

// startOf returns an offset in a block's first line, or 0 if none is known.
func startOf(n ast.Node) int {
	if definition, ok := n.(*markdown.FootnoteDefinition); ok {
		return definition.Range.Start
	}
	if isTable(n) { // it has the position of the paragraph that it may follow
		if cell := n.FirstChild().FirstChild(); cell != nil && cell.Lines().Len() > 0 {
			return cell.Lines().At(0).Start
		}
	}
	return max(n.Pos(), 0)
}
