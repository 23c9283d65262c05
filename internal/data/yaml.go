// Package data parses a site's structured text into the values of package
// value: YAML, JSON, TOML, CSV and TSV files, and front matter.
//
// Every function takes text as package textenc yields it, and the name of the
// file for its errors. Those are diag errors with the line in that file.
//
// YAML means what it does to Jekyll: keys keep their order, the last of two
// equal keys wins, only the first document counts, and plain scalars are typed
// by the rules of YAML 1.1, so `yes` is true. The one exception is base-60
// numbers: `10:30` stays text. Unknown tags are ignored.
package data

import (
	"path"
	"strings"

	"gopkg.in/yaml.v3"

	"bindery/internal/diag"
	"bindery/internal/value"
)

// maxAliased bounds the values that a file's aliases stand for, so that a few
// lines cannot grow into more than a template could ever walk.
const (
	maxAliased    = 5_000_000
	bytesPerValue = 16 // a long text counts as many values
)

// Node returns the syntax tree of a YAML file, or of JSON if the file's name
// says so. It is the root value, not a document node; an empty file is a null.
// Aliases are left as they are and may form cycles, which [FromNode] rejects.
func Node(file, text string) (*yaml.Node, error) {
	if !strings.EqualFold(path.Ext(file), ".json") {
		return source{file: file, text: text}.yamlNode()
	}
	node, err := source{file: file, text: text}.jsonNode()
	if err != nil {
		// Jekyll reads JSON files as YAML, so trailing commas are common in them.
		if lax, laxErr := parseYAML(text); laxErr == nil && !misreadsJSON(lax) {
			return lax, nil
		}
	}
	return node, err
}

// YAML returns the value of a YAML file, or of JSON if the file's name says so.
func YAML(file, text string) (any, error) {
	node, err := Node(file, text)
	if err != nil {
		return nil, err
	}
	return FromNode(file, node)
}

// FromNode returns the value of a tree that [Node] read from file.
func FromNode(file string, node *yaml.Node) (any, error) {
	return source{file: file}.value(node)
}

// source is a text to parse and its place in a file.
type source struct {
	file   string
	text   string
	offset int // lines of the file before text
}

func (s source) errorf(line int, format string, args ...any) error {
	return diag.Errorf(diag.Position{File: s.file, Line: s.offset + line}, format, args...)
}

func (s source) yaml() (any, error) {
	if m := flatMapping(s.text); m != nil {
		return m, nil
	}
	node, err := s.yamlNode()
	if err != nil {
		return nil, err
	}
	return s.value(node)
}

func (s source) yamlNode() (*yaml.Node, error) {
	s.text = withPlainSpaces(s.text)
	node, err := parseYAML(s.text)
	if err != nil {
		return nil, s.explainYAML(err)
	}
	return node, nil
}

func parseYAML(text string) (*yaml.Node, error) {
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(text), &document); err != nil {
		return nil, err
	}
	if len(document.Content) == 0 {
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null", Line: 1}, nil
	}
	return document.Content[0], nil
}

func (s source) value(node *yaml.Node) (any, error) {
	c := converter{source: s}
	v := c.convert(node)
	if c.err != nil {
		return nil, c.err
	}
	return v, nil
}

// converter turns a tree into values. An alias shares its anchor's value.
type converter struct {
	source
	anchors map[*yaml.Node]anchored
	size    int // values so far, as if aliases were written out
	aliased int // the part of size that aliases stand for
	err     error
}

type anchored struct {
	value any
	size  int
}

func (c *converter) convert(node *yaml.Node) any {
	if c.err != nil {
		return nil
	}
	before := c.size
	c.size++
	var v any
	switch node.Kind {
	case yaml.AliasNode:
		return c.alias(node)
	case yaml.MappingNode:
		v = c.mapping(node)
	case yaml.SequenceNode:
		list := make([]any, len(node.Content))
		for i, item := range node.Content {
			list[i] = c.convert(item)
		}
		v = list
	default:
		v = scalar(node)
		c.size += len(node.Value) / bytesPerValue
	}
	if node.Anchor != "" {
		if c.anchors == nil {
			c.anchors = map[*yaml.Node]anchored{}
		}
		c.anchors[node] = anchored{v, c.size - before}
	}
	return v
}

func (c *converter) alias(node *yaml.Node) any {
	target, complete := c.anchors[node.Alias]
	c.size += target.size
	c.aliased += target.size
	if !complete {
		c.err = c.errorf(node.Line, "the alias *%s is inside the value it names; move it out", node.Value)
	} else if c.aliased > maxAliased {
		c.err = c.errorf(node.Line, "aliases expand to more than %d values; nest fewer of them", maxAliased)
	}
	return target.value
}

func (c *converter) mapping(node *yaml.Node) *value.Map {
	m := &value.Map{}
	for i := 0; i+1 < len(node.Content); i += 2 {
		key := node.Content[i]
		name := key.Value
		c.size += len(name) / bytesPerValue
		if key.Kind != yaml.ScalarNode || key.Anchor != "" {
			name = value.Text(c.convert(key))
		}
		v := c.convert(node.Content[i+1])
		if key.Tag != "!!merge" || !mergeInto(m, v) {
			m.Set(name, v)
		}
	}
	return m
}

// mergeInto adds the keys that m lacks from the value of a `<<` key, and
// reports whether that value could be merged.
func mergeInto(m *value.Map, v any) bool {
	list, ok := v.([]any)
	if !ok {
		list = []any{v}
	}
	for _, item := range list {
		other, ok := item.(*value.Map)
		if !ok {
			return false
		}
		for key, v := range other.All() {
			if _, has := m.Lookup(key); !has {
				m.Set(key, v)
			}
		}
	}
	return true
}
