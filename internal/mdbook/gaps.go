package mdbook

import "bindery/internal/site"

// Gaps names the files that mdBook's own build adds to the chapters.
func (g *generator) Gaps() site.Gaps {
	return site.Gaps{Added: []string{"/404.html", "/print.html", "/toc.html", "/favicon.png", "/favicon.svg"}}
}
