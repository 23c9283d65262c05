package shape

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/itchyny/gojq"
	"gopkg.in/yaml.v3"

	"bindery/internal/data"
)

// ParseYAML reads text, and notes its keys.
func (o *KeyOrder) ParseYAML(text string) (any, error) {
	parsed, err := data.YAML("", text)
	if err != nil {
		return nil, errors.New(strings.TrimPrefix(err.Error(), "error: ")) // its position is not one in a file
	}
	return o.FromData(parsed), nil
}

// YAML returns v without a final newline.
func (o *KeyOrder) YAML(v any) (string, error) {
	var text strings.Builder
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	err := errors.Join(encoder.Encode(o.yamlNode(v)), encoder.Close())
	return strings.TrimSuffix(text.String(), "\n"), err
}

func (o *KeyOrder) yamlNode(v any) *yaml.Node {
	n := &yaml.Node{Kind: yaml.ScalarNode}
	switch v := v.(type) {
	case map[string]any:
		n.Kind = yaml.MappingNode
		for _, key := range o.keys(v) {
			n.Content = append(n.Content, o.yamlNode(key), o.yamlNode(v[key]))
		}
	case []any:
		n.Kind = yaml.SequenceNode
		for _, inner := range v {
			n.Content = append(n.Content, o.yamlNode(inner))
		}
	case string:
		// Quotes keep "yes" and "1" strings. A date is a string to jq either way.
		n.Value = strings.ToValidUTF8(v, "\ufffd")
		if read, _ := new(KeyOrder).ParseYAML(v); read != v && !strings.Contains(v, "\n") {
			n.Style = yaml.DoubleQuotedStyle
		}
	default:
		n.Value = o.JSON(v)
	}
	return n
}

// EditYAML returns a text that means want, and keeps the lines of each
// top-level key whose value stays, and the comments between keys.
func EditYAML(text string, want any) (string, error) {
	var order KeyOrder
	now, isObject := want.(map[string]any)
	if !isObject {
		return "", errors.New("front matter must be an object, not " + Preview(want))
	}
	var document yaml.Node
	parsed, err := order.ParseYAML(text + "\n")
	was, isObject := parsed.(map[string]any)
	if err != nil || yaml.Unmarshal([]byte(text), &document) != nil || !isObject && parsed != nil {
		return "", errors.New("the front matter is not a YAML mapping, so its keys cannot be edited; mend it, or edit its text, .yaml.value")
	}
	var lines []string
	if text != "" {
		lines = strings.Split(text, "\n")
	}
	added := maps.Clone(now)
	maps.DeleteFunc(added, func(key string, _ any) bool { _, had := was[key]; return had })
	if isObject {
		if lines, err = order.editEntries(lines, document.Content[0].Content, was, now); err != nil {
			return "", err
		}
	}
	if len(added) > 0 {
		entries, err := order.YAML(added)
		if lines = append(lines, entries); err != nil {
			return "", err
		}
	}
	text = strings.Join(lines, "\n")
	if read, err := order.ParseYAML(text + "\n"); err != nil || gojq.Compare(read, want) != 0 && (read != nil || len(now) > 0) {
		return "", errors.New("the edit cannot be written back: other keys of the front matter would change with it; edit its text, .yaml.value")
	}
	return text, nil
}

// editEntries rewrites the lines of the keys that differ, last first.
func (o *KeyOrder) editEntries(lines []string, pairs []*yaml.Node, was, now map[string]any) ([]string, error) {
	next := len(lines)
	for i := len(pairs) - 2; i >= 0; i -= 2 {
		key, start, end := pairs[i].Value, min(pairs[i].Line-1, next), next
		next = start
		value, stays := now[key]
		if _, had := was[key]; !had || stays && gojq.Compare(was[key], value) == 0 {
			continue
		}
		for end > start+1 && (strings.TrimSpace(lines[end-1]) == "" || lines[end-1][0] == '#') {
			end--
		}
		if !stays {
			lines = slices.Delete(lines, start, end)
			continue
		}
		entry, err := o.YAML(map[string]any{key: value})
		if err != nil {
			return nil, err
		}
		if comment := pairs[i+1].LineComment; comment != "" && !strings.Contains(entry, "\n") {
			entry += " " + comment
		}
		lines = slices.Replace(lines, start, end, entry)
	}
	return lines, nil
}
