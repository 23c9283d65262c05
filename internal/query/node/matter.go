package node

import (
	"errors"
	"slices"

	"github.com/itchyny/gojq"

	"bindery/internal/data"
	"bindery/internal/mdtree"
	"bindery/internal/query/shape"
	"bindery/internal/query/splice"
)

// MatterOf returns the data of a file's front matter, or nil if it has none
// that can be read. Its text is still there then.
func MatterOf(file *splice.File) any {
	parsed, err := ParseMatter(file)
	if parsed == nil || err != nil {
		return nil
	}
	return new(shape.KeyOrder).FromData(parsed)
}

// ParseMatter reads a file's front matter, if it has any.
func ParseMatter(file *splice.File) (any, error) {
	if file == nil || file.Root == nil || len(file.Root.Inner) == 0 || file.Root.Inner[0].Kind != mdtree.FrontMatter {
		return nil, nil
	}
	matter, parse := file.Root.Inner[0], data.YAML
	if matter.Info == "toml" {
		parse = data.TOML
	}
	return parse("", "\n"+matter.Value+"\n") // the first line stands for the fence
}

// withMatter returns a root's blocks, with a change to .frontmatter written into the first.
func (n Node) withMatter() ([]any, error) {
	var was any
	if p := n.Origin(); p != nil {
		was = MatterOf(p.File)
	}
	now, matter := n["frontmatter"], As(n[matterKey])
	switch {
	case gojq.Compare(was, now) == 0:
		return n.Blocks(), nil
	case now == nil:
		return n.Children(), nil
	case matter == nil:
		matter = New("yaml")
	case matter.Kind() == "toml":
		return nil, errors.New("TOML front matter cannot be written from .frontmatter; edit its text, .toml.value")
	}
	text, err := shape.EditYAML(matter.text("value"), now)
	return slices.Concat([]any{matter.with("value", text).Value()}, n.Children()), err
}
