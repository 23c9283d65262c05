package transform

import (
	"errors"
	"fmt"
	"strings"

	"github.com/andybalholm/cascadia"

	"bindery/internal/config"
	"bindery/internal/diag"
	"bindery/internal/frame"
	"bindery/internal/htmlmd"
	"bindery/internal/link"
	"bindery/internal/rewrite"
	"bindery/internal/site"
	"bindery/nav"
)

// binder holds what the pages of one book share.
type binder struct {
	site    *site.Site
	frames  *frame.Extractor
	reading rewrite.Options
	log     diag.Log
}

// chapter is a Chapter in the making.
type chapter struct {
	node   *nav.Node
	depth  int
	page   *site.Page // nil for a heading without one
	draft  rewrite.Draft
	anchor string // of its own heading

	// anchors has the anchor in the book for each of draft.Headings.
	anchors []string
}

func newBinder(s *site.Site) (*binder, error) {
	frames, err := frame.New(frame.Options{Content: s.Config.Content, Drop: s.Config.Drop})
	if err != nil {
		return nil, err
	}
	b := &binder{site: s, frames: frames, reading: rewrite.Options{Dialect: s.Generator.Dialect()}}
	if len(s.Config.Drop) > 0 {
		b.reading.Drop, err = cascadia.ParseGroup(strings.Join(s.Config.Drop, ","))
	}
	return b, err
}

// draft does all the work on a chapter that needs no other chapter.
func (b *binder) draft(c *chapter) {
	var err error
	if c.page != nil {
		err = b.draftPage(c)
	} else if c.node.URL != "" {
		err = c.draft.AddBlocks(linkTo(c.node.Title, c.node.URL), b.reading)
	}
	if err != nil {
		b.log.Fail(diag.Position{File: c.node.Path}, err)
	}
}

func (b *binder) draftPage(c *chapter) error {
	before, body, after, err := b.expand(c)
	if err != nil {
		return err
	}
	if subtitle := strings.Join(strings.Fields(c.page.Subtitle), " "); subtitle != "" {
		err = c.draft.AddBoldLine(subtitle, b.reading)
	}
	if to := c.page.RedirectTo; to != "" {
		before = "This page has moved to " + linkTo(to, to) + ".\n\n" + before
	}
	err = errors.Join(err, c.draft.AddBlocks(before, b.reading))
	fromLayout := len(c.draft.Headings)
	err = errors.Join(err, c.draft.AddBlocks(body, b.reading), c.draft.AddBlocks(after, b.reading))

	c.dropRepeatedTitle(0)
	c.dropRepeatedTitle(fromLayout)
	c.shiftHeadings()
	return err
}

// expand runs a page's templates, and returns its body and what its layouts add
// on either side, all as Markdown that may still hold HTML.
func (b *binder) expand(c *chapter) (before, body, after string, err error) {
	x := b.site.Generator.Expand(c.page, &b.log)
	if x.IsHTML && x.Frame == "" && isDocument(x.Body) {
		x.Frame, x.Body = x.Body, "" // the page brings its own chrome
	}
	body = x.Body
	if x.IsHTML {
		if body, err = htmlmd.Convert(body, htmlmd.Options{Drop: b.reading.Drop, HeadingIDs: true}); err != nil {
			return "", "", "", err
		}
	}
	if x.Frame == "" {
		return "", body, "", nil
	}
	before, after, err = b.frames.Extract(x.Frame, frame.Page{
		Titles: c.titles(), Subtitle: c.page.Subtitle, SiteTitle: b.site.Title, URL: link.PageURL(b.site, c.page),
	})
	if errors.Is(err, frame.ErrNoMatch) {
		b.log.WarnOnce(diag.Position{File: c.page.Path},
			"`content: %s` in %s matches nothing in this page's layout, so the main element is guessed; add a selector for this layout after a comma",
			b.site.Config.Content, config.FileName)
		err = nil
	}
	return before, body, after, err
}

func isDocument(html string) bool {
	return strings.Contains(html, "<body") || strings.Contains(html, "<BODY") || strings.Contains(html, "<main")
}

func linkTo(text, url string) string {
	return fmt.Sprintf("[%s](%s)", rewrite.Escape(text), rewrite.EscapeURL(url))
}

// finish writes a chapter once every heading of the book has its anchor.
func (b *binder) finish(c *chapter) Chapter {
	b.resolveLinks(c)
	done := Chapter{Title: c.node.Title, Depth: c.depth, Path: c.node.Path, Markdown: rewrite.HeadingLine(c.depth, c.node.Title)}
	if c.page != nil {
		done.URL = link.PageURL(b.site, c.page)
	}
	if text := c.draft.String(); text != "" {
		done.Markdown += "\n\n" + text
	}
	return done
}
