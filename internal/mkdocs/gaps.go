package mkdocs

import "bindery/internal/site"

// Gaps names the plugins and the files of themes that only MkDocs' own build has.
func (g *generator) Gaps() site.Gaps {
	first := func(plugins ...string) string {
		for _, name := range plugins {
			if g.config.hasPlugin(name) || g.config.hasExtension(name) {
				return name
			}
		}
		return ""
	}
	return site.Gaps{
		Tags:  first("mkdocstrings", "macros", "include-markdown", "markdownextradata", "mkdocs-click"),
		Files: first("gen-files", "api-autonav", "autoapi", "monorepo", "multirepo", "blog", "i18n", "mkdocs-jupyter", "rss"),
		Added: []string{"/404.html", "/search.html", "/sitemap.xml", "/img/favicon.ico", "/assets/images/favicon.png"},
	}
}
