// Package jekyll presents a Jekyll source as a [site.Site].
//
// The work is done below it: package content reads the source, package menu
// finds its navigation and package render runs its templates.
package jekyll

import (
	"cmp"
	"io/fs"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/jekyll/menu"
	"bindery/internal/jekyll/render"
	"bindery/internal/output"
	"bindery/internal/site"
	"bindery/internal/textenc"
)

// Detect reports whether fsys has a Jekyll configuration, one of Jekyll's
// folders, or a Gemfile that asks for it.
func Detect(fsys fs.FS) bool {
	for _, name := range []string{"_layouts", "_includes", "_data", "_posts"} {
		if info, err := fs.Stat(fsys, name); err == nil && info.IsDir() {
			return true
		}
	}
	gems, _ := textenc.ReadFile(fsys, "Gemfile") // most folders have none
	return content.ConfigFile(fsys) != "" || strings.Contains(gems, "jekyll") || strings.Contains(gems, "github-pages")
}

// Load reads the site in fsys. Its title is empty if the source gives none.
func Load(fsys fs.FS, opts site.Options, log *diag.Log) *site.Site {
	settings := opts.Config
	c := content.Read(fsys, content.Options{
		BaseURL: settings.BaseURL, ConfigFiles: opts.ConfigFiles, Drafts: opts.Drafts, Future: opts.Future,
	}, log)
	g := &generator{content: c, documents: make(map[string]*content.Document, len(c.Documents))}
	s := &site.Site{
		Title:          cmp.Or(text(c.Config, "title"), text(c.Config, "name"), text(c.Config, "site_title")),
		Description:    text(c.Config, "description"),
		Origin:         c.Origin,
		BasePath:       c.BasePath,
		SourceBasePath: c.SourceBasePath,
		LinksBySource:  c.Plugins["jekyll-relative-links"],
		ContentDir:     c.Source,
		Destination:    c.Config.Text("destination"),
		Markdown:       c.Markdown(),
		Unpublished:    c.Unpublished,
		Files:          servedFiles(c),
		FS:             fsys,
		Config:         settings,
		Generator:      g,
	}
	g.site = s
	for _, d := range c.Documents {
		if isPage(d) {
			s.Pages = append(s.Pages, newPage(d))
			g.documents[d.Path] = d
		}
	}
	return s
}

type generator struct {
	site      *site.Site
	content   *content.Site
	documents map[string]*content.Document // by path
}

func (g *generator) Menus(file string, log *diag.Log) []site.Menu {
	return menu.Read(g.content, file, log)
}

func (g *generator) Expander(log *diag.Log) site.ExpandFunc {
	settings := g.site.Config
	hasSelectors := settings.Content != "" || len(settings.Drop) > 0
	exporter := render.NewExporter(g.content, render.Options{WholeFrames: hasSelectors}, log)
	return func(page *site.Page) site.Expansion {
		x := exporter.Expand(g.documents[page.Path])
		if !x.IsHTML {
			x.Body = withCallouts(x.Body, g.content.Config.Map("callouts"), g.site.Markdown)
		}
		return x
	}
}

func (g *generator) HasLayouts() bool { return render.HasLayouts(g.content) }

func (g *generator) Plan(opts site.BuildOptions, log *diag.Log) *output.Plan {
	return render.Plan(g.content, g.site, opts, log)
}

func (g *generator) Gaps() site.Gaps { return render.Gaps(g.content) }
