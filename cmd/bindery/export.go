package main

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"bindery/nav"
	"bindery/transform"
)

func exportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export [SITE]",
		Short: "Write a site as one Markdown file, or in another format",
		Long: `Export writes everything that a site shows, in navigation order, as one Markdown
file: exports/NAME_all.md in the site's folder. SITE defaults to the current folder.`,
		Example: `  bindery export
  bindery export --section catalytic-funding
  bindery export docs --base-url https://example.org/docs -o -
  bindery export --format jsonl --chunk-tokens 400
  bindery export --max-tokens 100000 --exclude 'blog/**'
  bindery export --select '- [?]' --omit '# changelog'`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.settle(cmd.Flags().Changed); err != nil {
				return err
			}
			report := &reporter{out: cmd.ErrOrStderr(), dir: siteDir(args), quiet: f.quiet, strict: f.strict}
			return report.record(f.report, cmd.OutOrStdout(), func() error { return f.run(report, cmd.OutOrStdout()) })
		},
	}
	f.declare(cmd)
	return cmd
}

func (f *exportFlags) run(report *reporter, stdout io.Writer) (err error) {
	start := time.Now()
	if !f.noTimestamp {
		if f.export.Time, err = generationTime(); err != nil {
			return err
		}
	}
	site, err := report.load(f.load)
	if err != nil {
		return err
	}
	defer site.Close()

	tree, err := nav.Build(site, f.nav)
	if err != nil {
		return err
	}
	if tree, err = tree.Select(f.sections...); err != nil {
		return usageError{err}
	}
	report.diagnostics(tree.Warnings)

	book, err := transform.Bind(site, tree, f.bind)
	if err != nil {
		return err
	}
	report.book = book
	report.diagnostics(book.Warnings)

	// From here on the book is final: every format is written from it.
	pages := f.listPages(report, book)
	if pages == 0 {
		return f.noPages(report, tree)
	}
	if err := report.strictness(); err != nil {
		return fmt.Errorf("%w; nothing was written", err)
	}

	name, err := f.outputName(report.dir, site, tree)
	if err != nil {
		return err
	}
	if f.check {
		err = f.compare(report, name, site, book)
	} else {
		var result written
		if result, err = f.write(name, stdout, site, book); err == nil {
			report.printf("Exported %s to %s, %s, %v", count(pages, "page"), result, count(report.warnings, "warning"), since(start))
		}
	}
	if err == nil && f.tokens {
		if name == "-" {
			stdout = report.out
		}
		err = printTokenTree(stdout, book)
	}
	return err
}

// listPages counts a book's pages, and prints its outline if that is asked for.
func (f *exportFlags) listPages(report *reporter, book *transform.Book) (pages int) {
	for _, chapter := range book.Chapters {
		source := ""
		if chapter.Path != "" {
			source = " (" + chapter.Path + ")"
			pages++
		}
		if f.verbose {
			report.printf("%s%s%s", strings.Repeat("  ", chapter.Depth-1), chapter.Title, source)
		}
	}
	return pages
}

func (f *exportFlags) noPages(report *reporter, tree *nav.Tree) error {
	if hasPage(tree.Sections) && len(f.bind.Select)+len(f.bind.Omit) > 0 {
		return fmt.Errorf("the selectors leave nothing of %s to export", report.dir)
	}
	if hasPage(tree.Sections) {
		return fmt.Errorf(`every page of %s is left out, by --include, --exclude or "export: false"`, report.dir)
	}
	return fmt.Errorf("found no pages to export in %s; name the folder that holds the site", report.dir)
}

func hasPage(nodes []*nav.Node) bool {
	for _, n := range nodes {
		if n.Path != "" || hasPage(n.Children) {
			return true
		}
	}
	return false
}
