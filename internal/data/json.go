package data

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"
)

func (s source) json() (any, error) {
	node, err := s.jsonNode()
	if err != nil {
		return nil, err
	}
	return s.value(node)
}

// jsonNode reads JSON into a YAML tree, which keeps key order and lines. The
// YAML parser will not do: it rejects surrogate pairs, "\/" and long keys.
func (s source) jsonNode() (*yaml.Node, error) {
	if err := json.Unmarshal([]byte(s.text), new(json.RawMessage)); err != nil {
		return nil, s.explainJSON(err)
	}
	tokens := json.NewDecoder(strings.NewReader(s.text))
	tokens.UseNumber()
	top := &yaml.Node{}
	open := []*yaml.Node{top}
	for line, read := 1, int64(0); len(top.Content) == 0 || len(open) > 1; read = tokens.InputOffset() {
		token, err := tokens.Token()
		if err != nil {
			return nil, s.explainJSON(err)
		}
		line += strings.Count(s.text[read:tokens.InputOffset()], "\n")
		if token == json.Delim('}') || token == json.Delim(']') {
			open = open[:len(open)-1]
			continue
		}
		node, parent := tokenNode(token), open[len(open)-1]
		node.Line = line
		parent.Content = append(parent.Content, node)
		if node.Kind != yaml.ScalarNode {
			open = append(open, node)
		}
	}
	return top.Content[0], nil
}

func tokenNode(token json.Token) *yaml.Node {
	node := &yaml.Node{Kind: yaml.ScalarNode, Style: yaml.TaggedStyle, Tag: "!!null"}
	switch token := token.(type) {
	case json.Delim:
		if token == '{' {
			return &yaml.Node{Kind: yaml.MappingNode, Tag: "!!map"}
		}
		return &yaml.Node{Kind: yaml.SequenceNode, Tag: "!!seq"}
	case string:
		node.Style, node.Tag, node.Value = yaml.DoubleQuotedStyle, "!!str", token
	case bool:
		node.Tag, node.Value = "!!bool", strconv.FormatBool(token)
	case json.Number:
		node.Tag, node.Value = "!!int", token.String()
		if strings.ContainsAny(node.Value, ".eE") {
			node.Tag = "!!float"
		}
	}
	return node
}

func (s source) explainJSON(err error) error {
	before := s.text
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		before = before[:min(int(syntax.Offset), len(before))]
	}
	line := 1 + strings.Count(strings.TrimRight(before, "\n"), "\n")
	return s.errorf(line, "invalid JSON: %v; check the commas, quotes and brackets here", err)
}

// misreadsJSON reports whether YAML has made sense of broken JSON by running
// members together or by supplying a value that is missing.
func misreadsJSON(n *yaml.Node) bool {
	if n.Kind == yaml.ScalarNode {
		return n.Style == 0 && (n.Value == "" && n.Line > 0 || strings.Contains(n.Value, `"`))
	}
	return slices.ContainsFunc(n.Content, misreadsJSON)
}
