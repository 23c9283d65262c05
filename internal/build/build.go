// Package build plans a site's website: with the site's own layouts, or else in
// the default theme.
package build

import (
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/llms"
	"bindery/internal/output"
	"bindery/internal/site"
	"bindery/internal/theme"
	"bindery/loader"
	"bindery/nav"
)

// DefaultTheme is the name of the built-in theme.
const DefaultTheme = "default"

// Options are the choices of [Plan].
type Options struct {
	site.BuildOptions
	Theme  string // DefaultTheme, or a folder of files that override it; empty prefers the site's layouts
	LLMs   bool   // add what the theme always has: llms.txt, llms-full.txt and each page's Markdown
	Minify bool
}

// Plan returns the settled plan of a website. The faults that planning finds
// are in log when it returns, and those of rendering arrive there later.
func Plan(s *loader.Site, opts Options, log *diag.Log) (*output.Plan, error) {
	model := site.Of(s)
	defer model.Progress.Begin("Planning the site", 0).End()
	builder, builds := model.Generator.(site.Builder)
	ownLayouts := builds && builder.HasLayouts()

	var plan *output.Plan
	if builds {
		// The style sheets of layouts that are set aside need no compiler.
		opts.SkipSass = opts.SkipSass || ownLayouts && opts.Theme != ""
		plan = builder.Plan(opts.BuildOptions, log)
	} else {
		plan = staticFiles(model)
	}
	if isThemed := !ownLayouts || opts.Theme != ""; isThemed || opts.LLMs {
		tree, err := nav.Build(s, nav.Options{})
		if err != nil {
			return nil, err
		}
		log.Add(tree.Warnings...)
		added := llms.IndexFiles(s, tree)
		if isThemed {
			if len(model.Pages) == 0 {
				log.Warnf(diag.Position{}, `found no pages; name the folder that holds the site, or start one with "bindery init"`)
			}
			themed, err := themeFiles(s, tree, opts.Theme, log)
			if err != nil {
				return nil, err
			}
			plan.Files = slices.DeleteFunc(plan.Files, func(f output.File) bool { return model.PageByPath(f.Source) != nil })
			added = append(added, themed...)
		} else {
			added = append(added, llms.PageFiles(s)...)
		}
		plan.Files = merge(plan.Files, added)
	}
	plan.Settle(log)
	if opts.Minify {
		minifyAll(plan, log)
	}
	return plan, log.Err()
}

func staticFiles(s *site.Site) *output.Plan {
	plan := &output.Plan{FS: s.FS}
	for _, f := range s.Files {
		if f.Path != "" {
			plan.Files = append(plan.Files, output.File{Path: strings.TrimPrefix(f.URL, "/"), Source: f.Path})
		}
	}
	return plan
}

func themeFiles(s *loader.Site, tree *nav.Tree, name string, log *diag.Log) ([]output.File, error) {
	var overrides fs.FS
	if name != "" && name != DefaultTheme {
		root, err := os.OpenRoot(name) // closed when the plan is collected
		if err != nil {
			return nil, fmt.Errorf("cannot open the theme: %w; name a folder, or %q", err, DefaultTheme)
		}
		overrides = root.FS()
	}
	return theme.Plan(s, tree, theme.Options{Overrides: overrides}, log)
}

// merge adds files to the site's own. Where both have a path, the site's stays
// unless the added file belongs to a page.
func merge(own, added []output.File) []output.File {
	ofPage := make(map[string]bool, len(added)) // a page, its Markdown or a redirect to it
	for _, f := range added {
		ofPage[f.Path] = f.Source != ""
	}
	own = slices.DeleteFunc(own, func(f output.File) bool { return ofPage[f.Path] })
	taken := make(map[string]bool, len(own))
	for _, f := range own {
		taken[f.Path] = true
	}
	added = slices.DeleteFunc(added, func(f output.File) bool { return f.Source == "" && taken[f.Path] })
	return append(own, added...)
}
