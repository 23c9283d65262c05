package render

import (
	"cmp"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/site"
)

// Options configure an Exporter. The zero value is usable.
type Options struct {
	// Environment is jekyll.environment. Empty means "production", since the
	// export stands for the live site.
	Environment string

	// WholeFrames has layouts rendered in full. Otherwise a frame may lack what
	// its layout puts outside <main>, which is wrong if another element is meant
	// to be the main one or a selector depends on what is around it.
	WholeFrames bool
}

// Exporter runs a site's templates for the export. It is safe for concurrent use.
type Exporter struct {
	*renderer
	wholeFrames bool

	overrides     map[string]string // the paths of the export's templates, by "includes/NAME" or "layouts/NAME"
	exportLayouts memo[string, *layout]
	trimmed       memo[*layout, *trimmedLayout]
}

// NewExporter returns an exporter that reports to log, a fault of a shared template once.
func NewExporter(c *content.Site, options Options, log *diag.Log) *Exporter {
	x := &Exporter{
		renderer:    newRenderer(c, c.Markdown(), cmp.Or(options.Environment, "production"), log),
		wholeFrames: options.WholeFrames,
		overrides:   findOverrides(c),
	}
	x.substitute = x.exportInclude
	registerExportTags(x.engine)
	return x
}

// Expand runs the templates of one of the site's documents.
func (x *Exporter) Expand(doc *content.Document) site.Expansion {
	expansion, err := x.expand(doc)
	if err != nil {
		x.log.Fail(diag.Position{File: doc.Path}, err)
	}
	return expansion
}

// slot stands for the page's body in its HTML layouts.
const slot = "<p>" + site.ContentMarker + "</p>"

func (x *Exporter) expand(doc *content.Document) (site.Expansion, error) {
	r := x.view.newRendering(doc)
	page := site.Expansion{IsHTML: !doc.IsMarkdown}
	var err error
	if page.Body, err = r.text(doc.Body); err != nil || doc.Static {
		return page, err
	}
	chain, err := x.layoutChain(doc, x.findLayout)
	if err != nil {
		return page, err
	}
	hasFrame := false
	for i, l := range chain {
		if l.syntax == syntaxMarkdown {
			r.pageContent = asMarkdown(page, hasFrame)
			page, hasFrame = site.Expansion{}, false
			page.Body, err = r.wrap(l, r.pageContent)
		} else {
			if !hasFrame {
				page.Frame, r.pageContent, hasFrame = slot, slot, true
			}
			page.Frame, err = x.frame(r, l, page.Frame, chain[i+1:])
		}
		if err != nil {
			return page, err
		}
	}
	page.Sources = r.sources
	return page, nil
}

// frame renders an HTML layout, without the parts that the export throws away
// if it can.
func (x *Exporter) frame(r *rendering, l *layout, inner string, outer []*layout) (string, error) {
	allHTML := !slices.ContainsFunc(outer, func(l *layout) bool { return l.syntax == syntaxMarkdown })
	if !x.wholeFrames && allHTML {
		if frame, ok := x.trimmed.get(l, func() *trimmedLayout { return x.trim(l) }).wrap(r, inner); ok {
			return frame, nil
		}
	}
	return r.wrap(l, inner)
}

// asMarkdown returns a page, with the frame that it has so far, as the content
// of an export layout. HTML goes into a div, where indentation makes no code.
func asMarkdown(page site.Expansion, hasFrame bool) string {
	html := page.Body
	switch {
	case !hasFrame && !page.IsHTML:
		return page.Body
	case !page.IsHTML:
		html = markdownOpen + page.Body + markdownClose
	}
	if hasFrame {
		html = strings.NewReplacer(slot, html, site.ContentMarker, html).Replace(page.Frame)
	}
	return "<div>\n" + html + "\n</div>\n"
}
