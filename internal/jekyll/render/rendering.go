package render

import (
	"slices"

	"bindery/internal/jekyll/content"
	"bindery/internal/liquid"
	"bindery/internal/value"
)

// rendering is the state of one page's templates, for one goroutine. It is
// their global variables too.
type rendering struct {
	*renderer
	view *view
	doc  *content.Document

	layout      *value.Map // nil in the page itself
	content     string     // what the layout wraps
	pageContent string

	stack   []*template // the page or layout, then the includes that are open
	sources []string    // the layouts and includes that were used

	// onGlobal, if set, hears of each variable read that no template has set.
	onGlobal func(name string)
	// discarded is set once the output is known to be of no use. What goes wrong
	// from then on is not the author's fault.
	discarded bool
	// readsDocument is set when the output depends on doc other than through a
	// global variable.
	readsDocument bool
}

func (v *view) newRendering(doc *content.Document) *rendering {
	return &rendering{renderer: v.renderer, view: v, doc: doc, pageContent: doc.Body}
}

func renderingOf(c *liquid.Context) *rendering { return c.Host.(*rendering) }

// Lookup returns a global variable.
func (r *rendering) Lookup(name string) (any, bool) {
	if r.onGlobal != nil {
		r.onGlobal(name)
	}
	switch name {
	case "site":
		return (*siteDrop)(r), true
	case "page":
		return r.page(), true
	case "jekyll":
		return r.jekyll, true
	case "layout":
		return r.layout, r.layout != nil
	case "content":
		return r.content, r.layout != nil
	case "paginator":
		paginator := r.view.paginator(r.doc)
		return paginator, paginator != nil
	}
	return nil, false
}

// page is the very drop that site.pages holds, so that the two are equal,
// unless the template needs the content as far as it has been rendered.
func (r *rendering) page() any {
	page := r.view.document(r.doc)
	if r.stack[len(r.stack)-1].readsPageContent {
		return &pageInProgress{page, r.pageContent}
	}
	return page
}

// newContext returns a context in which no variable has been set.
func (r *rendering) newContext() *liquid.Context {
	c := r.engine.NewContext(r)
	c.Host = r
	return c
}

// run renders a page or a layout. As in Jekyll, its variables end with it.
func (r *rendering) run(t *template) (string, error) {
	if t.err != nil {
		return "", t.err
	}
	r.stack = append(r.stack[:0], t)
	return t.parsed.Render(r.newContext())
}

// text runs the Liquid of the page's body, or of the start of it.
func (r *rendering) text(source string) (string, error) {
	if r.doc.Static || r.doc.FrontMatter.Get("render_with_liquid") == false || !hasLiquid(source) {
		return source, nil
	}
	syntax := syntaxHTML
	if r.doc.IsMarkdown {
		syntax = syntaxMarkdown
	}
	return r.run(r.parse(r.doc.Path, source, r.doc.BodyLine, syntax))
}

// inHTML reports whether the output is now in HTML rather than in Markdown.
func (r *rendering) inHTML() bool {
	for _, t := range slices.Backward(r.stack) {
		if t.syntax != syntaxOfCaller {
			return t.syntax == syntaxHTML
		}
	}
	return false
}

func (r *rendering) addSources(paths ...string) {
	for _, path := range paths {
		if !slices.Contains(r.sources, path) {
			r.sources = append(r.sources, path)
		}
	}
}

func (r *rendering) warnf(c *liquid.Context, format string, args ...any) {
	if !r.discarded {
		c.Warnf(format, args...)
	}
}
