package main

import (
	"errors"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"bindery/internal/atomicfile"
	"bindery/internal/diag"
	"bindery/internal/extract"
)

type extractFlags struct {
	manifest string
	validate bool
	strict   bool
	quiet    bool
}

func extractCommand() *cobra.Command {
	var f extractFlags
	cmd := &cobra.Command{
		Use:   "extract",
		Short: "Fill templates with parts of Markdown, as a manifest says",
		Long: `Extract reads a manifest, collects headings, bullets, text or code from its
sources, and puts them in place of its templates' placeholders. Paths are
relative to the manifest. If there is any fault, nothing is written.`,
		Example: `  bindery extract
  bindery extract --manifest course/manifest.yml --validate`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return f.run(&reporter{out: cmd.ErrOrStderr(), quiet: f.quiet, strict: f.strict})
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.manifest, "manifest", "manifest.yml", "the manifest `file`")
	flags.BoolVar(&f.validate, "validate", false, "check everything, and write nothing")
	flags.BoolVar(&f.strict, "strict", false, "fail, and write nothing, if there are warnings")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print nothing but errors")
	return cmd
}

func (f *extractFlags) run(report *reporter) error {
	var log diag.Log
	outputs := extract.Prepare(f.manifest, report.sourceSite, &log)
	if report.diagnostics(log.All()); log.Err() != nil {
		return errReported
	}
	if err := report.strictness(); err != nil {
		return err
	}
	if f.validate {
		report.printf("%s is valid: %s, %s", f.manifest, count(len(outputs), "document"), count(report.warnings, "warning"))
		return nil
	}
	for _, output := range outputs {
		if err := atomicfile.Write(output.File, func(w io.Writer) error {
			_, err := io.WriteString(w, output.Text)
			return err
		}); err != nil {
			return err
		}
		report.printf("Wrote %s", output.File)
	}
	return nil
}

// sourceSite reads a site that a manifest names as a source.
func (r *reporter) sourceSite(dir string) ([]extract.Page, error) {
	r.dir = dir
	defer func() { r.dir = "" }()
	chapters, err := r.sitePages()
	if errors.Is(err, errReported) {
		err = errors.New("the site has errors")
	}
	pages := make([]extract.Page, len(chapters))
	for i, c := range chapters {
		pages[i] = extract.Page{File: filepath.Join(dir, filepath.FromSlash(c.Path)), Markdown: c.Markdown}
	}
	return pages, err
}
