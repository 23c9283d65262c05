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

// PageFiles returns, for each page with something to read, a file of it as it is
// exported on its own.
func PageFiles(s *loader.Site) (files []output.File) {
	tree := &nav.Tree{}
	// Bound one by one, each page would redo what the site's templates share.
	bind := sync.OnceValues(func() (*transform.Book, error) {
		return transform.Bind(s, tree, transform.Options{Standalone: true, IgnoreOptOut: true})
	})
	for _, page := range site.Of(s).Pages {
		if !HasMarkdown(page) {
			continue
		}
		chapter := len(tree.Sections)
		tree.Sections = append(tree.Sections, &nav.Node{Title: outline.Title(page), Path: page.Path})
		files = append(files, output.File{Path: MarkdownPath(page), Source: page.Path, Render: func() (string, error) {
			book, err := bind()
			if err != nil {
				return "", err
			}
			return book.Chapters[chapter].Markdown + "\n", nil
		}})
	}
	return files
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

// HasMarkdown reports whether a page has something to read, and so one of the [PageFiles].
func HasMarkdown(page *site.Page) bool {
	return page.RedirectTo == "" && output.PathOf(page.URL, ".html") != "404.html"
}
