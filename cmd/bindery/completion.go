package main

import (
	"strings"

	"github.com/spf13/cobra"

	"bindery/loader"
	"bindery/nav"
)

// addCompletions tells the shells what the arguments and flags of the commands take.
func addCompletions(root *cobra.Command) {
	folders := cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
	oneOf := func(words ...string) cobra.CompletionFunc {
		return cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
	}
	for _, cmd := range root.Commands() {
		flags := map[string]cobra.CompletionFunc{"root": folders, "site": folders, "theme": folders}
		switch cmd.Name() {
		case "export":
			flags["format"] = oneOf("llm", "obsidian", "notion", "llms-txt", "jsonl")
			flags["links"] = oneOf("absolute", "internal")
			flags["split"] = oneOf("section", "page")
			flags["section"] = completeSections
			cmd.ValidArgsFunction = folders
		case "check", "build", "serve", "init":
			flags["output"] = folders
			cmd.ValidArgsFunction = folders
		case "convert":
			flags["from"] = oneOf("gfm", "commonmark", "kramdown", "html")
			flags["to"] = oneOf("html", "markdown", "text")
		case "select":
			flags["output"] = oneOf("markdown", "json", "plain")
			flags["link-format"] = oneOf("never-inline", "keep", "inline")
			flags["link-pos"] = oneOf("section", "doc")
			flags["footnote-pos"] = flags["link-pos"]
			flags["renumber-footnotes"] = oneOf("true", "false")
		case "query":
			flags["output"] = oneOf("md", "json", "text", "html", "tty")
			flags["directory"] = folders
		}
		if cmd.DisableFlagParsing {
			cmd.ValidArgsFunction = completeFlagValue
		}
		for name, complete := range flags {
			cmd.RegisterFlagCompletionFunc(name, complete) // fails only where the command lacks the flag
		}
	}

	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = `  source <(bindery completion bash)
  bindery completion fish > ~/.config/fish/completions/bindery.fish`
		// Cobra checks the arguments only of a command that runs, so an unknown
		// shell would get the help as its script.
		completion.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	}
}

// completeFlagValue stands in for cobra where a command parses its own flags.
func completeFlagValue(cmd *cobra.Command, args []string, word string) ([]cobra.Completion, cobra.ShellCompDirective) {
	given, value, isJoined := strings.Cut(word, "=")
	if !isJoined && len(args) > 0 {
		given, value = args[len(args)-1], word
	}
	name, isLong := strings.CutPrefix(given, "--")
	if len(given) == 2 && given[0] == '-' {
		if flag := cmd.Flags().ShorthandLookup(given[1:]); flag != nil {
			name, isLong = flag.Name, true
		}
	}
	if complete, ok := cmd.GetFlagCompletionFunc(name); ok && isLong {
		return complete(cmd, args, value)
	}
	return nil, cobra.ShellCompDirectiveDefault
}

func completeSections(_ *cobra.Command, args []string, _ string) (slugs []cobra.Completion, _ cobra.ShellCompDirective) {
	site, err := loader.Load(siteDir(args), loader.Options{})
	if err != nil {
		return nil, cobra.ShellCompDirectiveError
	}
	defer site.Close()
	tree, err := nav.Build(site, nav.Options{})
	if err != nil {
		return nil, cobra.ShellCompDirectiveError
	}
	for _, section := range tree.Sections {
		slugs = append(slugs, cobra.CompletionWithDesc(section.Slug, section.Title))
	}
	return slugs, cobra.ShellCompDirectiveNoFileComp
}
