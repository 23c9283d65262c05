package data

import (
	"regexp"
	"strings"
	"sync"

	"gopkg.in/yaml.v3"
)

const noBreakSpace = "\u00a0"

// lineOpening matches the indentation, dashes and key of a line of YAML, if
// no-break spaces count as spaces.
var lineOpening = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[ \x{a0}]*(?:-[ \x{a0}]+)*(?:(?:[\pL\pN_./-]+|"[^"]*"|'[^']*'):[ \x{a0}]+)?`)
})

// withPlainSpaces replaces the no-break spaces that stand where YAML needs a
// space, as they do in text pasted from a web page. YAML would take them for
// part of a word. Those inside a value stay.
func withPlainSpaces(text string) string {
	if !strings.Contains(text, noBreakSpace) {
		return text
	}
	written := strings.SplitAfter(text, "\n")
	mended := make([]string, len(written))
	for i, line := range written {
		opening := lineOpening().FindString(line)
		mended[i] = strings.ReplaceAll(opening, noBreakSpace, " ") + line[len(opening):]
	}
	root, err := parseYAML(strings.Join(mended, ""))
	if err != nil {
		return text
	}
	var accept func(n *yaml.Node)
	accept = func(n *yaml.Node) {
		if n.Line > 0 && n.Line <= len(written) {
			written[n.Line-1] = mended[n.Line-1]
		}
		for _, child := range n.Content {
			accept(child)
		}
	}
	accept(root) // a line on which nothing starts goes on with a value
	return strings.Join(written, "")
}
