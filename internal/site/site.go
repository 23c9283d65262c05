// Package site is the model that every kind of source is read into, and the
// seam behind which the generators differ.
//
// All paths are slash-separated and relative to the site's folder. All URLs are
// paths from the site's root: they start with "/", lack the base path and are
// not percent-encoded.
package site

import (
	"io/fs"

	"bindery/internal/config"
	"bindery/internal/markdown"
	"bindery/internal/progress"
	"bindery/internal/value"
)

// Site is a documentation site's source. It does not change once it is loaded.
type Site struct {
	Title       string
	Description string
	Origin      string // "https://example.org", or empty if the source does not say
	BasePath    string // "/docs", or empty; never ends in "/"
	ContentDir  string // the folder that holds the pages: "." or, say, "docs"
	Destination string // the folder that the generator builds to

	// Markdown is the syntax that an [ExpandFunc] yields.
	Markdown markdown.Options

	// SourceBasePath is the base path that the source itself names, which its
	// links may spell out even when the user has asked for another.
	SourceBasePath string
	// LinksBySource is set if the generator also resolves a relative link to an
	// image or a download from the linking file's folder.
	LinksBySource bool

	Pages []*Page // what can be exported, sorted by Path
	Files []File  // everything else that the live site serves

	Unpublished []string // the paths of drafts and of pages that are held back

	Dir       string // the site's folder on disk, absolute
	Root      string // the repository's folder on disk, absolute and without symbolic links
	FS        fs.FS
	Config    config.Config
	Generator Generator
	Progress  *progress.Meter // nil unless someone watches

	index lazyIndex
}

// Page is a Markdown or HTML file that a reader can visit.
type Page struct {
	Path        string
	URL         string   // "/docs/a/" or "/docs/a.html"
	Aliases     []string // URLs that redirect here
	RedirectTo  string   // where the page sends its reader instead of showing anything
	Title       string   // as the source writes it; empty if it has none
	Subtitle    string
	Description string
	IsHTML      bool       // the body is HTML, not Markdown
	FrontMatter *value.Map // with the site's defaults merged in
	Body        string     // UTF-8 with "\n" line ends, before any template has run
	BodyLine    int        // the line of the file on which Body starts
}

// File is something served that is not a page: an image, a download, a feed.
type File struct {
	Path string // empty if the generator makes it
	URL  string
}

// Options are what the user has chosen about reading a site.
type Options struct {
	Config      config.Config
	Repository  Repository
	ConfigFiles []string // the generator's own, merged in order; none means the usual one
	Drafts      bool
	Future      bool // keep the pages that are dated after now
}
