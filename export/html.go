package export

import (
	"path/filepath"

	"bindery/internal/build"
	"bindery/internal/diag"
	"bindery/internal/site"
	"bindery/loader"
)

// BuildOptions are the choices of [Build]. The zero value builds as the site's
// own generator would.
type BuildOptions struct {
	// Dir is the destination. Empty means the site's own, which is usually _site
	// in its folder.
	Dir string

	// Theme is "default", or a folder whose files replace those of the default
	// theme. Empty means the site's own layouts, or "default" if it has none.
	Theme string

	Environment string // jekyll.environment; empty means "development"
	SkipSass    bool   // leave out the style sheets that need a Sass compiler
	Minify      bool

	// LLMs adds llms.txt, llms-full.txt and each page's Markdown to a site with
	// its own layouts. The default theme always has them.
	LLMs bool
}

// Website is what [Build] has written.
type Website struct {
	Dir      string
	Pages    int
	Files    int   // pages included
	Size     int64 // in bytes
	Warnings []loader.Diagnostic
}

// Build writes a site as HTML, and removes the files of earlier builds that no
// longer belong. It refuses a destination that holds the site's source. If
// pages fail, the others are written and the error reports all the faults.
func Build(s *loader.Site, opts BuildOptions) (*Website, error) {
	model := site.Of(s)
	var log diag.Log
	if opts.Dir == "" {
		if model.Destination != "" && !filepath.IsLocal(model.Destination) {
			log.Warnf(diag.Position{}, "the configured destination %q is outside the site's folder, so _site is used; name it with -o to build there", model.Destination)
		}
		opts.Dir = filepath.Join(model.Dir, build.DefaultDir(model))
		if err := model.CheckDefaultOutput(opts.Dir); err != nil {
			return nil, err
		}
	}
	plan, err := build.Plan(s, build.Options{
		BuildOptions: site.BuildOptions{Environment: opts.Environment, SkipSass: opts.SkipSass},
		Theme:        opts.Theme, Minify: opts.Minify, LLMs: opts.LLMs,
	}, &log)
	if err != nil {
		return nil, err
	}
	destination, err := build.Destination(model, plan, opts.Dir)
	if err != nil {
		return nil, err
	}
	website := &Website{Dir: opts.Dir, Files: len(plan.Files)}
	if website.Size, err = destination.Write(plan, model.Progress, &log); err != nil {
		return nil, err
	}
	if err := log.Err(); err != nil {
		return nil, err
	}
	for _, f := range plan.Files {
		if f.IsPage() {
			website.Pages++
		}
	}
	website.Warnings = log.All()
	return website, nil
}
