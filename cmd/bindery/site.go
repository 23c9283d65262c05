package main

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"bindery/internal/config"
	"bindery/internal/progress"
	"bindery/internal/site"
	"bindery/loader"
	"bindery/transform"
)

const baseURLUsage = "the `URL` where the site is served; replaces its url and baseurl"

const rootUsage = "include no file above this `folder` (default: the nearest with .git, else the site's)"

func siteDir(args []string) string {
	if len(args) == 0 {
		return "."
	}
	return args[0]
}

// load reads the reporter's site and prints its warnings.
func (r *reporter) load(options loader.Options) (*loader.Site, error) {
	if _, _, err := config.SplitBaseURL(options.BaseURL); options.BaseURL != "" && err != nil {
		return nil, usagef("--base-url: %q %v", options.BaseURL, err)
	}
	var meter *progress.Meter
	if !r.quiet && isTerminal(r.out) {
		meter = progress.New(r.out)
	}
	stage := meter.Begin("Reading the site", 0)
	s, err := loader.Load(r.dir, options)
	stage.End()
	if err == nil {
		site.Of(s).Progress = meter
		r.diagnostics(s.Warnings)
	}
	return s, err
}

// checkNotSource refuses an output file that the site is made from.
func checkNotSource(output string, s *loader.Site, book *transform.Book) error {
	model := site.Of(s)
	target, err := os.Stat(output)
	if err != nil || target.Size() == 0 {
		return nil
	}
	dir, _ := filepath.EvalSymlinks(model.Dir)
	full, _ := filepath.Abs(output)
	full, _ = filepath.EvalSymlinks(full)
	name, err := filepath.Rel(dir, full)
	if err != nil || !filepath.IsLocal(name) {
		return nil
	}
	name = filepath.ToSlash(name)
	page := model.PageByPath(name)
	isExported := slices.ContainsFunc(book.Chapters, func(c transform.Chapter) bool { return c.Path == name })
	isSettings := slices.Contains([]string{".yml", ".yaml", ".toml"}, path.Ext(name))
	isTemplate := slices.Contains([]string{"_includes", "_layouts", "_data", "_export"}, strings.Split(name, "/")[0])
	if isExported || page != nil && page.BodyLine > 1 || isSettings || isTemplate {
		return usagef("%s is part of the site, and the export would overwrite it; name another file", output)
	}
	return nil
}
