// Package expand gives all that a page shows, once its templates have run: its
// body, and what its layouts add around that without the site's chrome.
package expand

import (
	"errors"
	"strings"

	"bindery/internal/config"
	"bindery/internal/diag"
	"bindery/internal/frame"
	"bindery/internal/link"
	"bindery/internal/site"
)

// Page is the content of a page, in the order shown.
type Page struct {
	Before string // Markdown, which may hold HTML
	Body   string // the same, or HTML alone if IsHTML is set
	After  string
	IsHTML bool

	Frame   string   // the layouts' HTML, from which Before and After are taken
	Sources []string // the includes and layouts that were read
}

// Expander expands the pages of one site, from any goroutine.
type Expander struct {
	site   *site.Site
	run    site.ExpandFunc
	frames *frame.Extractor
	log    *diag.Log
}

// New returns an expander that reports the faults of templates to log.
func New(s *site.Site, log *diag.Log) (*Expander, error) {
	frames, err := frame.New(frame.Options{Content: s.Config.Content, Drop: s.Config.Drop})
	return &Expander{s, s.Generator.Expander(log), frames, log}, err
}

// Whole returns a page as its templates leave it, chrome and all.
func (e *Expander) Whole(page *site.Page) site.Expansion { return e.run(page) }

// Page expands a page. The caller writes its heading and subtitle, so where a
// layout shows the subtitle or one of the titles, that is left out.
func (e *Expander) Page(page *site.Page, titles []string) (Page, error) {
	x := e.run(page)
	if x.IsHTML && x.Frame == "" && IsDocument(x.Body) {
		x.Frame, x.Body = x.Body, "" // the page brings its own chrome
	}
	expanded := Page{Body: x.Body, IsHTML: x.IsHTML, Frame: x.Frame, Sources: x.Sources}
	if x.Frame == "" {
		return expanded, nil
	}
	var err error
	expanded.Before, expanded.After, err = e.frames.Extract(x.Frame, frame.Page{
		Titles: titles, Subtitle: page.Subtitle, SiteTitle: e.site.Title, URL: link.PageURL(e.site, page),
	})
	if errors.Is(err, frame.ErrNoMatch) {
		e.log.WarnOnce(diag.Position{File: page.Path},
			"`content: %s` in %s matches nothing in this page's layout, so the main element is guessed; add a selector for this layout after a comma",
			e.site.Config.Content, config.FileName)
		err = nil
	}
	return expanded, err
}

// IsDocument reports whether HTML is a whole page rather than a part of one.
func IsDocument(html string) bool {
	return strings.Contains(html, "<body") || strings.Contains(html, "<BODY") || strings.Contains(html, "<main")
}
