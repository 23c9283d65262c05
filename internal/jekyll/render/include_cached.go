package render

import (
	"slices"

	"bindery/internal/liquid"
	"bindery/internal/value"
)

type includeKey struct {
	view      *view
	template  *template
	arguments string
	inHTML    bool
}

// cachedInclude is an include as rendered with nothing but its arguments.
type cachedInclude struct {
	output   string
	sources  []string
	warnings []liquid.Warning
	unset    []string // the variables that it read and did not have
	failed   bool     // it read the page, or ended in an error
}

// includeCached renders an include once for all the pages on which it must come
// out the same. The variables that it sets stay inside it.
func (r *rendering) includeCached(c *liquid.Context, t *template, arguments *value.Map) error {
	if !onlyScalars(arguments) || len(r.stack) > maxIncludeDepth {
		return r.include(c, t, arguments)
	}
	key := includeKey{r.view, t, "", r.inHTML()}
	if arguments != nil {
		key.arguments = liquid.Inspect(arguments)
	}
	// Goroutines may render it side by side: one that waited for another could
	// be waiting for itself, in a recursion.
	entry, ok := r.cachedIncludes.Load(key)
	if !ok {
		entry, _ = r.cachedIncludes.LoadOrStore(key, r.renderApart(t, arguments))
	}
	cached := entry.(*cachedInclude)
	if cached.failed || slices.ContainsFunc(cached.unset, func(name string) bool { return c.Get(name) != nil }) {
		return r.include(c, t, arguments)
	}
	if t.syntax == syntaxMarkdown && key.inHTML {
		c.WriteString(markdownOpen + cached.output + markdownClose)
	} else {
		c.WriteString(cached.output)
	}
	c.Report(cached.warnings...)
	r.addSources(cached.sources...)
	return nil
}

func (r *rendering) renderApart(t *template, arguments *value.Map) *cachedInclude {
	cached := &cachedInclude{}
	apart := r.view.newRendering(r.doc)
	apart.stack = append(slices.Clip(r.stack), t)
	apart.onGlobal = func(name string) {
		switch name {
		case "site", "jekyll":
		case "page", "layout", "content", "paginator":
			cached.failed = true
		default:
			cached.unset = appendNew(cached.unset, name)
		}
	}
	apart.onWarning = func(w liquid.Warning) { cached.warnings = appendNew(cached.warnings, w) }
	c := apart.newContext()
	if arguments != nil {
		c.Assign("include", arguments)
	}
	output, err := t.parsed.Render(c)
	cached.output, cached.sources = output, append(apart.sources, t.path)
	cached.failed = cached.failed || err != nil || apart.readsDocument
	return cached
}

func onlyScalars(arguments *value.Map) bool {
	for _, v := range arguments.All() {
		switch v.(type) {
		case []any, liquid.Drop:
			return false
		}
	}
	return true
}
