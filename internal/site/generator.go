package site

import (
	"bindery/internal/diag"
	"bindery/internal/output"
)

// Generator is what differs between the tools that sites are written for.
// Its methods may be called from any goroutine.
type Generator interface {
	// Menus returns the candidates for the site's navigation, likeliest first.
	// A non-empty file is the user's choice, and then only it is read.
	Menus(file string, log *diag.Log) []Menu

	// Expander returns a function that reports its faults to log. Its calls
	// share their work, so one should serve all the pages of a run.
	Expander(log *diag.Log) ExpandFunc
}

// ExpandFunc runs a page's templates and directives. It may be called from any goroutine.
type ExpandFunc func(*Page) Expansion

// Builder is a Generator that has templates of its own to make a website with.
type Builder interface {
	// HasLayouts reports whether those templates make whole pages.
	HasLayouts() bool

	// Plan returns every file that the generator would write. It renders none:
	// the faults that rendering finds go to log later.
	Plan(opts BuildOptions, log *diag.Log) *output.Plan
}

// BuildOptions are the choices of [Builder.Plan].
type BuildOptions struct {
	Environment string // jekyll.environment; empty means "development"
	SkipSass    bool   // leave out the style sheets that need a Sass compiler
	LiveAddress bool   // templates see the Origin and BasePath of the Site, not those that its source writes
}

// Menu is one reading of a site's navigation.
type Menu struct {
	File    string
	Entries []Entry
}

// Entry is one line of a menu, before its page is looked up.
type Entry struct {
	At       diag.Position
	Title    string // plain text; empty if the page's own title is meant
	ID       string // replaces the title's slug
	Target   string // a URL or a path, as written
	Children []Entry

	Warnings []diag.Diagnostic // given only if this menu is the one used
}

// ContentMarker stands for the page's body in [Expansion.Frame]. It is one
// plain word, so that it survives whatever filters a layout applies.
const ContentMarker = "binderypagecontentmarker"

// Expansion is a page after its templates have run.
type Expansion struct {
	// Body is Markdown that may hold HTML, or HTML alone if IsHTML is set.
	Body   string
	IsHTML bool

	// Frame is the HTML that the page's layouts put around the body, with a
	// paragraph of ContentMarker in the body's place. Empty without a layout.
	Frame string

	// Sources are the includes and layouts that were read, innermost first.
	Sources []string
}
