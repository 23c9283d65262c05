// Package mdbook presents an mdBook source as a [site.Site].
package mdbook

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
	"strings"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/link"
	"bindery/internal/site"
	"bindery/internal/source"
	"bindery/internal/textenc"
	"bindery/internal/value"
)

const configFile = "book.toml"

// Detect reports whether fsys holds a book.
func Detect(fsys fs.FS) bool {
	return source.Exists(fsys, configFile) || source.Exists(fsys, "src/SUMMARY.md")
}

// Load reads the book. Its pages are the chapters that SUMMARY.md lists: mdBook
// publishes no other Markdown file.
func Load(fsys fs.FS, opts site.Options, log *diag.Log) *site.Site {
	config := readConfig(fsys, log)
	book, html := config.Map("book"), config.Map("output").Map("html")
	address := html.Text("site-url")
	if host := html.Text("cname"); host != "" && !link.IsAbsolute(address) {
		address = "https://" + host + path.Join("/", address)
	}
	s := source.NewSite(opts, path.Clean(cmp.Or(book.Text("src"), "src")), address, log)
	s.Title, s.Description = book.Text("title"), book.Text("description")
	buildDir := config.Map("build").Text("build-dir")
	s.Destination = cmp.Or(buildDir, s.Destination)

	g := &generator{site: s, summary: path.Join(s.ContentDir, "SUMMARY.md"), hiddenPrefixes: html.Map("code").Map("hidelines")}
	g.preprocessors = config.Map("preprocessor")
	s.Generator = g
	text, err := textenc.ReadChecked(s.FS, g.summary, log)
	if err != nil {
		log.Errorf(diag.Position{File: g.summary}, "cannot read the book's list of chapters: %s, or set book.src in %s", source.Explain(err), configFile)
		return s
	}
	g.entries = source.Summary(g.summary, text)

	chapters := map[string]bool{}
	noteChapters(g.entries, chapters)
	files := source.Walk(s.FS, s.ContentDir, source.Filter{Skip: func(name string, _ bool) bool {
		if source.IsMarkdown(name) && !chapters[name] && name != g.summary {
			s.Unpublished = append(s.Unpublished, name)
		}
		return source.IsHidden(name) || source.IsMarkdown(name) || name == path.Clean(cmp.Or(buildDir, "book"))
	}}, log)
	for name := range chapters {
		if source.IsMarkdown(name) && source.Exists(s.FS, name) {
			files = append(files, name)
		}
	}
	slices.Sort(files)
	source.AddFiles(s, files, false, log)
	addRedirects(s, html.Map("redirect"))
	return s
}

func readConfig(fsys fs.FS, log *diag.Log) *value.Map {
	if !source.Exists(fsys, configFile) {
		return nil
	}
	var parsed any
	text, err := textenc.ReadChecked(fsys, configFile, log)
	if err == nil {
		parsed, err = data.TOML(configFile, text)
	}
	if err != nil {
		log.Fail(diag.Position{File: configFile}, err)
	}
	config, _ := parsed.(*value.Map)
	return config
}

func noteChapters(entries []site.Entry, chapters map[string]bool) {
	for _, e := range entries {
		name, _, _ := strings.Cut(e.Target, "#")
		chapters[name] = true
		noteChapters(e.Children, chapters)
	}
}

func addRedirects(s *site.Site, redirects *value.Map) {
	before := &site.Site{Pages: s.Pages} // a site's index is made only once
	for from, target := range redirects.All() {
		to, _, _ := strings.Cut(value.Text(target), "#")
		if from = path.Join("/", from); !path.IsAbs(to) {
			to = path.Join(path.Dir(from), to)
		}
		if !strings.Contains(from, "#") && before.PageByURL(from) == nil {
			source.Redirect(from, before.PageByURL(to))
		}
	}
}

type generator struct {
	site           *site.Site
	summary        string
	entries        []site.Entry
	preprocessors  *value.Map // by name
	hiddenPrefixes *value.Map // by language, what starts a line of code that is not shown
}

func (g *generator) Menus(file string, log *diag.Log) []site.Menu {
	if file != "" {
		return source.NamedMenu(g.site, file, log)
	}
	return source.Menus(g.summary, g.entries)
}

func (g *generator) Expander(log *diag.Log) site.ExpandFunc {
	return func(page *site.Page) site.Expansion { return g.expand(page, log) }
}

func (g *generator) expand(page *site.Page, log *diag.Log) site.Expansion {
	x := expander{source.Includer{FS: g.site.FS, Log: log}}
	body := x.expand(page.Body, diag.Position{File: page.Path, Line: page.BodyLine})
	if x.Overflowed() {
		return site.Expansion{Sources: x.Sources}
	}
	return site.Expansion{Body: g.toGFM(body), Sources: x.Sources}
}
