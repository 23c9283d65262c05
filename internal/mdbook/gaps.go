package mdbook

import (
	"bindery/internal/site"
	"slices"
)

// Gaps names the preprocessors and the files that only mdBook's own build has.
func (g *generator) Gaps() site.Gaps {
	gaps := site.Gaps{Added: []string{"/404.html", "/print.html", "/toc.html", "/favicon.png", "/favicon.svg"}}
	for name := range g.preprocessors.All() {
		if !slices.Contains([]string{"links", "index", "admonish", "alerts", "katex", "mermaid", "tabs", "toc"}, name) { // these add no unknown directive
			gaps.Tags = name
		}
	}
	return gaps
}
