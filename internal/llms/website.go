package llms

import (
	"strings"
	"sync"
	"time"

	"bindery/internal/link"
	"bindery/internal/outline"
	"bindery/internal/output"
	"bindery/internal/site"
	"bindery/loader"
	"bindery/nav"
	"bindery/transform"
)

// MarkdownPath returns where a website has a page's Markdown: beside its HTML.
func MarkdownPath(page *site.Page) string {
	return strings.TrimSuffix(output.PathOf(page.URL, ".html"), ".html") + ".md"
}

// PageFile returns the file of a page as it is exported on its own.
func PageFile(s *loader.Site, page *site.Page) output.File {
	return output.File{Path: MarkdownPath(page), Source: page.Path, Render: func() (string, error) {
		tree := &nav.Tree{Sections: []*nav.Node{{Title: outline.Title(page), Path: page.Path}}}
		book, err := transform.Bind(s, tree, transform.Options{Standalone: true, IgnoreOptOut: true})
		if err != nil {
			return "", err
		}
		return book.Chapters[0].Markdown + "\n", nil
	}}
}

// IndexFiles returns a website's llms.txt, which links to the Markdown of each
// page of the tree, and its llms-full.txt.
func IndexFiles(s *loader.Site, tree *nav.Tree) []output.File {
	model := site.Of(s)
	bind := sync.OnceValues(func() (*transform.Book, error) { return transform.Bind(s, tree, transform.Options{}) })
	address := func(c transform.Chapter) string {
		page := model.PageByPath(c.Path)
		if !HasMarkdown(page) {
			return c.URL
		}
		return link.PageURL(model, &site.Page{URL: "/" + MarkdownPath(page)})
	}
	file := func(name string, write func(*strings.Builder, *transform.Book) error) output.File {
		return output.File{Path: name, Render: func() (string, error) {
			book, err := bind()
			if err != nil {
				return "", err
			}
			var text strings.Builder
			err = write(&text, book)
			return text.String(), err
		}}
	}
	return []output.File{
		file("llms.txt", func(w *strings.Builder, book *transform.Book) error { return WriteIndex(w, book, address) }),
		file("llms-full.txt", func(w *strings.Builder, book *transform.Book) error { return WriteFull(w, book, time.Time{}) }),
	}
}

// HasMarkdown reports whether a page has something to read, and so a [PageFile].
func HasMarkdown(page *site.Page) bool {
	return page.RedirectTo == "" && output.PathOf(page.URL, ".html") != "404.html"
}
