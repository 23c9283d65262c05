// Package content reads a Jekyll source as Jekyll 4.3 reads it: configuration,
// pages, collections, posts, static files, data and layouts, each with the URL
// that Jekyll gives it. It runs no templates.
//
// Every Path is slash-separated and names a file of [Site.FS], the site's
// folder. A RelativePath is what templates see: it lacks the `source` folder
// and, for documents, `collections_dir`. URLs start with "/", lack the base
// path and are not percent-encoded; [EscapeURL] gives the form of `page.url`.
//
// Nothing changes once [Read] has returned, so a Site is safe for concurrent use.
package content

import (
	"io/fs"
	"time"

	"gopkg.in/yaml.v3"

	"bindery/internal/diag"
	"bindery/internal/value"
)

// Site is a Jekyll source.
type Site struct {
	FS fs.FS // the site's folder

	// Config is Jekyll's defaults with the site's files merged over them, as
	// templates see it under `site`.
	Config   *value.Map
	Origin   string         // "https://example.org", or empty if unknown
	BasePath string         // "/docs", or empty; never ends in "/"
	Location *time.Location // `timezone`, else the local zone
	Time     time.Time      // site.time

	// SourceBasePath is BasePath as it is without [Options.BaseURL].
	SourceBasePath string

	// Folders of FS, with `source` already in front.
	Source      string // "." unless `source` is set
	IncludesDir string
	LayoutsDir  string
	DataDir     string

	Plugins map[string]bool // the active plugins by gem name, such as "jekyll-feed"

	NamedPlugins map[string]diag.Position // those that the site asks for itself, and where
	SettingAt    map[string]diag.Position // where each top-level setting was written

	Documents   []*Document   // all pages, posts and collection documents, sorted by Path
	Pages       []*Document   // those outside collections, sorted by file name as in site.pages
	Posts       []*Document   // oldest first; site.posts is the reverse
	Collections []*Collection // "posts" first, then in the configuration's order
	StaticFiles []*StaticFile // all that is copied as it is, collections' files too, sorted by Path

	// Unpublished are the paths of drafts and of unpublished and future pages.
	Unpublished []string

	Data      *value.Map         // site.data
	DataFiles []DataFile         // the YAML and JSON files in Data, sorted by Path
	Layouts   map[string]*Layout // by the name that `layout:` uses, such as "docs/page"

	writtenConfig *value.Map // Config before the address was mended; nil with [Options.BaseURL]
}

// Document is a page, a post or a document of a collection.
type Document struct {
	Path         string
	RelativePath string      // page.path
	URL          string      // "/docs/a/" or "/docs/a.html"
	OutputExt    string      // ".html" for Markdown, ".css" for Sass, else the file's own
	Collection   *Collection // nil for a page

	// FrontMatter has the site's defaults merged in, and what Jekyll and its
	// plugins add: for a collection's document title, slug, ext, categories,
	// tags and draft, and date if it has one. It is never nil.
	FrontMatter *value.Map
	Date        time.Time // of a collection's document; Site.Time if it has none

	Body     string // UTF-8; Markdown and HTML have "\n" line ends, other formats their own
	BodyLine int    // the line of the file on which Body starts

	IsMarkdown bool

	// TitleFromHeading is set if jekyll-titles-from-headings gave the title,
	// which is then HTML text, with any Liquid in it left as it is.
	TitleFromHeading bool

	// Static marks a Markdown file that Jekyll takes for a static file because
	// it has no front matter: no Liquid runs on it, and it is in Site.Documents
	// and Site.StaticFiles but not in Site.Pages or Collection.Docs. Its URL is
	// the one it would have as a page. Files that jekyll-optional-front-matter
	// or jekyll-readme-index make pages of are not Static.
	Static bool
}

// Output reports whether the document has a URL of its own on the live site.
func (d *Document) Output() bool { return d.Collection == nil || d.Collection.Output }

// Collection is a named set of documents. The posts are one too.
type Collection struct {
	Label    string
	Dir      string     // its folder in Site.FS
	Metadata *value.Map // its entry under `collections`; never nil
	Output   bool
	Docs     []*Document // by `sort_by` or `order`, else by date and path
	Files    []*StaticFile
}

// StaticFile is a file that is served as it is.
type StaticFile struct {
	Path         string
	RelativePath string // templates see it with a "/" in front, unless it is in a collection
	URL          string
	Collection   *Collection // nil outside collections
	FrontMatter  *value.Map  // what `defaults` gives it; may be nil
}

// DataFile is the syntax tree of a data file, for readers that report lines.
type DataFile struct {
	Path string
	Node *yaml.Node // as data.Node returns it: the root value, not a document node
}

// Layout is a file of the layouts folder.
type Layout struct {
	Name        string
	Path        string
	FrontMatter *value.Map // never nil
	Body        string
	BodyLine    int
}
