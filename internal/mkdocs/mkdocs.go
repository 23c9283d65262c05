// Package mkdocs presents an MkDocs source as a [site.Site].
//
// Its pages are Python-Markdown, which nests by four spaces and has blocks of
// its own. Expanding a page first includes its snippets and then translates it,
// block by block, into GitHub's Markdown.
package mkdocs

import (
	"cmp"
	"io/fs"
	"path"
	"strings"
	"sync"

	"bindery/internal/diag"
	"bindery/internal/outline"
	"bindery/internal/parallel"
	"bindery/internal/site"
	"bindery/internal/source"
	"bindery/internal/value"
)

// Detect reports whether fsys has an MkDocs configuration.
func Detect(fsys fs.FS) bool { return configFile(fsys) != "" }

// Load reads the site in fsys.
func Load(fsys fs.FS, opts site.Options, log *diag.Log) *site.Site {
	configFiles := opts.ConfigFiles
	if len(configFiles) == 0 {
		configFiles = []string{configFile(fsys)}
	}
	c := readConfig(opts.Repository, configFiles, log)
	s := source.NewSite(opts, path.Clean(cmp.Or(c.Text("docs_dir"), "docs")), c.Text("site_url"), log)
	s.Title, s.Description = c.Text("site_name"), c.Text("site_description")
	s.Destination = cmp.Or(c.Text("site_dir"), s.Destination)
	g := &generator{site: s, config: c}
	g.headingPages = sync.OnceValue(g.pagesByID)
	s.Generator = g
	if log.Err() != nil {
		return s
	}
	if _, err := fs.ReadDir(s.FS, s.ContentDir); err != nil {
		log.Errorf(diag.Position{File: configFiles[0]}, "cannot read the docs_dir %s: %s", s.ContentDir, source.Explain(err))
		return s
	}

	excluded, drafts := c.patterns("exclude_docs", ".*\n/templates/\n"), c.patterns("draft_docs", "")
	files := source.Walk(s.FS, s.ContentDir, source.Filter{Skip: func(name string, isDir bool) bool {
		inDocs := source.Relative(s.ContentDir, name)
		switch {
		case isDir: // a rule may bring back a file of an excluded folder
			return path.Base(name) == ".git" || name == path.Clean(cmp.Or(c.Text("site_dir"), "site"))
		case excluded.Covers(inDocs) || !opts.Drafts && drafts.Covers(inDocs):
			s.Unpublished = append(s.Unpublished, name)
			return true
		}
		return false
	}}, log)
	source.AddFiles(s, files, c.Get("use_directory_urls") != false, log)
	g.blog = readBlog(s, c, opts.Drafts)
	parallel.For(len(s.Pages), func(i int) {
		log.Guard(s.Pages[i].Path, func() { g.entitle(s.Pages[i]) })
	})
	addRedirects(s, c)
	return s
}

func addRedirects(s *site.Site, c *config) {
	pages := map[string]*site.Page{} // the site's own index would miss the redirects
	for _, p := range s.Pages {
		pages[p.Path] = p
	}
	for from, target := range c.plugins.Map("redirects").Map("redirect_maps").All() {
		to, _, _ := strings.Cut(value.Text(target), "#")
		page := pages[path.Join(s.ContentDir, to)]
		if page == nil || source.Exists(s.FS, path.Join(s.ContentDir, from)) {
			continue
		}
		url := path.Join("/", strings.TrimSuffix(from, path.Ext(from)))
		if outline.IndexRank(from) >= 0 {
			url, _ = path.Split(url)
		} else {
			url = c.pageURL(url)
		}
		source.Redirect(url, page)
	}
}

type generator struct {
	site         *site.Site
	config       *config
	blog         blog
	headingPages func() map[string]string // pagesByID, made on first use
}

func (g *generator) Expander(log *diag.Log) site.ExpandFunc {
	return func(page *site.Page) site.Expansion { return g.expand(page, log) }
}

func (g *generator) expand(page *site.Page, log *diag.Log) site.Expansion {
	lines := source.Lines(page.Body, diag.Position{File: page.Path, Line: page.BodyLine})
	snippets := newSnippets(g.site, g.config, log)
	if g.config.hasPlugin("include-markdown") {
		lines = snippets.runTags(lines, page.Path)
	}
	if g.config.hasExtension(snippetsExtension) {
		lines = snippets.page(lines, page.Path)
	}
	if name := g.config.includeExtension(); name != "" {
		lines = snippets.runInclusions(lines, g.config.extensions.Map(name).Text("base_path"))
	}
	if snippets.Overflowed() {
		return site.Expansion{Sources: snippets.Sources}
	}
	t := newTranslator(g.config, log)
	if g.config.hasPlugin("autorefs") || g.config.hasPlugin("mkdocstrings") {
		t.references = newReferences(page.Path, lines, g.headingPages)
	}
	return site.Expansion{Body: t.translate(lines), Sources: snippets.Sources}
}

// entitle names a page whose title cannot be read off its source: the heading
// is in a snippet or needs translating, or is not of the first level, in which
// case MkDocs goes by the file's name.
func (g *generator) entitle(page *site.Page) {
	first, _, _ := strings.Cut(strings.TrimSpace(page.Body), "\n")
	if page.Title != "" || strings.HasPrefix(first, "# ") && !strings.ContainsAny(first, ":{=^~+") {
		return
	}
	shown := site.Page{Path: page.Path, URL: page.URL, Body: "\n" + g.expand(page, &diag.Log{}).Body}
	if !strings.Contains(shown.Body, "\n# ") && !strings.Contains(shown.Body, "\n==") && !strings.Contains(shown.Body, "<h1") {
		shown.Body = ""
	}
	page.Title = outline.Title(&shown)
}
