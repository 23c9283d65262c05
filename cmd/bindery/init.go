package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"bindery/internal/starter"
)

func initCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "init [DIR]",
		Short: "Write a starter site",
		Long:  "Init writes a small site to start from, in DIR or the current folder. It overwrites nothing.",
		Example: `  bindery init docs
  bindery serve docs`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			report := &reporter{out: cmd.ErrOrStderr(), dir: siteDir(args)}
			written, kept, err := starter.Write(report.dir)
			for _, name := range written {
				report.printf("Wrote %s", filepath.Join(report.dir, name))
			}
			for _, name := range kept {
				report.printf("Kept %s, which exists already", filepath.Join(report.dir, name))
			}
			if err == nil {
				report.printf("Preview it with: bindery serve %s", shellWord(report.dir))
			}
			return err
		},
	}
}

// shellWord quotes a name that a shell would split. Double quotes work on Windows too.
func shellWord(name string) string {
	if strings.ContainsAny(filepath.ToSlash(name), "$`\"\\!") { // these act inside double quotes
		return "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
	}
	if strings.ContainsAny(name, " \t'&();<>|*?#") {
		return `"` + name + `"`
	}
	return name
}
