// Package render runs a Jekyll site's templates: it adds Jekyll's variables,
// tags and filters to package liquid, and puts pages through their layouts.
//
// The files named export*.go make an [Exporter] of that, and those named
// build*.go a [Plan]. The others know nothing of what the output is for.
//
// Every template is read and parsed once, and pages may be rendered in
// parallel. No result depends on their order, which Jekyll's do in two places:
//
//   - Another page's content or excerpt is always HTML after Liquid. While that
//     Liquid runs, it sees the content of pages with their Liquid not run, so
//     pages that show each other come to an end.
//   - include_cached shares its output only if it read nothing of the page.
//
// A missing include, layout or link target is a warning. A cycle, a path that
// leaves the site and broken Liquid are errors.
package render

import (
	"sync"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/jekyll/filters"
	"bindery/internal/liquid"
	"bindery/internal/markdown"
	"bindery/internal/value"
)

// renderer is what all the pages of one run share.
type renderer struct {
	site     *content.Site
	log      *diag.Log
	engine   *liquid.Engine
	markdown markdown.Options
	jekyll   *value.Map // the variable of that name
	view     *view

	// substitute returns what stands in for an include, or nil. It may be nil.
	substitute func(name string) *template
	// prepare changes a document's source before its Liquid runs. It may be nil.
	prepare func(doc *content.Document, source string) string
	// paginator returns the variable of that name for a page, or nil.
	paginator func(*view, *content.Document) *value.Map
	// wholePage renders a document in its layouts. It may be nil.
	wholePage func(*view, *content.Document) (string, error)

	ignoresMissingLayouts bool

	files          memo[string, fileResult]
	includes       memo[string, fileResult]
	layouts        memo[string, *layout]
	cachedIncludes sync.Map // includeKey to *cachedInclude
	includeNames   func() []string
	targets        func() *targets
}

// newRenderer returns a renderer whose engine lacks the tags and filters that
// depend on the kind of output: highlight, Sass and those of plugins.
func newRenderer(site *content.Site, syntax markdown.Options, environment string, log *diag.Log) *renderer {
	r := &renderer{
		site:      site,
		log:       log,
		engine:    liquid.NewEngine(liquid.Options{Log: log, Now: site.Time, Location: site.Location}),
		markdown:  syntax,
		paginator: (*view).firstPaginator,
		jekyll:    value.MapOf("version", "4.3.1", "environment", environment),
	}
	r.view = newView(r, newView(r, nil))
	r.includeNames = sync.OnceValue(func() []string { return filesUnder(site.FS, site.IncludesDir) })
	r.targets = sync.OnceValue(func() *targets { return indexTargets(site) })

	filters.Register(r.engine, filters.Site{Origin: site.Origin, BasePath: site.BasePath, Markdown: r.markdown})
	for _, name := range []string{"include", "include_relative", "include_cached"} {
		r.engine.RegisterTag(name, parseInclude)
	}
	r.engine.RegisterTag("link", parseLink)
	r.engine.RegisterTag("post_url", parsePostURL)
	return r
}

// memo computes a value once for each key. The zero value is ready for use.
type memo[K comparable, V any] struct{ values sync.Map }

func (m *memo[K, V]) get(key K, compute func() V) V {
	once, ok := m.values.Load(key)
	if !ok {
		once, _ = m.values.LoadOrStore(key, sync.OnceValue(compute))
	}
	return once.(func() V)()
}
