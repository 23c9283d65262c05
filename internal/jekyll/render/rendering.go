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

	layout      *value.Map // the front matter of the layouts so far
	content     any        // the text that the layout wraps; nil in the page itself
	pageContent string

	stack   []*template // the page or layout, then the includes that are open
	sources []string    // the layouts and includes that were used

	// onGlobal, if set, hears of each variable read that no template has set.
	onGlobal func(name string)
	// onWarning, if set, holds back the warnings of output that may be discarded.
	onWarning func(liquid.Warning)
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
		if r.layout != nil {
			return r.layout, true
		}
		if l := r.site.Layouts[layoutName(r.doc.FrontMatter)]; l != nil {
			return l.FrontMatter, true
		}
	case "content":
		return r.content, r.content != nil
	case "paginator":
		if paginator := r.paginator(r.view, r.doc); paginator != nil {
			return paginator, true
		}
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
	c.Host, c.OnWarning = r, r.onWarning
	return c
}

// run renders a page or a layout. As in Jekyll, its variables end with it.
func (r *rendering) run(t *template) (string, error) {
	if t.err != nil {
		return "", t.err
	}
	r.stack = append(r.stack[:0], t)
	c := r.newContext()
	if t.path == r.doc.Path && r.doc.IsMarkdown {
		c.OnUnset = warnOfForeignOutput
	}
	return t.parsed.Render(c)
}

// warnOfForeignOutput reports the likes of ${{ secrets.TOKEN }} in a page's own
// text. A variable that the page may set is left alone, and so are includes,
// where optional variables are usual.
func warnOfForeignOutput(c *liquid.Context, variable, markup string) {
	if r := renderingOf(c); len(r.stack) == 1 && variable != "paginator" && !r.stack[0].mayAssign(variable) {
		c.WarnOfLostText(markup)
	}
}

// text runs the Liquid of the page's body, or of the start of it.
func (r *rendering) text(source string) (string, error) {
	if r.prepare != nil {
		source = r.prepare(r.doc, source)
	}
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
		r.sources = appendNew(r.sources, path)
	}
}

// appendNew adds item to a short list that does not have it yet.
func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
