// Package plugins does the work of the common Jekyll plugins that shape a built
// site. Those that decide what its pages are, such as jekyll-readme-index, run
// in package content.
package plugins

import (
	"html"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/liquid"
	"bindery/internal/value"
)

// Set is the plugins of one build. After [Set.Attach] it is safe for concurrent use.
type Set struct {
	// Site is the source with the pages that plugins add.
	Site *content.Site

	sourceDir string // on disk, slash-separated

	generated map[*content.Document]string            // what each added page is
	writers   map[*content.Document]func() string     // of the pages that no template makes
	standIns  map[*content.Document]*content.Document // the redirects that replace pages
	pagers    map[*content.Document]pager

	engine      *liquid.Engine
	drop        func(*content.Document) liquid.Drop
	expressions sync.Map // the text of a chain of filters to its *liquid.Expression
	linkTargets func() map[string]string
	identity    func() identity
}

// New adds the active plugins' pages to a copy of source, the site in the folder
// dir, and warns of all that is not run.
func New(source *content.Site, dir, environment string, log *diag.Log) *Set {
	warnOfWhatIsNotRun(source, log)
	site := *source
	site.Pages, site.Documents = slices.Clip(site.Pages), slices.Clip(site.Documents)
	s := &Set{
		Site:      &site,
		sourceDir: path.Join(filepath.ToSlash(dir), site.Source),
		generated: map[*content.Document]string{},
		writers:   map[*content.Document]func() string{},
		standIns:  map[*content.Document]*content.Document{},
		pagers:    map[*content.Document]pager{},
	}
	s.linkTargets, s.identity = sync.OnceValue(s.indexLinkTargets), sync.OnceValue(s.readIdentity)
	if site.Plugins["jekyll-redirect-from"] {
		s.addRedirects()
	}
	isFeedOff := environment == "development" && site.Config.Map("feed").Get("disable_in_development") == true
	if site.Plugins["jekyll-feed"] && !isFeedOff {
		s.addFeeds()
	}
	if site.Plugins["jekyll-sitemap"] {
		s.addSitemap()
	}
	if site.Plugins["jekyll-paginate"] {
		s.paginate(log)
	}
	return s
}

// Attach gives the engine the plugins' tags and filters. It needs Jekyll's own
// filters; drop returns a document as templates see it.
func (s *Set) Attach(engine *liquid.Engine, drop func(*content.Document) liquid.Drop) {
	s.engine, s.drop = engine, drop
	// Theme gems switch these on without the site's saying so.
	engine.RegisterTag("seo", s.parseSEO)
	engine.RegisterTag("feed_meta", s.parseFeedMeta)
	if s.Site.Plugins["jekyll-toc"] {
		readContentsStyle(s.Site.Config.Map("toc")).register(engine)
	}
}

// Describe names a page that a plugin added, and returns "" for any other.
func (s *Set) Describe(doc *content.Document) string { return s.generated[doc] }

// StandIn returns the page that is written at doc's URL: doc, or a redirect.
func (s *Set) StandIn(doc *content.Document) *content.Document {
	if redirect := s.standIns[doc]; redirect != nil {
		return redirect
	}
	return doc
}

// Writer returns what makes a page that has no templates, or nil.
func (s *Set) Writer(doc *content.Document) func() string { return s.writers[doc] }

// add makes a page known to templates.
func (s *Set) add(page *content.Document, description string) {
	s.generated[page] = description
	s.Site.Pages, s.Site.Documents = append(s.Site.Pages, page), append(s.Site.Documents, page)
}

// addFile adds a page such as feed.xml, unless the site has its own.
func (s *Set) addFile(name string, write func() string) {
	name = strings.TrimPrefix(path.Clean("/"+name), "/")
	isThere := func(page *content.Document) bool { return page.URL == "/"+name }
	if s.hasSource(name) || slices.ContainsFunc(s.Site.Pages, isThere) {
		return
	}
	page := &content.Document{
		Path: name, RelativePath: name, URL: "/" + name, OutputExt: path.Ext(name), FrontMatter: value.MapOf("sitemap", false),
	}
	s.add(page, "the generated "+name)
	s.writers[page] = write
}

func (s *Set) hasSource(name string) bool {
	_, err := fs.Stat(s.Site.FS, path.Join(s.Site.Source, name))
	return err == nil
}

// filter returns v after a chain of Liquid filters, so that plugins and
// templates agree on what those do.
func (s *Set) filter(v any, chain string) string {
	if v == nil {
		return ""
	}
	expression, ok := s.expressions.Load(chain)
	if !ok {
		expression, _ = s.expressions.LoadOrStore(chain, s.engine.ParseExpression("v | "+chain))
	}
	c := s.engine.NewContext(value.MapOf("v", v))
	c.OnWarning = func(liquid.Warning) {} // it would have no place in the author's files
	result, err := expression.(*liquid.Expression).Evaluate(c)
	if err != nil {
		result = v
	}
	return liquid.ToString(result)
}

func (s *Set) absolute(url any) string   { return s.filter(url, "absolute_url") }
func (s *Set) timestamp(date any) string { return s.filter(date, "date_to_xmlschema") }

func (s *Set) address(doc *content.Document) string { return s.absolute(content.EscapeURL(doc.URL)) }

// first returns the first value that is neither nil nor false, or nil.
func first(values ...any) any {
	if i := slices.IndexFunc(values, liquid.Truthy); i >= 0 {
		return values[i]
	}
	return nil
}

// field returns a key of a mapping or a drop, and nil of anything else.
func field(v any, key string) any {
	if drop, ok := v.(liquid.Drop); ok {
		found, _ := drop.Lookup(key)
		return found
	}
	return nil
}

func text(v any, key string) string { return value.Text(field(v, key)) }

// escape makes text safe in HTML and in XML, which forbids control characters.
func escape(text string) string { return html.EscapeString(withoutControls(text)) }

func withoutControls(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' {
			return -1
		}
		return r
	}, text)
}
