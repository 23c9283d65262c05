package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"bindery/internal/check"
	"bindery/internal/diag"
	"bindery/internal/site"
	"bindery/loader"
	"bindery/nav"
	"bindery/transform"
)

type checkFlags struct {
	load   loader.Options
	nav    nav.Options
	report string
	strict bool
	quiet  bool
}

func checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check [SITE]",
		Short: "Find missing pages, dead links and unresolved templates",
		Long: `Check reports missing pages, dead internal links, anchors and images, and
unresolved templates, each at its file and line, and fails if there are any.
It does not use the network. SITE defaults to the current folder.`,
		Example: `  bindery check
  bindery check docs --quiet --report report.json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			report := &reporter{out: cmd.ErrOrStderr(), dir: siteDir(args), quiet: f.quiet, strict: f.strict}
			return report.record(f.report, cmd.OutOrStdout(), func() error { return f.run(report) })
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.load.BaseURL, "base-url", "", baseURLUsage)
	flags.StringVar(&f.load.Root, "root", "", rootUsage)
	flags.StringVar(&f.nav.File, "nav", "", "the navigation `file`, relative to the site's folder")
	flags.StringVar(&f.report, "report", "", reportUsage)
	flags.BoolVar(&f.strict, "strict", false, "fail if there are warnings")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print nothing but errors")
	return cmd
}

func (f *checkFlags) run(report *reporter) error {
	start := time.Now()
	s, err := report.load(f.load)
	if err != nil {
		return err
	}
	defer s.Close()
	if len(s.Pages) == 0 {
		return fmt.Errorf("found no pages to check in %s; name the folder that holds the site", report.dir)
	}

	var log diag.Log
	tree, err := nav.Build(s, f.nav)
	if err != nil {
		log.Fail(diag.Position{}, err) // the pages can be checked without it
	}
	stage := site.Of(s).Progress.Begin("Checking pages", 0)
	result := check.Site(site.Of(s), tree)
	stage.End()
	log.Add(result.Diagnostics...)
	if f.report != "" && tree != nil {
		if report.book, err = transform.Bind(s, tree, transform.Options{}); err != nil && log.Err() == nil {
			log.Fail(diag.Position{}, err)
		}
	}

	// The errors come last, where a long log ends.
	found, counts := log.All(), map[diag.Severity]int{}
	for _, severity := range []diag.Severity{diag.Note, diag.Warning, diag.Error} {
		list := slices.DeleteFunc(slices.Clone(found), func(d diag.Diagnostic) bool { return d.Severity != severity })
		counts[severity] = len(list)
		report.diagnostics(list)
	}
	report.printf("Checked %s and %s: %s, %s, %s, %v", count(result.Pages, "page"), count(result.Links, "link"),
		count(counts[diag.Error], "error"), count(report.warnings, "warning"), count(counts[diag.Note], "note"), since(start))
	if counts[diag.Error] > 0 || report.strictness() != nil {
		return errReported
	}
	return nil
}
