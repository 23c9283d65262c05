package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"bindery/internal/convert"
	"bindery/internal/diag"
	"bindery/internal/parallel"
	"bindery/internal/selector"
	"bindery/internal/selector/render"
	"bindery/transform"
)

type selectFlags struct {
	render.Options
	output   string
	renumber string
	site     string
	noBreaks bool
	quiet    bool
}

func selectCommand() *cobra.Command {
	var f selectFlags
	cmd := &cobra.Command{
		Use:   "select [SELECTOR] [FILE...]",
		Short: "Pick elements of Markdown with selectors that look like Markdown",
		Long: `Select prints the elements that match, from files, standard input or a site.
It exits with 1 if there are none. Chain selectors with "|".

  # title        sections; ## or #{2,3} for levels   > text            quotes
  - text         items; 1. for ordered ones          P: text           paragraphs
  - [ ] text     tasks; [x] done, [?] any            </> text          HTML
  [text](url)    links; ![alt](url) for images       +++ text          front matter
  ` + "```" + `lang text   code blocks                         :-: head :-: row  tables

Text is bare words in any case, "quoted" in its exact case, anchored by ^ and $,
a /regex/, a replacement !s/regex/text/, or * or nothing for any.`,
		Example: `  bindery select '# usage | -' README.md
  bindery select -q '- [ ]' < pull-request.md
  bindery select --site docs -o json '[](^http)'`,
		DisableFlagParsing: true, // "- [ ]" is a selector
		RunE: func(cmd *cobra.Command, args []string) error {
			args, err := parseAroundSelectors(cmd, args)
			if err != nil {
				return usageError{err}
			}
			if cmd.Flags().Changed("help") {
				return cmd.Help()
			}
			if err := f.settle(cmd.Flags().Changed, args); err != nil {
				return err
			}
			return f.run(cmd, args)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.output, "output", "o", "markdown", "the `format`: markdown (or md), json or plain")
	flags.StringVar(&f.site, "site", "", "read the transformed pages of the site in this `folder`")
	flags.StringVarP((*string)(&f.LinkFormat), "link-format", "l", string(render.NeverInline), "the `style` of links: never-inline, keep or inline")
	flags.StringVar((*string)(&f.LinkPos), "link-pos", string(render.AfterSection), "the `place` of link definitions: section or doc")
	flags.StringVar((*string)(&f.FootnotePos), "footnote-pos", "", "the `place` of footnotes: section or doc (default: as --link-pos)")
	flags.StringVar(&f.renumber, "renumber-footnotes", "true", "`true|false`: number footnotes from 1")
	flags.IntVar(&f.WrapWidth, "wrap-width", 0, "wrap paragraphs at `N` columns")
	flags.BoolVar(&f.Breaks, "br", false, "separate results (the default for markdown)")
	flags.BoolVar(&f.noBreaks, "no-br", false, "do not separate results (the default for plain)")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print nothing but errors; the exit status tells whether anything matched")
	return cmd
}

// parseAroundSelectors parses flags, and returns the other arguments. One that
// starts with a dash and a space is no flag.
func parseAroundSelectors(cmd *cobra.Command, args []string) ([]string, error) {
	const guard = "\x00" // no argument can hold it
	args = slices.Clone(args)
	for i, arg := range args {
		if strings.HasPrefix(arg, "- ") || strings.HasPrefix(arg, "-|") || strings.HasPrefix(arg, "-[") {
			args[i] = guard + arg
		}
	}
	err := cmd.Flags().Parse(args)
	args = cmd.Flags().Args()
	for i := range args {
		args[i] = strings.TrimPrefix(args[i], guard)
	}
	return args, err
}

// settle checks the flags and completes the options from them.
func (f *selectFlags) settle(given func(flag string) bool, args []string) (err error) {
	f.FootnotePos = cmp.Or(f.FootnotePos, f.LinkPos)
	f.RenumberFootnotes, err = strconv.ParseBool(f.renumber)
	positions := []render.Position{render.AfterSection, render.AfterDocument}
	switch {
	case err != nil:
		return usagef("--renumber-footnotes takes true or false, not %q", f.renumber)
	case !slices.Contains([]string{"markdown", "md", "json", "plain"}, f.output):
		return usagef("--output takes markdown, md, json or plain, not %q", f.output)
	case !slices.Contains([]render.LinkFormat{render.NeverInline, render.Keep, render.Inline}, f.LinkFormat):
		return usagef("--link-format takes never-inline, keep or inline, not %q", f.LinkFormat)
	case !slices.Contains(positions, f.LinkPos):
		return usagef("--link-pos takes section or doc, not %q", f.LinkPos)
	case !slices.Contains(positions, f.FootnotePos):
		return usagef("--footnote-pos takes section or doc, not %q", f.FootnotePos)
	case f.WrapWidth < 0:
		return usagef("--wrap-width cannot be negative")
	case given("wrap-width") && f.output == "json":
		return usagef("--wrap-width does not apply to JSON")
	case f.Breaks && f.noBreaks:
		return usagef("--br and --no-br exclude each other")
	case f.site != "" && len(args) > 1:
		return usagef("--site reads a site's pages, so it takes no files")
	}
	if !given("br") {
		f.Breaks = !f.noBreaks && f.output != "plain"
	}
	return nil
}

func (f *selectFlags) run(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		args = []string{""}
	}
	query, err := selector.Parse(args[0])
	if err != nil {
		return withFileHint(err, args[0], "selector")
	}
	report := &reporter{out: cmd.ErrOrStderr(), dir: f.site, quiet: f.quiet}
	pages := make([]transform.Chapter, 1)
	if f.site != "" {
		pages, err = report.sitePages()
	} else {
		pages[0].Markdown, err = concatenate(args[1:], cmd.InOrStdin())
	}
	if err != nil {
		return report.failure(err)
	}
	results, err := selectFrom(pages, query)
	if err == nil && !f.quiet {
		err = f.print(cmd.OutOrStdout(), results)
	}
	if err == nil && len(results) == 0 {
		return errReported // silently, as grep does
	}
	return err
}

// withFileHint explains the fault of a first argument that is the name of a file.
func withFileHint(err error, arg, expected string) error {
	if _, missing := os.Stat(arg); missing != nil {
		return err
	}
	return fmt.Errorf("%w\n%s is a path: the %s goes before it", err, arg, expected)
}

// concatenate reads files as one text. Standard input is "-", and is read once.
func concatenate(names []string, stdin io.Reader) (string, error) {
	if len(names) == 0 {
		names = []string{"-"}
	}
	var all strings.Builder
	var log diag.Log
	for _, name := range names {
		if name == "-" {
			name = convert.StandardInput
		}
		text, err := readDocument(name, stdin)
		if err != nil {
			log.Fail(diag.Position{File: name}, err)
		}
		if all.WriteString(text); len(names) > 1 || !strings.HasSuffix(text, "\n") {
			all.WriteString("\n")
		}
	}
	return all.String(), log.Err()
}

func selectFrom(pages []transform.Chapter, query *selector.Selector) ([]render.Result, error) {
	results := make([][]render.Result, len(pages))
	err := parallel.Try(len(pages), func(i int) error {
		page, doc := pages[i], selector.NewDocument(pages[i].Markdown)
		nodes, err := query.Select(doc)
		for _, n := range nodes {
			results[i] = append(results[i], render.Result{Node: n, Doc: doc, Page: page.Path, URL: page.URL})
		}
		if err != nil && page.Path != "" {
			return fmt.Errorf("%s: %w", page.Path, err)
		}
		return err
	})
	return slices.Concat(results...), err
}

func (f *selectFlags) print(out io.Writer, results []render.Result) (err error) {
	var text string
	switch f.output {
	case "json":
		text, err = render.JSON(results, f.Options)
	case "plain":
		text = render.Plain(results, f.Options)
	default:
		text = render.Markdown(results, f.Options)
	}
	if err == nil {
		_, err = io.WriteString(out, text)
	}
	return err
}
