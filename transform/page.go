package transform

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"

	"bindery/internal/diag"
	"bindery/internal/expand"
	"bindery/internal/htmlmd"
	"bindery/internal/link"
	"bindery/internal/rewrite"
	"bindery/internal/site"
	"bindery/nav"
)

// binder holds what the pages of one book share.
type binder struct {
	site    *site.Site
	opts    Options
	pages   *expand.Expander
	reading rewrite.Options
	filters []filter
	log     diag.Log

	// anchors has [chapter.anchorsByID] for each page, if links are internal.
	anchors map[*site.Page]map[string]string
}

// chapter is a Chapter in the making.
type chapter struct {
	node   *nav.Node
	depth  int
	level  int        // of its heading
	page   *site.Page // nil for a heading without one
	draft  rewrite.Draft
	text   string // once it is written
	anchor string // of its own heading
	body   span   // those of draft.Headings that are in the page's own Markdown

	// anchors has the anchor in the book for each of draft.Headings.
	anchors []string
}

func newBinder(s *site.Site, opts Options) (b *binder, err error) {
	b = &binder{site: s, opts: opts, reading: rewrite.Options{Markdown: s.Markdown}}
	if b.filters, err = parseFilters(opts); err != nil {
		return nil, err
	}
	if b.pages, err = expand.New(s, &b.log); err == nil && len(s.Config.Drop) > 0 {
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
		b.log.Fail(diag.Position{File: c.node.Path, Line: lineOfFault(c.page, err)}, err)
	} else if !b.needsOthers(c) {
		b.write(c) // the text takes half the memory of the draft
	}
}

// lineOfFault returns the line of a page at which its rewriting failed, or 0 if
// the text there is a template's.
func lineOfFault(page *site.Page, err error) int {
	if fault, ok := errors.AsType[rewrite.Error](err); ok && page != nil {
		if before, _, found := strings.Cut(page.Body, fault.Near); found {
			return page.BodyLine + strings.Count(before, "\n")
		}
	}
	return 0
}

// needsOthers reports whether a chapter's text depends on those before or after it.
func (b *binder) needsOthers(c *chapter) bool {
	isInPage := func(l *rewrite.Link) bool { return strings.HasPrefix(l.Destination, "#") }
	return b.opts.InternalLinks || len(c.draft.Footnotes) > 0 || slices.ContainsFunc(c.draft.Links, isInPage)
}

// write makes a chapter's text, and keeps only the headings of its draft.
func (b *binder) write(c *chapter) {
	b.resolveLinks(c)
	c.text = c.draft.Under(rewrite.HeadingLine(c.level, c.node.Title))
	c.draft = rewrite.Draft{Headings: c.draft.Headings}
}

func (b *binder) draftPage(c *chapter) error {
	x, err := b.pages.Page(c.page, c.titles())
	if err == nil && x.IsHTML {
		x.Body, err = htmlmd.Convert(x.Body, htmlmd.Options{Drop: b.reading.Drop, HeadingIDs: true})
	}
	if err != nil {
		return err
	}
	if subtitle := strings.Join(strings.Fields(c.page.Subtitle), " "); subtitle != "" {
		err = c.draft.AddBoldLine(subtitle, b.reading)
	}
	if to := c.page.RedirectTo; to != "" {
		x.Before = "This page has moved to " + linkTo(to, to) + ".\n\n" + x.Before
	}
	err = errors.Join(err, c.draft.AddBlocks(x.Before, b.reading))
	fromLayout := len(c.draft.Headings)
	err = errors.Join(err, c.draft.AddBlocks(x.Body, b.reading))
	if !x.IsHTML {
		c.body = span{fromLayout, len(c.draft.Headings)}
	}
	err = errors.Join(err, c.draft.AddBlocks(x.After, b.reading))

	c.dropRepeatedTitle(0)
	c.dropRepeatedTitle(fromLayout)
	c.draft.NestHeadings(c.level)
	return err
}

func linkTo(text, url string) string {
	return fmt.Sprintf("[%s](%s)", rewrite.Escape(text), rewrite.EscapeURL(url))
}

// finish writes a chapter once every heading of the book has its anchor.
func (b *binder) finish(c *chapter) Chapter {
	if c.text == "" {
		b.write(c)
	}
	done := Chapter{Title: c.node.Title, Depth: c.depth, Path: c.node.Path, Markdown: c.text}
	if c.page != nil {
		done.URL, done.Description = link.PageURL(b.site, c.page), c.page.Description
	} else if c.node.URL != "" {
		done.URL = link.Resolve(b.site, &site.Page{URL: "/"}, c.node.URL).URL
	}
	done.outline = &outline{
		own: Heading{Level: c.level, Anchor: c.anchor}, headings: c.draft.Headings, anchors: c.anchors,
		dialect: b.site.Markdown.Dialect, body: c.body,
	}
	return done
}
