package check

import (
	"path"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"bindery/internal/diag"
	"bindery/internal/output"
	"bindery/internal/parallel"
	"bindery/internal/prose"
	"bindery/internal/site"
	"bindery/internal/slug"
	"bindery/internal/textenc"
)

// website is all that a site serves.
type website struct {
	site *site.Site
	gaps site.Gaps

	// isPlanned says that the generator has named every file that it writes.
	isPlanned bool
	// hasLayouts says that pages are rendered whole, so that all their ids are known.
	hasLayouts bool

	pages     []*resource          // those that have a source, whose links are checked
	files     map[string]*resource // by path from the site's root: "docs/a/index.html"
	folders   map[string]bool      // that hold files, at any depth
	templates diag.Log             // what rendering has to say
}

// resource is one file of the website.
type resource struct {
	url  string
	page *site.Page // nil if it is made from none

	// content renders and scans the file, once. It is nil unless that is HTML.
	content func() *document
}

func newWebsite(s *site.Site, log *diag.Log) *website {
	w := &website{site: s, files: map[string]*resource{}, folders: map[string]bool{}, templates: diag.Log{EveryPlace: true}}
	if partial, ok := s.Generator.(site.Partial); ok {
		w.gaps = partial.Gaps()
	}
	for _, url := range w.gaps.Added {
		w.addFile(output.File{Path: output.PathOf(url, "")})
	}
	for _, f := range s.Files {
		w.addFile(output.File{Path: output.PathOf(f.URL, ""), Source: f.Path})
	}
	if builder, ok := s.Generator.(site.Builder); ok {
		w.isPlanned, w.hasLayouts = true, builder.HasLayouts()
		plan := builder.Plan(site.BuildOptions{Environment: "production", SkipSass: true, LiveAddress: true}, &w.templates)
		plan.Settle(log)
		for _, f := range plan.Files {
			w.addFile(f)
		}
	}
	expand := s.Generator.Expander(&w.templates)
	isRendered := map[*site.Page]bool{}
	for _, r := range w.pages {
		isRendered[r.page] = true
	}
	for _, page := range s.Pages {
		// A plan only copies Markdown without front matter, yet that is exported as a page.
		if isRendered[page] || w.isPlanned && w.files[output.PathOf(page.URL, ".html")] != nil {
			continue
		}
		w.addFile(output.File{Path: output.PathOf(page.URL, ".html"), Source: page.Path, Render: func() (string, error) {
			return w.renderBody(expand(page)), nil
		}})
	}
	return w
}

func (w *website) renderBody(x site.Expansion) string {
	return prose.Render(x.Body, prose.Options{Markdown: w.site.Markdown, IsHTML: x.IsHTML, Bare: true}).HTML
}

func (w *website) addFile(f output.File) {
	r := &resource{url: "/" + f.Path}
	if path.Base(f.Path) == "index.html" {
		r.url = strings.TrimSuffix(r.url, "index.html")
	}
	isHTML := path.Ext(f.Path) == ".html" || path.Ext(f.Path) == ".htm"
	if f.Render != nil || isHTML {
		r.page = w.site.PageByPath(f.Source)
	}
	if r.page != nil {
		w.pages = append(w.pages, r)
	}
	if r.page != nil || isHTML && (f.Render != nil || f.Source != "") {
		r.content = sync.OnceValue(func() *document {
			doc := &document{hasUnknownIDs: true}
			w.templates.Guard(f.Source, func() { doc = w.read(f, r.page) })
			return doc
		})
	}
	name := norm.NFC.String(f.Path)
	w.files[name] = r
	for dir := path.Dir(name); dir != "." && dir != "/" && !w.folders[dir]; dir = path.Dir(dir) {
		w.folders[dir] = true
	}
}

func (w *website) read(f output.File, page *site.Page) *document {
	render := f.Render
	if render == nil {
		render = func() (string, error) { return textenc.ReadFile(w.site.FS, f.Source) }
	}
	markup, err := render()
	if err != nil {
		w.templates.Fail(diag.Position{File: f.Source}, err)
		return &document{hasUnknownIDs: true}
	}
	doc := scan(markup)
	if page != nil && !w.hasLayouts {
		doc.likelyIDs[slug.GitHub(page.Title)] = true // a theme makes a heading of the title
	}
	return doc
}

// render renders every page, and logs what planning and rendering have said.
func (w *website) render(log *diag.Log) {
	parallel.For(len(w.pages), func(i int) { w.pages[i].content() })
	isIncomplete := map[string]bool{}
	for _, d := range w.templates.All() {
		grade(d, w.gaps, log)
		isIncomplete[d.File] = isIncomplete[d.File] || isInGap(d, w.gaps)
	}
	for _, r := range w.pages {
		if isIncomplete[r.page.Path] {
			r.content().hasUnknownIDs = true
		}
	}
}

// find returns what a static host answers a path with, or nil: "/a" may be
// a.html or a/index.html, but "/a/" is only the second.
func (w *website) find(url string) *resource {
	name := norm.NFC.String(strings.Trim(path.Clean("/"+url), "/"))
	if !strings.HasSuffix(url, "/") {
		for _, ext := range [...]string{"", ".html"} {
			if r := w.files[name+ext]; r != nil {
				return r
			}
		}
	}
	if r := w.files[path.Join(name, "index.html")]; r != nil {
		return r
	}
	return w.files[path.Join(name, "index.htm")]
}

func (w *website) resourceOf(page *site.Page) *resource { return w.find(page.URL) }

// name is what a message calls the resource.
func (r *resource) name() string {
	if r.page != nil {
		return r.page.Path
	}
	return r.url
}
