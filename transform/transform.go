// Package transform turns the pages of a navigation tree into clean Markdown.
//
// Each page's templates are run, its HTML and what its layout adds become
// Markdown, its headings move under its place in the tree, and its links become
// absolute. Pages are worked on in parallel; the result does not depend on that.
package transform

import (
	"bindery/internal/diag"
	"bindery/internal/parallel"
	"bindery/internal/site"
	"bindery/loader"
	"bindery/nav"
)

// Options are the choices of [Bind]. The zero value needs no configuration.
type Options struct {
	// Standalone makes each chapter fit for a file of its own: its heading is of
	// level one, and its in-page links count on no other chapter.
	Standalone bool

	// InternalLinks points links between the book's pages at its headings, not
	// at the live site. It has no effect on standalone chapters.
	InternalLinks bool

	// Include, unless it is empty, keeps only the pages whose source path
	// matches one of its globs, and Exclude leaves out those that match. "**"
	// crosses folders, and a folder stands for all that is below it.
	Include, Exclude []string

	// Select, unless it is empty, keeps only what its selectors match, under the
	// headings of its pages, and Omit removes what its selectors match. The
	// selectors are those of "bindery select", without replacement.
	Select, Omit []string

	// IgnoreOptOut keeps the pages whose front matter says "export: false".
	IgnoreOptOut bool
}

// Book is a site's navigation tree as Markdown, in reading order.
type Book struct {
	Title       string // plain text
	Description string // plain text
	URL         string // of the live site; empty if it is not known
	Chapters    []Chapter
	Warnings    []loader.Diagnostic
}

// Chapter is one section, group or page, without those below it.
type Chapter struct {
	Title string // plain text
	Depth int    // 1 for a section, and one more for each level of navigation
	Path  string // the page's source file; empty for a heading without a page
	URL   string // the page on the live site, or where an entry without one leads; root-relative if the site's URL is not known

	Description string // plain text, from the page's front matter

	// Markdown is the chapter's heading and all that its page shows, without a
	// final newline. Its in-page links count on the book's title and the
	// chapters before it being in the same file.
	Markdown string

	outline *outline
}

// Bind transforms every page of a tree. If any fails, the error reports all
// the faults that were found.
func Bind(s *loader.Site, tree *nav.Tree, opts Options) (*Book, error) {
	model := site.Of(s)
	b, err := newBinder(model, opts)
	if err != nil {
		return nil, err
	}
	b.checkGlobs()
	drafts := b.flatten(nil, b.choose(tree.Sections), 1)
	stage := model.Progress.Begin("Transforming pages", len(drafts))
	defer stage.End()
	parallel.For(len(drafts), func(i int) {
		b.log.Guard(drafts[i].node.Path, func() { b.draft(drafts[i]) })
		stage.Step()
	})
	if err := b.log.Err(); err != nil {
		return nil, err
	}
	if opts.Standalone {
		for i := range drafts {
			number(drafts[i : i+1])
		}
	} else {
		number(drafts, model.Title)
		if opts.InternalLinks {
			b.indexAnchors(drafts)
		}
	}

	book := &Book{Title: model.Title, Description: model.Description, Chapters: make([]Chapter, len(drafts))}
	if model.Origin != "" {
		book.URL = model.Origin + model.BasePath + "/"
	}
	parallel.For(len(drafts), func(i int) {
		b.log.Guard(drafts[i].node.Path, func() { book.Chapters[i] = b.finish(drafts[i]) })
		drafts[i] = nil // a large site need not be in memory twice
	})
	if err := b.log.Err(); err != nil {
		return nil, err
	}
	if len(b.filters) > 0 {
		if err := b.pick(book); err != nil {
			return nil, err
		}
	}
	book.Warnings = b.log.All()
	return book, nil
}

// flatten appends a chapter for each node, parents before their children.
func (b *binder) flatten(drafts []*chapter, nodes []*nav.Node, depth int) []*chapter {
	for _, node := range nodes {
		c := &chapter{node: node, depth: depth, level: depth}
		if b.opts.Standalone {
			c.level = 1
		}
		if node.Path != "" {
			if c.page = b.site.PageByPath(node.Path); c.page == nil {
				b.log.Errorf(diag.Position{File: node.Path}, "the tree names this file, but it is not a page of the site")
			}
		}
		drafts = b.flatten(append(drafts, c), node.Children, depth+1)
	}
	return drafts
}
