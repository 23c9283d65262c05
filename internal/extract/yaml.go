package extract

import (
	"fmt"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"bindery/internal/suggest"
)

// yamlReader reads the nodes of a manifest, and counts their faults.
type yamlReader struct {
	*run
	faults int
}

// entry is a key of a mapping. Its value is nil if the key is not there.
type entry struct {
	key   string
	line  int
	value *yaml.Node
}

func (e entry) isMissing() bool { return e.value == nil || isNull(e.value) }

func isNull(n *yaml.Node) bool { return n.IsZero() || n.ShortTag() == "!!null" }

func unalias(n *yaml.Node) *yaml.Node {
	for n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	return n
}

func listOf(n *yaml.Node) []*yaml.Node {
	if n.Kind == yaml.SequenceNode {
		return n.Content
	}
	return []*yaml.Node{n}
}

func (y *yamlReader) errorf(line int, format string, args ...any) {
	y.faults++
	y.log.Errorf(y.at(line), format, args...)
}

// entries returns the keys of a mapping in order, then those that "<<" merges in.
func (y *yamlReader) entries(of entry) (entries []entry) {
	if of.isMissing() {
		return nil
	}
	if of.value.Kind != yaml.MappingNode {
		y.errorf(of.line, `%s must hold "key: value" lines`, of.key)
		return nil
	}
	lines := map[string]int{}
	var merged []entry
	for pair := range slices.Chunk(of.value.Content, 2) {
		e := entry{unalias(pair[0]).Value, pair[0].Line, unalias(pair[1])}
		switch {
		case e.key == "<<":
			for _, n := range listOf(e.value) {
				merged = append(merged, y.entries(entry{e.key, e.line, unalias(n)})...)
			}
		case lines[e.key] > 0:
			y.errorf(e.line, "%q is on line %d already; remove or rename one", e.key, lines[e.key])
		default:
			lines[e.key], entries = e.line, append(entries, e)
		}
	}
	for _, e := range merged {
		if lines[e.key] == 0 {
			lines[e.key], entries = e.line, append(entries, e)
		}
	}
	return entries
}

// fields returns a mapping's known keys, or nil for what is no mapping. Another
// key is an error only if it looks mistyped: manifests hold notes and anchors too.
func (y *yamlReader) fields(of entry, known ...string) map[string]entry {
	entries := y.entries(of)
	if !of.isMissing() && of.value.Kind != yaml.MappingNode {
		return nil
	}
	fields := map[string]entry{}
	for _, e := range entries {
		switch {
		case slices.Contains(known, e.key):
			fields[e.key] = e
		case suggest.Nearest(e.key, known) != "":
			y.errorf(e.line, "unknown key %q; %s", e.key, hint(e.key, known))
		case e.value.Anchor == "":
			y.log.Warnf(y.at(e.line), "unknown key %q is ignored; %s", e.key, hint(e.key, known))
		}
	}
	return fields
}

// texts returns a text, or a list of them.
func (y *yamlReader) texts(e entry) (texts []*yaml.Node) {
	if e.value == nil {
		return nil
	}
	list := listOf(e.value)
	for _, n := range list {
		if n = unalias(n); n.Kind == yaml.ScalarNode && n.Value != "" && !isNull(n) {
			texts = append(texts, n)
		}
	}
	if len(texts) < max(len(list), 1) {
		y.errorf(e.line, `%q takes a text or a list of texts; one that starts with #, - or [ needs quotes, as in "## "`, e.key)
	}
	return texts
}

func hint(wrong string, right []string) string {
	if nearest := suggest.Nearest(wrong, right); nearest != "" {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return "use one of " + strings.Join(right, ", ")
}
