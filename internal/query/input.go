package query

import (
	"strings"

	"bindery/internal/diag"
	"bindery/internal/mdtree"
	"bindery/internal/query/node"
	"bindery/internal/query/splice"
)

// Input is what one run works on.
type Input struct {
	Value any
	File  *splice.File // nil if the value is of no file, or of several
	Size  int          // in bytes
}

// Read parses a document.
func Read(path string, raw []byte, isMDX bool) Input {
	file := splice.Read(path, raw, isMDX)
	return Input{Value: node.Of(file.Root).Value(), File: file, Size: len(raw)}
}

// ReadAlone is like Read, for a document that p runs on by itself and prints
// in a style. It makes no more of the tree than the run can see.
func (p *Program) ReadAlone(path string, raw []byte, isMDX bool, style Style) Input {
	if p.head == "." && style.Format == Markdown && !style.WithPath {
		return Input{Value: unparsed(raw), File: &splice.File{Path: path, Raw: raw}, Size: len(raw)}
	}
	kind, ok := kindFoundBy(p.head)
	if !ok {
		return Read(path, raw, isMDX)
	}
	file := splice.Read(path, raw, isMDX)
	return Input{Value: node.Only(file.Root, kind).Value(), File: file, Size: len(raw)}
}

// MatterWarnings says why a document's front matter cannot be read, if so.
func (in Input) MatterWarnings() []diag.Diagnostic {
	_, err := node.ParseMatter(in.File)
	if err == nil {
		return nil
	}
	var log diag.Log
	log.Fail(diag.Position{}, err)
	faults := log.All()
	for i := range faults {
		faults[i].File, faults[i].Severity = in.File.Path, diag.Warning
	}
	return faults
}

// unparsed is a document that is its own result.
type unparsed []byte

func kindFoundBy(stream string) (mdtree.Kind, bool) {
	switch strings.TrimPrefix(stream, ".") {
	case "h1", "h2", "h3", "h4", "h5", "h6":
		return mdtree.Heading, true
	}
	switch stream {
	case "headings", "toc", ".h", ".heading":
		return mdtree.Heading, true
	case "codeblocks", "code", ".code":
		return mdtree.Code, true
	case "links", ".link":
		return mdtree.Link, true
	case "images", ".image":
		return mdtree.Image, true
	case "items", ".list":
		return mdtree.Item, true
	}
	return 0, false
}

// Slurp returns the values of inputs as one array.
func Slurp(inputs []Input) Input {
	values, size := make([]any, len(inputs)), 0
	for i, input := range inputs {
		values[i], size = input.Value, size+input.Size
	}
	return Input{Value: values, Size: size}
}

// Merge returns documents as one.
func Merge(inputs []Input) Input {
	var roots []node.Node
	for _, input := range inputs {
		roots = append(roots, node.As(input.Value))
	}
	return Input{Value: node.Merge(roots).Value(), Size: Slurp(inputs).Size}
}
