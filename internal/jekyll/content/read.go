package content

import (
	"cmp"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"

	"bindery/internal/diag"
	"bindery/internal/parallel"
)

// Options are the choices that Jekyll takes from its command line.
type Options struct {
	ConfigFiles []string // merged in order; none means _config.yml, if there is one
	BaseURL     string   // replaces both `url` and `baseurl`
	Drafts      bool     // read _drafts, as `show_drafts` does
	Future      bool     // keep what is dated after now, as `future` does
}

// Read reads the site in fsys. Faults go to log; after an error the Site lacks
// what was at fault.
func Read(fsys fs.FS, options Options, log *diag.Log) *Site {
	r := &reader{Site: &Site{FS: fsys}, log: log}
	r.configure(options)

	files := r.walk()
	results := make([]result, len(files))
	parallel.For(len(files), func(i int) {
		log.Guard(files[i].path, func() { results[i] = r.readFile(files[i]) })
	})
	r.assemble(results)
	r.runPlugins()
	return r.Site
}

// reader is a Site that is being read, with what only reading needs.
type reader struct {
	*Site
	log *diag.Log

	present        time.Time // an early SOURCE_DATE_EPOCH moves site.time, and must not hide posts
	collectionsDir string
	destination    string
	markdownExts   []string
	include        patterns
	exclude        patterns
	defaults       []defaultSet
}

// result is what one file adds to the site.
type result struct {
	document    *Document
	static      *StaticFile
	layout      *Layout
	data        *datum
	unpublished string
}

func (r *reader) readFile(f entry) result {
	switch f.zone {
	case inLayouts:
		return result{layout: r.readLayout(f)}
	case inData:
		return result{data: r.readDatum(f)}
	}
	return r.readContent(f)
}

// assemble files the results, which are sorted by path.
func (r *reader) assemble(results []result) {
	r.Layouts = map[string]*Layout{}
	var data []*datum
	for _, result := range results {
		if result.document != nil {
			r.addDocument(result.document)
		}
		if result.static != nil {
			r.addStatic(result.static)
		}
		if result.layout != nil {
			r.Layouts[result.layout.Name] = result.layout
		}
		if result.data != nil {
			data = append(data, result.data)
		}
		if result.unpublished != "" {
			r.Unpublished = append(r.Unpublished, result.unpublished)
		}
	}
	r.addData(data)
	slices.SortFunc(r.Pages, func(a, b *Document) int {
		if order := cmp.Compare(path.Base(a.Path), path.Base(b.Path)); order != 0 {
			return order
		}
		return cmp.Compare(a.Path, b.Path)
	})
	for _, c := range r.Collections {
		c.sort()
	}
	r.limitPosts()
	r.Posts = r.posts().Docs
}

func (r *reader) addDocument(d *Document) {
	r.Documents = append(r.Documents, d)
	switch {
	case d.Static:
	case d.Collection == nil:
		r.Pages = append(r.Pages, d)
	default:
		d.Collection.Docs = append(d.Collection.Docs, d)
	}
}

func (r *reader) addStatic(f *StaticFile) {
	if f.Collection != nil {
		f.Collection.Files = append(f.Collection.Files, f)
	}
	if f.Collection == nil || f.Collection.Output {
		r.StaticFiles = append(r.StaticFiles, f)
	}
}

// relative returns a path of FS as seen from dir, which holds it.
func relative(dir, name string) string {
	if dir == "." {
		return name
	}
	return strings.TrimPrefix(name, dir+"/")
}

// stem returns a name without its extension and any dots before that.
func stem(name string) string {
	return strings.TrimRight(strings.TrimSuffix(name, path.Ext(name)), ".")
}

func (r *reader) unreadable(name string, err error) {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	r.log.Errorf(diag.Position{File: name}, "cannot be read: %v", err)
}
