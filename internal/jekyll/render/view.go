package render

import (
	"slices"
	"strings"
	"sync"

	"bindery/internal/jekyll/content"
	"bindery/internal/value"
)

// view is one set of drops for the whole site. The Liquid in the content of its
// documents runs in the inner view, and in the innermost view does not run. So
// no content waits for itself, however pages refer to each other.
type view struct {
	renderer *renderer
	inner    *view

	documents func() map[*content.Document]*documentDrop
	computed  map[string]func() any // the keys of site that are not configuration
}

func newView(r *renderer, inner *view) *view {
	v := &view{renderer: r, inner: inner}
	site := r.site
	v.documents = sync.OnceValue(v.makeDocuments)
	v.computed = map[string]func() any{}
	for _, c := range site.Collections {
		v.computed[c.Label] = sync.OnceValue(func() any { return v.documentList(c.Docs) })
	}
	for key, compute := range map[string]func() any{
		"categories":   func() any { return v.postsBy("categories") },
		"collections":  v.collections,
		"data":         func() any { return site.Data },
		"documents":    v.collectionMembers,
		"github":       func() any { return github(site) },
		"html_pages":   v.htmlPages,
		"pages":        func() any { return v.documentList(site.Pages) },
		"posts":        func() any { return v.newestPosts() },
		"static_files": v.staticFiles,
		"tags":         func() any { return v.postsBy("tags") },
		"time":         func() any { return site.Time },
	} {
		v.computed[key] = sync.OnceValue(compute)
	}
	return v
}

func (v *view) makeDocuments() map[*content.Document]*documentDrop {
	site := v.renderer.site
	drops := make([]documentDrop, len(site.Documents))
	byDocument := make(map[*content.Document]*documentDrop, len(drops))
	for i, doc := range site.Documents {
		drops[i].view, drops[i].doc = v, doc
		byDocument[doc] = &drops[i]
	}
	for _, c := range site.Collections {
		for i := 1; i < len(c.Docs); i++ {
			previous, next := byDocument[c.Docs[i-1]], byDocument[c.Docs[i]]
			previous.next, next.previous = next, previous
		}
	}
	return byDocument
}

func (v *view) document(doc *content.Document) *documentDrop { return v.documents()[doc] }

func (v *view) documentList(docs []*content.Document) []any {
	list := make([]any, len(docs))
	for i, doc := range docs {
		list[i] = v.document(doc)
	}
	return list
}

func (v *view) newestPosts() []any {
	posts := v.documentList(v.renderer.site.Posts)
	slices.Reverse(posts)
	return posts
}

func (v *view) posts() []any { return v.computed["posts"]().([]any) }

func (v *view) htmlPages() any {
	return v.documentList(slices.DeleteFunc(slices.Clone(v.renderer.site.Pages), func(page *content.Document) bool {
		return !page.IsListedAsHTML()
	}))
}

// postsBy maps each of the posts' tags or categories to its posts, newest first.
func (v *view) postsBy(key string) *value.Map {
	groups := &value.Map{}
	for _, post := range v.renderer.site.Posts {
		for _, name := range post.FrontMatter.Strings(key) {
			posts, _ := groups.Get(name).([]any)
			groups.Set(name, append(posts, v.document(post)))
		}
	}
	for _, posts := range groups.All() {
		slices.Reverse(posts.([]any))
	}
	return groups
}

func (v *view) collections() any {
	byLabel := slices.SortedFunc(slices.Values(v.renderer.site.Collections), func(a, b *content.Collection) int {
		return strings.Compare(a.Label, b.Label)
	})
	list := make([]any, len(byLabel))
	for i, c := range byLabel {
		list[i] = value.Merge(c.Metadata, value.MapOf(
			"label", c.Label, "docs", v.documentList(c.Docs), "files", v.fileList(c.Files),
			"output", c.Output, "relative_directory", "_"+c.Label, "directory", c.Dir,
		))
	}
	return list
}

func (v *view) collectionMembers() any {
	var list []any
	for _, c := range v.renderer.site.Collections {
		list = append(append(list, v.documentList(c.Docs)...), v.fileList(c.Files)...)
	}
	return list
}

// staticFiles are in the order of the path that templates see.
func (v *view) staticFiles() any {
	list := v.fileList(v.renderer.site.StaticFiles)
	slices.SortStableFunc(list, func(a, b any) int { return strings.Compare(a.(*fileDrop).path(), b.(*fileDrop).path()) })
	return list
}

func (v *view) fileList(files []*content.StaticFile) []any {
	list := make([]any, len(files))
	for i, file := range files {
		list[i] = &fileDrop{v.renderer.site, file}
	}
	return list
}
