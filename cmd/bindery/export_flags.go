package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/spf13/cobra"

	"bindery/export"
	"bindery/internal/chunk"
	"bindery/internal/selector"
	"bindery/loader"
	"bindery/nav"
	"bindery/transform"
)

type exportFlags struct {
	load        loader.Options
	nav         nav.Options
	bind        transform.Options
	export      export.Options
	sections    []string
	output      string
	links       string
	report      string
	tokens      bool
	noTimestamp bool
	check       bool
	strict      bool
	verbose     bool
	quiet       bool
}

func (f *exportFlags) declare(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&f.sections, "section", "s", nil, "export only this `section`: a slug, a title or section/group (repeatable)")
	flags.StringArrayVar(&f.bind.Include, "include", nil, "export only the pages whose source path matches this `glob` (repeatable)")
	flags.StringArrayVar(&f.bind.Exclude, "exclude", nil, "leave out the pages whose source path matches this `glob` (repeatable)")
	flags.StringArrayVar(&f.bind.Select, "select", nil, "keep only what this `selector` matches, under its page's heading (repeatable)")
	flags.StringArrayVar(&f.bind.Omit, "omit", nil, "leave out what this `selector` matches (repeatable)")
	flags.StringVarP(&f.output, "output", "o", "", "write to this `file`, or to standard output for -; a folder with --split or --max-tokens")
	flags.StringVarP((*string)(&f.export.Format), "format", "f", string(export.LLM), "the `format`: llm, obsidian, notion, llms-txt or jsonl")
	flags.StringVar(&f.links, "links", "", "the `kind` of links between pages: absolute, or internal (the default for obsidian)")
	flags.BoolVar(&f.export.TOC, "toc", false, "add a list of contents")
	flags.BoolVar(&f.export.SourceURLs, "source-urls", false, "add each page's address under its heading")
	flags.StringVar((*string)(&f.export.Split), "split", "", "write a file for each `unit`: section or page")
	flags.IntVar(&f.export.MaxTokens, "max-tokens", 0, "write parts of at most `N` tokens each")
	flags.IntVar(&f.export.ChunkTokens, "chunk-tokens", 512, "the most tokens, `N`, in a chunk of jsonl")
	flags.BoolVar(&f.tokens, "tokens", false, "print a tree of where the tokens are")
	flags.StringVar(&f.load.BaseURL, "base-url", "", baseURLUsage)
	flags.StringVar(&f.load.Root, "root", "", rootUsage)
	flags.StringVar(&f.nav.File, "nav", "", "the navigation `file`, relative to the site's folder")
	flags.BoolVar(&f.nav.Unlisted, "unlisted", false, "append the pages that the navigation does not reach")
	flags.BoolVar(&f.noTimestamp, "no-timestamp", false, "leave the time out of the header")
	flags.BoolVar(&f.check, "check", false, "write nothing, and fail if the existing export is out of date")
	flags.StringVar(&f.report, "report", "", reportUsage)
	flags.BoolVar(&f.strict, "strict", false, "fail, and write nothing, if there are warnings")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "list each section, group and page")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print nothing but errors")
}

// settle refuses flags that make no sense, and derives the options that follow from the rest.
func (f *exportFlags) settle(given func(flag string) bool) error {
	if err := f.checkValues(given); err != nil {
		return err
	}
	if err := f.checkCombination(given); err != nil {
		return err
	}
	f.bind.InternalLinks = f.links == "internal" || f.links == "" && f.export.Format == export.Obsidian
	f.bind.Standalone = f.export.Format == export.JSONL
	return nil
}

func (f *exportFlags) checkValues(given func(flag string) bool) error {
	opts := f.export
	switch {
	case !slices.Contains([]export.Format{export.LLM, export.Obsidian, export.Notion, export.LLMsTxt, export.JSONL}, opts.Format):
		return usagef("--format is %q; it must be llm, obsidian, notion, llms-txt or jsonl", opts.Format)
	case given("links") && f.links != "absolute" && f.links != "internal":
		return usagef("--links is %q; it must be absolute or internal", f.links)
	case given("split") && opts.Split != export.BySection && opts.Split != export.ByPage:
		return usagef("--split is %q; it must be section or page", opts.Split)
	case given("max-tokens") && opts.MaxTokens < 1:
		return usagef("--max-tokens is %d; it must be more than 0", opts.MaxTokens)
	case opts.ChunkTokens < chunk.MinRoom:
		return usagef("--chunk-tokens is %d; it must be at least %d", opts.ChunkTokens, chunk.MinRoom)
	}
	for _, glob := range slices.Concat(f.bind.Include, f.bind.Exclude) {
		if glob == "" || !doublestar.ValidatePattern(filepath.ToSlash(glob)) {
			return usagef("%q is not a valid glob", glob)
		}
	}
	for _, text := range slices.Concat(f.bind.Select, f.bind.Omit) {
		if _, err := selector.ParseFilter(text); err != nil {
			return usageError{err}
		}
	}
	return nil
}

func (f *exportFlags) checkCombination(given func(flag string) bool) error {
	format := f.export.Format
	if format == export.LLMsTxt || format == export.JSONL {
		for _, flag := range []string{"toc", "source-urls", "split", "max-tokens"} {
			if given(flag) {
				return usagef("--%s is for the Markdown formats, not for %s", flag, format)
			}
		}
	}
	switch {
	case f.verbose && f.quiet:
		return usagef("--verbose and --quiet exclude each other")
	case given("chunk-tokens") && format != export.JSONL:
		return usagef("--chunk-tokens is for --format jsonl; use --max-tokens to bound a Markdown file")
	case f.links == "internal" && format != export.LLM && format != export.Obsidian:
		return usagef("--links internal is for the formats llm and obsidian; the links of %s are always absolute", format)
	case f.export.TOC && f.export.Split == export.ByPage:
		return usagef("--toc lists the pages of a file, and with --split page a file has only one")
	case f.report != "" && filepath.Clean(f.report) == filepath.Clean(f.output), f.report == "-" && f.tokens:
		return usagef("--report would mix with the other output; give it a file of its own")
	case f.check && f.output == "-":
		return usagef("--check compares with an export on disk, so -o cannot be standard output")
	case f.isFolder() && (f.output == "-" || isMarkdownName(f.output)):
		return usagef("--split and --max-tokens write several files, so -o must name a folder")
	}
	return nil
}

func (f *exportFlags) isFolder() bool { return f.export.Split != "" || f.export.MaxTokens > 0 }

func isMarkdownName(name string) bool {
	return slices.Contains([]string{".md", ".markdown"}, strings.ToLower(filepath.Ext(name)))
}
