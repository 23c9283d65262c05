package render

import (
	"io/fs"
	"path"
	"strings"
	"sync"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/markdown"
)

// documentDrop is a page, a post or a document of a collection.
type documentDrop struct {
	view           *view
	doc            *content.Document
	previous, next *documentDrop

	url, content, excerpt, output lazy
}

// lazy is a value that is computed once. The zero value is ready for use.
type lazy struct {
	once  sync.Once
	value any
}

func (l *lazy) get(compute func() string) any {
	l.once.Do(func() { l.value = compute() })
	return l.value
}

func (d *documentDrop) Lookup(key string) (any, bool) {
	doc := d.doc
	switch key {
	case "url":
		return d.url.get(func() string { return content.EscapeURL(doc.URL) }), true
	case "content":
		return d.content.get(func() string { return d.html(doc.Body) }), true
	}
	if doc.Collection != nil {
		if v, ok := d.collectionField(key); ok {
			return v, true
		}
	} else if v, ok := d.pageField(key); ok {
		return v, true
	}
	if v, ok := doc.FrontMatter.Lookup(key); ok {
		return v, true
	}
	return d.defaultField(key)
}

func (d *documentDrop) pageField(key string) (any, bool) {
	switch key {
	case "name":
		return path.Base(d.doc.RelativePath), true
	case "dir":
		url := content.EscapeURL(d.doc.URL)
		return url[:strings.LastIndexByte(url, '/')+1], true
	}
	return nil, false
}

func (d *documentDrop) collectionField(key string) (any, bool) {
	doc := d.doc
	switch key {
	case "path", "relative_path":
		return doc.RelativePath, true
	case "collection":
		return doc.Collection.Label, true
	case "date":
		return doc.Date, true
	case "id":
		folder := path.Dir(strings.TrimSuffix(content.EscapeURL(doc.URL), "/"))
		return path.Join("/", folder, doc.FrontMatter.Text("slug")), true
	case "output":
		return d.String(), true
	case "previous":
		return d.previous.orNil(), true
	case "next":
		return d.next.orNil(), true
	}
	return nil, false
}

// defaultField has the keys that front matter may override.
func (d *documentDrop) defaultField(key string) (any, bool) {
	switch key {
	case "path":
		return d.doc.RelativePath, true
	case "name":
		return path.Base(d.doc.RelativePath), true
	case "excerpt":
		config := d.view.renderer.site.Config
		if d.doc.Collection != nil || config.Get("page_excerpts") == true {
			return d.excerpt.get(func() string { return d.html(excerptOf(d.doc, config)) }), true
		}
	}
	return nil, false
}

func (d *documentDrop) orNil() any {
	if d == nil {
		return nil
	}
	return d
}

func (d *documentDrop) Keys() []string {
	if d.doc.Collection == nil {
		keys := withKeysOf(d.doc.FrontMatter, nil)
		for _, key := range [...]string{"content", "dir", "excerpt", "name", "path", "url"} {
			keys = appendNew(keys, key)
		}
		return keys
	}
	return withKeysOf(d.doc.FrontMatter, []string{
		"name", "id", "relative_path", "excerpt", "collection", "next", "previous", "content", "output", "path", "url", "date",
	})
}

// SortKey orders documents by date and then by path.
func (d *documentDrop) SortKey() []any { return []any{d.doc.Date, d.doc.Path} }

// String is how Jekyll prints a document: in its layouts, where those can run.
func (d *documentDrop) String() string {
	r := d.view.renderer
	if r.wholePage == nil || d.view.inner == nil || d.doc.Collection == nil {
		html, _ := d.Lookup("content")
		return html.(string)
	}
	return d.output.get(func() string {
		page, err := r.wholePage(d.view.inner, d.doc)
		if err != nil {
			r.log.Fail(diag.Position{File: d.doc.Path}, err)
		}
		return page
	}).(string)
}

// html renders the document's body, or the start of it.
func (d *documentDrop) html(source string) string {
	r := d.view.renderer
	if inner := d.view.inner; inner != nil {
		var err error
		if source, err = inner.newRendering(d.doc).text(source); err != nil {
			r.log.Fail(diag.Position{File: d.doc.Path}, err)
		}
	}
	if d.doc.IsMarkdown {
		return markdown.HTML(source, r.markdown)
	}
	return source
}

// pageInProgress is the page being rendered, with its content at this stage.
type pageInProgress struct {
	*documentDrop
	contentSoFar string
}

func (p *pageInProgress) Lookup(key string) (any, bool) {
	if key == "content" {
		return p.contentSoFar, true
	}
	return p.documentDrop.Lookup(key)
}

// fileDrop is a static file.
type fileDrop struct {
	site *content.Site
	file *content.StaticFile
}

func (d *fileDrop) Lookup(key string) (any, bool) {
	file := d.file
	switch key {
	case "name":
		return path.Base(file.Path), true
	case "basename":
		return withoutExt(path.Base(file.Path)), true
	case "extname":
		return path.Ext(file.Path), true
	case "path":
		return d.path(), true
	case "collection":
		if file.Collection != nil {
			return file.Collection.Label, true
		}
	case "modified_time":
		if info, err := fs.Stat(d.site.FS, file.Path); err == nil {
			return info.ModTime().In(d.site.Location), true
		}
	}
	return file.FrontMatter.Lookup(key)
}

func (d *fileDrop) path() string {
	if d.file.Collection != nil {
		return d.file.RelativePath
	}
	return "/" + d.file.RelativePath
}

func (d *fileDrop) Keys() []string {
	return withKeysOf(d.file.FrontMatter, []string{"name", "basename", "extname", "path", "collection", "modified_time"})
}
