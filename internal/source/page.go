package source

import (
	"cmp"
	"errors"
	"path"
	"slices"
	"strings"

	"bindery/internal/config"
	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/outline"
	"bindery/internal/parallel"
	"bindery/internal/site"
	"bindery/internal/textenc"
	"bindery/internal/value"
)

// NewSite returns a site of GitHub's Markdown, so far without pages. address is
// where the source says that it is served.
func NewSite(opts site.Options, contentDir, address string, log *diag.Log) *site.Site {
	s := &site.Site{ContentDir: contentDir, Destination: "_site", LinksBySource: true, FS: opts.Repository, Config: opts.Config}
	s.Origin, s.BasePath, _ = config.SplitBaseURL(address) // one that is no address says nothing
	s.SourceBasePath = s.BasePath
	if chosen := opts.Config.BaseURL; chosen != "" {
		origin, basePath, err := config.SplitBaseURL(chosen)
		if err != nil {
			log.Errorf(diag.Position{}, "the base URL %q %v", chosen, err)
		}
		s.Origin, s.BasePath = origin, basePath
	}
	return s
}

// IsMarkdown reports whether a file's name is that of a Markdown page.
func IsMarkdown(name string) bool {
	return slices.Contains([]string{".md", ".markdown", ".mdown", ".mkdn", ".mkd", ".mdx"}, strings.ToLower(path.Ext(name)))
}

// AddFiles adds the files, which lie in the site's content folder, as pages if
// they are Markdown and else as they are. A page a.md is at /a/ if asFolders is
// set, and else at /a.html. Earlier exports are left out.
func AddFiles(s *site.Site, files []string, asFolders bool, log *diag.Log) {
	pages := make([]*site.Page, len(files))
	parallel.For(len(files), func(i int) {
		if IsMarkdown(files[i]) {
			log.Guard(files[i], func() { pages[i] = readPage(s, files[i], log) })
		}
	})
	indexes := map[string]*site.Page{}
	for _, p := range pages {
		if p == nil || outline.IndexRank(p.Path) < 0 {
			continue
		}
		if best := indexes[path.Dir(p.Path)]; best == nil || outline.IndexRank(p.Path) < outline.IndexRank(best.Path) {
			indexes[path.Dir(p.Path)] = p
		}
	}
	for i, name := range files {
		url, p := "/"+Relative(s.ContentDir, name), pages[i]
		switch stem := strings.TrimSuffix(url, path.Ext(url)); {
		case !IsMarkdown(name):
			s.Files = append(s.Files, site.File{Path: name, URL: url})
			continue
		case p == nil:
			continue
		case indexes[path.Dir(name)] == p:
			p.URL, _ = path.Split(url)
		case asFolders:
			p.URL = stem + "/"
		default:
			p.URL = stem + ".html"
		}
		s.Pages = append(s.Pages, p)
	}
}

func readPage(s *site.Site, name string, log *diag.Log) *site.Page {
	text, err := textenc.ReadChecked(s.FS, name, log)
	if err != nil {
		log.Errorf(diag.Position{File: name}, "cannot read this page: %s", Explain(err))
		return nil
	}
	if site.IsExport(text) {
		return nil
	}
	parts := data.Page{Body: text, BodyLine: 1}
	if strings.HasPrefix(text, "---") || strings.HasPrefix(text, "+++") {
		// A page may as well open with a rule, so this stops nothing.
		if split, err := data.FrontMatter(name, text); err == nil {
			parts = split
		} else if first, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimLeft(text, "-+ "), "\n"), "\n"); strings.ContainsAny(first, ":=") {
			fault, _ := errors.AsType[diag.Diagnostic](err)
			log.Warnf(diag.Position{File: name, Line: fault.Line}, "the front matter is kept as text: %s", fault.Message)
		}
	}
	matter := cmp.Or(parts.FrontMatter, &value.Map{})
	return &site.Page{
		Path: name, FrontMatter: matter, Body: parts.Body, BodyLine: parts.BodyLine,
		Title: strings.TrimSpace(matter.Text("title")), Description: strings.TrimSpace(matter.Text("description")),
	}
}

// Redirect makes a URL of the site another address of the page, if that exists.
func Redirect(from string, to *site.Page) {
	if to != nil {
		to.Aliases = append(to.Aliases, from)
	}
}
