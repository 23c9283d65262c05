package mdtree

import (
	"bytes"
	"runtime"
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
)

// Options say how to read a text.
type Options struct {
	Math        bool // read $...$ and $$...$$
	MDX         bool // read elements, {expressions}, imports and exports
	NoBareLinks bool // an address without brackets is text
}

// Parse returns the root of a text, whose line ends are "\n" or "\r\n".
func Parse(source string, opts Options) *Node {
	root := parse(source, opts)
	Reclaim(len(source))
	return root
}

// Reclaim frees a tree that has just been dropped, if its source had a size that
// makes this worth a collection. Left alone, the collector would let the heap
// grow in proportion to what was in use with that tree still in it.
func Reclaim(size int) {
	const large = 1 << 20
	if size >= large {
		runtime.GC()
	}
}

func parse(source string, opts Options) *Node {
	root := &Node{Kind: Root, Range: Range{End: len(source)}}
	body := []byte(source)
	if matter := frontMatter(source); matter != nil {
		root.Children = append(root.Children, matter)
		for i := range matter.End {
			body[i] = '\n' // hidden from the parser, with every offset kept
		}
	}
	var marks []mark
	if opts.MDX {
		marks = hideMDX(body)
	}
	var syntax markdown.Options
	if opts.Math {
		syntax.Math = func(markdown.Formula) string { return "" }
	}
	b := builder{source: source, doc: markdown.Parse(body, syntax)}
	root.Children = append(root.Children, b.blocks(b.doc.Root)...)
	if opts.NoBareLinks {
		b.unlink(root)
	}
	if opts.MDX {
		b.addMDX(root, marks, opts)
	}
	return root
}

func frontMatter(source string) *Node {
	first, _, _ := strings.Cut(source, "\n")
	fence := strings.TrimRight(first, " \t\r")
	if fence != "---" && fence != "+++" || first == source {
		return nil
	}
	start := len(first) + 1
	end := start
	for line := range strings.Lines(source[start:]) {
		if mark := strings.TrimRight(line, " \t\r\n"); mark == fence || fence == "---" && mark == "..." {
			n := &Node{Kind: FrontMatter, Range: Range{End: end + len(mark)}, Info: "yaml"}
			if n.Value = strings.TrimSuffix(unixLines(source[start:end]), "\n"); fence == "+++" {
				n.Info = "toml"
			}
			return n
		}
		end += len(line)
	}
	return nil
}

// builder makes nodes of the parser's.
type builder struct {
	source string
	doc    *markdown.Document
}

func (b builder) slice(r Range) string { return b.source[r.Start:r.End] }

// lines returns a block's text without the prefixes of its containers.
func (b builder) lines(n ast.Node) string { return unixLines(string(n.Lines().Value(b.doc.Source))) }

// trim returns the range from start to end without white space at its end.
func (b builder) trim(start, end int) Range {
	return Range{Start: start, End: start + len(strings.TrimRight(b.source[start:max(start, end)], " \t\r\n"))}
}

// toLineEnd returns the range from start to the end of the line that holds offset.
func (b builder) toLineEnd(start, offset int) Range {
	line, _, _ := bytes.Cut(b.doc.Source[offset:], []byte("\n"))
	return b.trim(start, offset+len(line))
}

func unixLines(text string) string { return strings.ReplaceAll(text, "\r\n", "\n") }
