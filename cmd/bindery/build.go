package main

import (
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"bindery/export"
	"bindery/loader"
)

// websiteFlags are those that build and serve share.
type websiteFlags struct {
	load  loader.Options
	build export.BuildOptions
	quiet bool
}

func (f *websiteFlags) register(cmd *cobra.Command) {
	f.build.Environment = os.Getenv("JEKYLL_ENV")
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.build.Theme, "theme", "", "use the `theme` \"default\", or a folder of files that override it, and not the site's layouts")
	flags.StringVar(&f.load.BaseURL, "base-url", "", baseURLUsage)
	flags.StringVar(&f.load.Root, "root", "", rootUsage)
	flags.StringSliceVar(&f.load.ConfigFiles, "config", nil, "read these `files` of the site, as a.yml,b.yml, in place of _config.yml")
	flags.BoolVar(&f.load.Drafts, "drafts", false, "include the posts in _drafts")
	flags.BoolVar(&f.load.Future, "future", false, "include the posts that are dated after now")
	flags.BoolVar(&f.build.SkipSass, "skip-sass", false, "leave out the style sheets that need a Sass compiler")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print nothing but errors")
}

func buildCommand() *cobra.Command {
	var f websiteFlags
	var strict bool
	cmd := &cobra.Command{
		Use:   "build [SITE]",
		Short: "Build the HTML site",
		Long: `Build writes a site as HTML, into _site in its folder: with its own layouts as
Jekyll would, or else in the default theme. JEKYLL_ENV sets jekyll.environment.`,
		Example: `  bindery build
  bindery build docs --theme default -o public
  JEKYLL_ENV=production bindery build --minify --strict`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			report := &reporter{out: cmd.ErrOrStderr(), dir: siteDir(args), quiet: f.quiet, strict: strict}
			return report.failure(runBuild(report, f))
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.build.Dir, "output", "o", "", "write to this `folder`")
	f.register(cmd)
	flags.BoolVar(&f.build.LLMs, "llms", false, "also write llms.txt, llms-full.txt and each page's Markdown")
	flags.BoolVar(&f.build.Minify, "minify", false, "make HTML, CSS, JavaScript and JSON smaller")
	flags.BoolVar(&strict, "strict", false, "fail if there are warnings")
	return cmd
}

func runBuild(report *reporter, f websiteFlags) error {
	start := time.Now()
	site, err := report.load(f.load)
	if err != nil {
		return err
	}
	defer site.Close()
	website, err := export.Build(site, f.build)
	if err != nil {
		return err
	}
	report.diagnostics(website.Warnings)
	if err := report.strictness(); err != nil {
		return err
	}
	report.printf("Built %s in %s: %s, %s, %s, %v", count(website.Pages, "page"), shortPath(website.Dir),
		count(website.Files, "file"), byteSize(int(website.Size)), count(report.warnings, "warning"), since(start))
	return nil
}

// shortPath returns a path from the current folder, if it lies in it.
func shortPath(name string) string {
	here, _ := os.Getwd() // without it the path stays as it is
	if short, err := filepath.Rel(here, name); err == nil && filepath.IsLocal(short) {
		return short
	}
	return name
}
