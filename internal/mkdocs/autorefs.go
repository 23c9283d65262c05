package mkdocs

import (
	"path"
	"path/filepath"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/rewrite"
	"bindery/internal/source"
)

// pagesByID returns the path of the first page with each id of a heading.
func (g *generator) pagesByID() map[string]string {
	pages := map[string]string{}
	for _, p := range g.site.Pages {
		t := newTranslator(g.config, &diag.Log{}) // faults are reported when the page is expanded
		t.translate(source.Lines(p.Body, diag.Position{}))
		for id := range t.ids {
			if pages[id] == "" {
				pages[id] = p.Path
			}
		}
	}
	return pages
}

// references resolves the links of the autorefs plugin on one page.
type references struct {
	page      string
	defined   map[string]bool // the page's own link labels, in lower case
	pagesByID func() map[string]string
}

func newReferences(page string, lines []source.Line, pagesByID func() map[string]string) *references {
	r := &references{page, map[string]bool{}, pagesByID}
	for _, l := range lines {
		if label, _, found := strings.Cut(strings.TrimLeft(l.Text, " \t>"), "]:"); found && strings.HasPrefix(label, "[") {
			r.defined[strings.ToLower(label[1:])] = true
		}
	}
	return r
}

// link translates "[text][id]" or "[id][]" if the page does not define the
// label. The name of a Python object, which has no page here, leaves its text.
func (r *references) link(text string) (string, int) {
	shown, rest, _ := strings.Cut(text[1:], "]")
	label, after, isClosed := strings.Cut(rest, "]")
	label, isReference := strings.CutPrefix(label, "[")
	if label == "" {
		label = shown
	}
	if !isClosed || !isReference || r.defined[strings.ToLower(label)] || strings.Contains(shown, "[") {
		return "", 0
	}
	id, size := strings.Trim(label, "`"), len(text)-len(after)
	if target := r.pagesByID()[id]; target != "" {
		relative, _ := filepath.Rel(path.Dir(r.page), target) // both are in docs_dir
		if target == r.page {
			relative = ""
		}
		return "[" + shown + "](" + rewrite.EscapeURL(filepath.ToSlash(relative)+"#"+id) + ")", size
	}
	if strings.Contains(id, ".") && !strings.ContainsFunc(id, func(c rune) bool { return !isWordRune(c) && c != '.' }) {
		return shown, size
	}
	return "", 0
}
