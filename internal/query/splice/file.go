// Package splice writes an edited Markdown tree back as text. What is unchanged
// is copied from the source, byte for byte; only the changed spans are made
// anew, and the result is parsed again to prove that it says what the tree does.
package splice

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"bindery/internal/markdown"
	"bindery/internal/mdtree"
	"bindery/internal/textenc"
)

// File is a parsed input.
type File struct {
	Path       string
	Title, URL string // of a site's page

	Raw  []byte
	Text string // decoded, with its own line ends
	Root *Place

	options mdtree.Options
	newline string
	onlyCR  bool // every line end was a carriage return, and is a line feed in Text

	definitions map[string]*Place // by labelKey, once they are asked for
	lineEnds    []int             // likewise
}

// Place is a node together with where it stands.
type Place struct {
	*mdtree.Node
	File   *File
	Parent *Place
	Index  int // among the parent's children
	Inner  []Place
}

// Read parses the bytes of a file, which it keeps.
func Read(path string, raw []byte, isMDX bool) *File {
	f := &File{Path: path, Raw: raw, Text: textenc.DecodeKeepingLineEnds(raw), newline: "\n"}
	f.options = mdtree.Options{Math: true, MDX: isMDX, NoBareLinks: true}
	if feeds := strings.Count(f.Text, "\n"); feeds == 0 && strings.Contains(f.Text, "\r") {
		f.Text, f.onlyCR = textenc.UnifyLineEnds(f.Text), true
	} else if 2*strings.Count(f.Text, "\r\n") > feeds {
		f.newline = "\r\n"
	}
	f.Root = &Place{Node: mdtree.Parse(f.Text, f.options), File: f}
	f.Root.fill()
	return f
}

func (p *Place) fill() {
	p.Inner = make([]Place, len(p.Children))
	for i, child := range p.Children {
		p.Inner[i] = Place{Node: child, File: p.File, Parent: p, Index: i}
		p.Inner[i].fill()
	}
}

func (p *Place) source() string { return p.File.Text[p.Start:p.End] }

// Line returns the line that the node starts on, counted from 1.
func (p *Place) Line() int { return p.File.LineAt(p.Start) }

// LineAt returns the line of an offset in Text, counted from 1.
func (f *File) LineAt(offset int) int {
	if f.lineEnds == nil {
		end := 0
		for line := range strings.Lines(f.Text) {
			end += len(line)
			f.lineEnds = append(f.lineEnds, end)
		}
	}
	before, _ := slices.BinarySearch(f.lineEnds, offset+1)
	return before + 1
}

// OuterItems returns the items that p lies in, innermost first.
func (p *Place) OuterItems() (items []*Place) {
	for outer := p.Parent; outer != nil; outer = outer.Parent {
		if outer.Kind == mdtree.Item {
			items = append(items, outer)
		}
	}
	return items
}

// prefix returns what the node's containers put before each of its later lines.
func (p *Place) prefix() string {
	for p.Parent != nil && (!p.Kind.IsBlock() || p.Kind == mdtree.Cell) {
		p = p.Parent
	}
	if p.Parent == nil || p.Parent.Kind == mdtree.Root && p.Kind != mdtree.List && !p.Fenced {
		return ""
	}
	before := p.File.Text[strings.LastIndexByte(p.File.Text[:p.Start], '\n')+1 : p.Start]
	if box := strings.LastIndexByte(before, '['); box >= 0 && p.Parent.Task != mdtree.NoTask {
		before = before[:box]
	}
	if p.Parent.Kind == mdtree.Footnote && p.Index == 0 && strings.Contains(before, "]:") {
		return p.Parent.prefix() + "    "
	}
	if isIndented(p.Node) {
		before = withoutIndent(before)
	}
	return markdown.Margin(before)
}

// Encode returns a new text for the file in the encoding that it has.
func (f *File) Encode(text string) ([]byte, error) {
	if text == f.Text {
		return f.Raw, nil
	}
	old := f.Text
	if f.onlyCR {
		old, text = strings.ReplaceAll(old, "\n", "\r"), strings.ReplaceAll(text, "\n", "\r")
	}
	if marks, ok := bytes.CutSuffix(f.Raw, []byte(old)); ok && len(bytes.Trim(marks, "\ufeff")) == 0 {
		return slices.Concat(marks, []byte(text)), nil
	}
	for _, candidate := range []encoding.Encoding{
		charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		if raw, err := candidate.NewEncoder().Bytes([]byte(old)); err != nil || !bytes.Equal(raw, f.Raw) {
			continue
		}
		raw, err := candidate.NewEncoder().Bytes([]byte(text))
		if err != nil {
			return nil, errors.New("the new text has a character that Windows-1252 lacks; save the file as UTF-8 first")
		}
		return raw, nil
	}
	return nil, errors.New("the file mixes encodings, so its other bytes cannot be kept; save it as UTF-8 first")
}
