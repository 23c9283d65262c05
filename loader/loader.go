// Package loader reads the source of a documentation site: its configuration,
// pages, front matter and data, and the URL of every page.
//
// It is the first step of loader, nav, transform, export. The source may be
// written for Jekyll, MkDocs or mdBook, or be a plain folder of Markdown. Nothing
// is read above [Options.Root], not even through a symbolic link, and nothing of
// a Jekyll site outside its own folder.
package loader

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"strings"

	"bindery/internal/config"
	"bindery/internal/diag"
	"bindery/internal/site"
	"bindery/internal/slug"
)

// Options adjust how a site is read. The zero value follows the site's own settings.
type Options struct {
	// BaseURL is where the site is served, as "https://example.org/docs" or
	// "/docs". It overrides `base_url` in bindery.yml and the site's configuration.
	BaseURL string

	// ConfigFiles are read in place of _config.yml, each over those before it.
	// They are relative to the site's folder.
	ConfigFiles []string

	// Root is the folder above which no file is included. It must hold the site.
	// Empty means the nearest folder with .git, or else the site's own.
	Root string

	// Drafts and Future also read Jekyll's drafts, and its pages dated after now.
	Drafts, Future bool

	//lint:ignore U1000 site.Layer reaches it through an interface
	internal
}

type internal = site.Interposer

// Site is a loaded site. Its fields are for reading: changing them does not
// change what later steps do. It is safe for concurrent use.
type Site struct {
	Name        string // the stem of export file names
	Title       string
	Description string
	BaseURL     string // without a final "/"; only a path, or empty, if the host is unknown
	Pages       []Page // sorted by Path
	Warnings    []Diagnostic

	handle
	root, repository *folder
}

type handle = site.Handle

// Page is a Markdown or HTML file that a reader can visit.
type Page struct {
	Path  string // slash-separated and relative to the site's folder
	URL   string // starts with "/", follows the site's BaseURL and is not percent-encoded
	Title string // empty if the page has none
}

// Diagnostic is a fault at a place in the author's files. It prints as
// "docs/a.md:12: warning: message". Its fields are File, which is relative to
// the site's folder, Line, Message, and Severity, which prints as "error",
// "warning" or "note".
type Diagnostic = diag.Diagnostic

// Load reads the site in dir. The caller must close it after the last step.
//
// The error lists every fault that was found, one a line; errors.As with a
// [Diagnostic] gives the first.
func Load(dir string, options Options) (*Site, error) {
	root, err := openFolder(dir)
	if err != nil {
		return nil, err
	}
	repository, within, err := openRepository(dir, options.Root)
	if err != nil {
		root.Close()
		return nil, err
	}
	var log diag.Log
	var fsys fs.FS = root
	if layer := *site.Layer(&options); layer != nil {
		fsys = layer(fsys)
	}
	warnOfLostSettings(root, &log)
	settings := config.Read(fsys, &log)
	settings.BaseURL = cmp.Or(options.BaseURL, settings.BaseURL)
	opts := site.Options{
		Config: settings, ConfigFiles: options.ConfigFiles, Drafts: options.Drafts, Future: options.Future,
		Repository: site.Repository{Root: repository, Dir: within},
	}
	model := detect(fsys, opts, &log)(fsys, opts, &log)
	if err := log.Err(); err != nil {
		root.Close()
		repository.Close()
		return nil, err
	}

	model.Dir, model.Root = absolute(dir), repository.root.Name()
	name := filepath.Base(model.Dir)
	model.Title = cmp.Or(model.Title, name)
	s := &Site{
		Name:        cmp.Or(settings.Name, strings.ToUpper(strings.ReplaceAll(slug.Make(name), "-", "")), "SITE"),
		Title:       model.Title,
		Description: model.Description,
		BaseURL:     model.Origin + model.BasePath,
		Pages:       make([]Page, len(model.Pages)),
		Warnings:    log.All(),
		handle:      site.NewHandle(model),
		root:        root,
		repository:  repository,
	}
	for i, page := range model.Pages {
		s.Pages[i] = Page{page.Path, page.URL, page.Title}
	}
	return s, nil
}

// Close releases the site's folder, from which later steps read includes.
func (s *Site) Close() error { return errors.Join(s.root.Close(), s.repository.Close()) }

func openError(dir string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	var log diag.Log
	log.Errorf(diag.Position{}, "cannot open the folder %s: %v; name the folder that holds the site's source", dir, err)
	return log.Err()
}

func absolute(dir string) string {
	if full, err := filepath.Abs(dir); err == nil {
		return full
	}
	return dir
}
