package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"bindery/internal/query"
)

type queryFlags struct {
	style   query.Style
	search  query.Search
	options query.Options

	output, site, backup          string
	slurp, merge, null, lines     bool
	update, dryRun, repl, readMDX bool
	timeout                       time.Duration
}

func queryCommand() *cobra.Command {
	var f queryFlags
	cmd := &cobra.Command{
		Use:   "query EXPR [PATH...]",
		Short: "Query and edit Markdown with jq",
		Long: `Query runs jq on the tree of each Markdown file: standard input, files, the
files in folders, or the pages of a site. Nodes print as Markdown, and other
values as JSON.

  headings  codeblocks  links  images  items  tables  h1 ... h6    nodes of a kind
  .text  .level  .lang  .literal  .href  .title  .checked          their attributes
  # Install    section("Install")    # Install > codeblocks:first  sections
  .h2  .code("js")  .link.url  .list  to_text  to_html  to_csv     as in mq

An edit changes only the bytes that it must. One that cannot be written back is
an error, and leaves the file as it was.`,
		Example: `  bindery query 'headings | .text' README.md
  bindery query --raw '# Install > codeblocks:first | .literal' README.md
  bindery query --with-path -c 'links | .href' docs
  bindery query --dry-run '(links).href |= sub("^http:"; "https:")' docs
  bindery query -U 'del(# Changelog)' README.md
  bindery query --site docs -c '{url: page.url, headings: [h2 | .text]}'`,
		DisableFlagParsing: true, // --arg takes two words
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmd.Flags().Parse(joinPairs(args)); err != nil {
				return usageError{err}
			}
			if cmd.Flags().Changed("help") {
				return cmd.Help()
			}
			expression, paths, err := f.settle(cmd, cmd.Flags().Args())
			if err != nil {
				return err
			}
			run := &queryRun{queryFlags: &f, paths: paths, in: cmd.InOrStdin(), out: cmd.OutOrStdout(), report: &reporter{out: cmd.ErrOrStderr()}}
			return run.run(expression)
		},
	}
	f.define(cmd)
	return cmd
}

func (f *queryFlags) define(cmd *cobra.Command) {
	f.options.Variables = map[string]any{}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.output, "output", "o", "tty", "the `format`: md, json, text, html, or tty for md that is in colour on a terminal")
	flags.BoolVarP(&f.style.Raw, "raw", "r", false, "print strings without quotes")
	flags.BoolVarP(&f.style.Compact, "compact", "c", false, "print each JSON value on one line")
	flags.BoolVar(&f.style.WithPath, "with-path", false, "print each result with its file, and on a site its URL")
	flags.BoolVar(&f.style.WithSpans, "with-spans", false, "give nodes in JSON their lines and byte offsets")
	flags.BoolVarP(&f.update, "update", "U", false, "write the edit back to each file")
	flags.BoolVar(&f.dryRun, "dry-run", false, "print the edit as a unified diff, and write nothing")
	flags.StringVar(&f.backup, "backup", "", "keep each changed file's old content under this `extension`")
	flags.StringVar(&f.site, "site", "", "read the transformed pages of the site in this `folder`")
	flags.BoolVarP(&f.slurp, "slurp", "s", false, "run once, on an array of all documents")
	flags.BoolVar(&f.merge, "merge", false, "run once, on all documents joined into one")
	flags.BoolVarP(&f.null, "null-input", "n", false, "run once, on null; \"inputs\" reads the documents")
	flags.BoolVarP(&f.lines, "raw-input", "R", false, "run on each line as a string; with --slurp, on all the text")
	flags.BoolVar(&f.readMDX, "mdx", false, "read every file as MDX, not only those named .mdx")
	flags.BoolVar(&f.search.Hidden, "hidden", false, "in folders, read hidden files too")
	flags.BoolVar(&f.search.NoIgnore, "no-ignore", false, "in folders, disregard .gitignore and .ignore, and read built sites too")
	flags.BoolVar(&f.search.Follow, "follow", false, "in folders, follow symbolic links")
	flags.StringVarP(&f.options.File, "from-file", "f", "", "read the query from this `file`")
	flags.StringArrayVarP(&f.options.ModuleDirs, "directory", "L", nil, "look in this `folder` for what \"include\" names")
	flags.Func("arg", "with `NAME TEXT`, set $NAME to that string", f.variable(func(text string) (any, error) { return text, nil }))
	flags.Func("argjson", "with `NAME JSON`, set $NAME to that value", f.variable(query.ParseJSON))
	flags.Func("rawfile", "with `NAME FILE`, set $NAME to the text of that file", f.variable(func(file string) (any, error) { return readDocument(file, nil) }))
	flags.DurationVar(&f.timeout, "timeout", 0, "stop a run after this `time`; 0 lifts all limits (default 5s, and 10s for each MB)")
	flags.BoolVar(&f.repl, "repl", false, "read queries line by line, and run each on the paths")

	// What mdqy and mq call the same things.
	flags.StringVarP(&f.output, "output-format", "F", "tty", "")
	flags.BoolVar(&f.style.Compact, "compact-output", false, "")
	flags.Func("args", "", flags.Lookup("arg").Value.Set)
	flags.Bool("stdin", false, "")
	for _, name := range []string{"output-format", "compact-output", "args", "stdin"} {
		flags.Lookup(name).Hidden = true
	}
}

const pairSeparator = "=" // no variable has it in its name

// joinPairs makes "--arg NAME VALUE" a flag with one value.
func joinPairs(args []string) []string {
	args = slices.Clone(args)
	for i := 0; i+2 < len(args) && args[i] != "--"; i++ {
		if slices.Contains([]string{"--arg", "--args", "--argjson", "--rawfile"}, args[i]) {
			args = slices.Replace(args, i, i+3, args[i]+"="+args[i+1]+pairSeparator+args[i+2])
		}
	}
	return args
}

func (f *queryFlags) variable(read func(string) (any, error)) func(string) error {
	return func(pair string) (err error) {
		name, text, ok := strings.Cut(pair, pairSeparator)
		if !ok {
			return errors.New("it takes a name and a value")
		}
		f.options.Variables[name], err = read(text)
		return err
	}
}

// settle checks the flags, completes the options from them, and divides the arguments.
func (f *queryFlags) settle(cmd *cobra.Command, args []string) (expression string, paths []string, err error) {
	takesExpression := !f.repl && f.options.File == ""
	if paths = args; takesExpression {
		if len(args) == 0 {
			return "", nil, usagef("give a query, such as 'headings | .text'")
		}
		expression, paths = args[0], args[1:]
	}
	f.update = f.update || f.dryRun
	switch {
	case f.slurp && f.merge, f.lines && f.merge:
		return "", nil, usagef("--merge does not go with --slurp or --raw-input")
	case f.site != "" && len(paths) > 0:
		return "", nil, usagef("--site reads a site's pages, so it takes no paths")
	case f.update && f.site != "":
		return "", nil, usagef("the transformed pages of --site cannot be edited; name the folder as a path to edit its files")
	case f.update && (f.slurp || f.merge || f.null || f.lines || f.repl):
		return "", nil, usagef("an edit works on each file, so it does not go with --slurp, --merge, -n, -R or --repl")
	case f.backup != "" && (!f.update || strings.ContainsAny(f.backup, `/\`)):
		return "", nil, usagef("--backup goes with -U, and takes an extension such as bak")
	case f.repl && (f.options.File != "" || slices.Contains(paths, "-")):
		return "", nil, usagef("--repl reads its queries from standard input, so it takes neither -f nor -")
	case f.timeout < 0:
		return "", nil, usagef("--timeout cannot be negative")
	}
	if cmd.Flags().Changed("timeout") {
		f.options.Timeout = cmp.Or(f.timeout, -1)
	}
	f.options.Debug = cmd.ErrOrStderr()
	if f.style.Format, err = queryFormat(f.output, cmd.OutOrStdout()); err == nil && f.options.File != "" {
		if expression, err = readDocument(f.options.File, nil); err != nil {
			err = fmt.Errorf("%s: %w", f.options.File, err)
		}
	}
	return expression, paths, err
}

func queryFormat(name string, out io.Writer) (query.Format, error) {
	switch format := query.Format(name); format {
	case query.Markdown, query.JSON, query.Text, query.HTML:
		return format, nil
	case "markdown":
		return query.Markdown, nil
	case "auto", query.Styled:
		if isTerminal(out) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" {
			return query.Styled, nil
		}
		return query.Markdown, nil
	}
	return "", usagef("--output takes md, json, text, html or tty, not %q", name)
}
