package render

import (
	"slices"
	"strings"

	"bindery/internal/jekyll/content"
	"bindery/internal/value"
)

// excerptOf returns the source of a document up to its excerpt separator, made
// whole: with its Liquid blocks closed, and the link definitions that it uses.
func excerptOf(doc *content.Document, config *value.Map) string {
	separator := "\n\n"
	for _, settings := range [...]*value.Map{config, doc.FrontMatter} {
		if v, ok := settings.Lookup("excerpt_separator"); ok {
			separator = value.Text(v)
		}
	}
	head, tail, _ := strings.Cut(doc.Body, separator)
	if separator == "" || tail == "" {
		return head
	}
	var open blockStack
	for token := range tokens(head) {
		open.follow(token)
	}
	excerpt := []string{head}
	for _, name := range slices.Backward(open) {
		excerpt = append(excerpt, "{% end"+name+" %}")
	}
	if definitions := definitionsUsedBy(head, tail); len(definitions) > 0 {
		excerpt = append(append(excerpt, ""), definitions...)
	}
	return strings.Join(excerpt, "\n")
}

// definitionsUsedBy returns the lines of tail such as "[label]: url" whose label
// is in head.
func definitionsUsedBy(head, tail string) []string {
	var definitions []string
	for line := range strings.SplitSeq(tail, "\n") {
		label, _, ok := strings.Cut(strings.TrimLeft(line, " "), "]:")
		if ok && strings.HasPrefix(label, "[") && !strings.HasPrefix(line, "    ") && strings.Contains(head, label+"]") {
			definitions = append(definitions, line)
		}
	}
	return definitions
}
