package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"bindery/export"
	"bindery/internal/atomicfile"
	"bindery/loader"
	"bindery/nav"
	"bindery/transform"
)

// bytesPerToken estimates tokens without the cost of loading a tokenizer.
const bytesPerToken = 4

type exportFlags struct {
	load     loader.Options
	nav      nav.Options
	sections []string
	output   string
	strict   bool
	verbose  bool
	quiet    bool
}

func exportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export [SITE]",
		Short: "Write a site as one Markdown file",
		Long: `Export writes everything that a site shows, in navigation order, as one Markdown
file: exports/NAME_all.md in the site's folder. SITE defaults to the current folder.`,
		Example: `  bindery export
  bindery export --section catalytic-funding
  bindery export docs --base-url https://example.org/docs -o -`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if f.verbose && f.quiet {
				return usagef("--verbose and --quiet exclude each other")
			}
			report := &reporter{out: cmd.ErrOrStderr(), dir: siteDir(args), quiet: f.quiet, strict: f.strict}
			return report.failure(f.run(report, cmd.OutOrStdout()))
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&f.sections, "section", "s", nil, "export only this `section`: a slug, a title or section/group (repeatable)")
	flags.StringVarP(&f.output, "output", "o", "", "write to this `file`, or to standard output for -")
	flags.StringVar(&f.load.BaseURL, "base-url", "", baseURLUsage)
	flags.StringVar(&f.nav.File, "nav", "", "the navigation `file`, relative to the site's folder")
	flags.BoolVar(&f.nav.Unlisted, "unlisted", false, "append the pages that the navigation does not reach")
	flags.BoolVar(&f.strict, "strict", false, "fail, and write nothing, if there are warnings")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "list each section, group and page")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print nothing but errors")
	return cmd
}

func (f *exportFlags) run(report *reporter, stdout io.Writer) error {
	start := time.Now()
	generated, err := generationTime()
	if err != nil {
		return err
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

	book, err := transform.Bind(site, tree, transform.Options{})
	if err != nil {
		return err
	}
	report.diagnostics(book.Warnings)
	pages := f.listPages(report, book)
	if pages == 0 {
		return fmt.Errorf("found no pages to export in %s; name the folder that holds the site", report.dir)
	}
	if err := report.strictness(); err != nil {
		return fmt.Errorf("%w; nothing was written", err)
	}

	var size int
	write := func(w io.Writer) error {
		return export.Write(countingWriter{w, &size}, book, export.Options{Time: generated})
	}
	name := f.outputName(report.dir, site, tree)
	if name == "-" {
		name, err = "standard output", write(stdout)
	} else if err = checkNotSource(name, site, book); err == nil {
		err = atomicfile.Write(name, write)
	}
	if err != nil {
		return err
	}
	report.printf("Exported %s to %s: %s, about %s, %s, %v", count(pages, "page"), name,
		byteSize(size), count(size/bytesPerToken, "token"), count(report.warnings, "warning"), since(start))
	return nil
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

func (f *exportFlags) outputName(dir string, site *loader.Site, tree *nav.Tree) string {
	if f.output != "" {
		return f.output
	}
	part := "all"
	if len(tree.Selected) > 0 {
		part = strings.Join(tree.Selected, "_")
	}
	return filepath.Join(dir, "exports", site.Name+"_"+part+".md")
}

type countingWriter struct {
	io.Writer
	total *int
}

func (w countingWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	*w.total += n
	return n, err
}
