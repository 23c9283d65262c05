// Package theme makes a website of any site, with the default theme's templates
// and assets or the user's replacements for them.
//
// A file is known here by its path from the website's root, such as
// "docs/a/index.html". Links name such files relatively and in full, so that the
// website works under any base path and from a folder.
package theme

import (
	"io/fs"
	"sync"

	"bindery/internal/diag"
	"bindery/internal/expand"
	"bindery/internal/llms"
	"bindery/internal/outline"
	"bindery/internal/output"
	"bindery/internal/site"
	"bindery/loader"
	"bindery/nav"
)

const (
	homeFile     = "index.html"
	notFoundFile = "404.html"
	sitemapFile  = "sitemap.xml"
	searchFile   = "assets/theme/search-index.js"
)

// Options are the choices of [Plan].
type Options struct {
	// Overrides is the user's theme folder, or nil. Each file in it replaces its
	// namesake in the default theme, or is published beside the others.
	Overrides fs.FS
}

// website holds what the files of one plan share.
type website struct {
	loaded   *loader.Site
	site     *site.Site
	log      *diag.Log
	expander *expand.Expander
	layout   *layout
	menu     *menu
	pages    []*page
	// ownLayouts is set if the site's HTML counts on style sheets of its own.
	ownLayouts bool
}

// page is a page of the site with its place in the website.
type page struct {
	*site.Page
	file    string
	entry   *entry // nil if the navigation does not reach it
	content func() (*content, error)
}

// Plan returns every file of the themed website, and renders none. The faults
// that rendering finds go to log later.
func Plan(s *loader.Site, tree *nav.Tree, opts Options, log *diag.Log) ([]output.File, error) {
	w := &website{loaded: s, site: site.Of(s), log: log}
	if builder, ok := w.site.Generator.(site.Builder); ok {
		w.ownLayouts = builder.HasLayouts()
	}
	var err error
	if w.expander, err = expand.New(w.site, log); err != nil {
		return nil, err
	}
	sources, err := readTheme(opts.Overrides)
	if err != nil {
		return nil, err
	}
	if w.layout, err = parseLayout(sources); err != nil {
		return nil, err
	}
	w.menu = newMenu(w.site, tree)

	var files []output.File
	taken := map[string]bool{}
	for _, source := range w.site.Pages {
		p := &page{Page: source, file: fileOf(source.URL), entry: w.menu.byPage[source]}
		p.content = sync.OnceValues(func() (*content, error) { return w.read(p) })
		w.pages = append(w.pages, p)
		taken[p.file] = true
		files = append(files, output.File{Path: p.file, Source: p.Path, Render: func() (string, error) { return w.renderPage(p) }})
	}
	for _, f := range w.extras(sources) {
		if !taken[f.Path] {
			taken[f.Path] = true
			files = append(files, f)
		}
	}
	return files, nil
}

// extras returns the files that are not pages. Of two with one path, the first is meant.
func (w *website) extras(sources map[string]fs.FS) []output.File {
	files := append(assets(sources), llms.PageFiles(w.loaded)...)
	for _, p := range w.pages {
		for _, alias := range p.Aliases {
			at := place{w.site, fileOf(alias)}
			files = append(files, output.File{Path: at.file, Source: p.Path, Render: func() (string, error) { return redirect(at.href(p.file)), nil }})
		}
	}
	return append(files,
		output.File{Path: homeFile, Render: w.renderHome},
		output.File{Path: notFoundFile, Render: w.renderNotFound},
		output.File{Path: sitemapFile, Render: w.sitemap},
		output.File{Path: searchFile, Render: w.searchIndex},
	)
}

func fileOf(url string) string { return output.PathOf(url, ".html") }

// title is what the page calls itself, or else what the navigation calls it.
func (p *page) title() string {
	if p.Title == "" && p.entry != nil {
		return p.entry.title
	}
	return outline.Title(p.Page)
}

// isListed reports whether search engines and the site's own search should find the page.
func (p *page) isListed() bool { return llms.HasMarkdown(p.Page) }
