package main

import (
	"github.com/spf13/cobra"

	"bindery/loader"
	"bindery/nav"
)

// addCompletions tells the shells what the arguments and flags of the site commands take.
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
			fallthrough
		case "check", "build", "serve", "init":
			cmd.ValidArgsFunction = folders
		}
		for name, complete := range flags {
			cmd.RegisterFlagCompletionFunc(name, complete) // fails only where the command lacks the flag
		}
	}

	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = `  source <(bindery completion bash)
  bindery completion fish > ~/.config/fish/completions/bindery.fish`
	}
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
