// Bindery reads a documentation site's source and binds it into one clean
// Markdown file for language models.
//
// Results go to a file or standard output, and everything else to standard
// error. The exit status is 0 for success, 1 for failure and 2 for a wrong
// command line. Run "bindery help" for the commands.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

func main() {
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:           "bindery",
		Short:         "Bind a documentation site's source into one clean Markdown file",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(exportCommand(), checkCommand(), buildCommand(), serveCommand(), initCommand(), convertCommand(), selectCommand(), extractCommand())
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	// Cobra fails before this hook exactly when the command line is wrong.
	started := false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	cmd, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	if errors.Is(err, errReported) {
		return exitFailure
	}
	printError(stderr, err)
	if _, wrongUse := errors.AsType[usageError](err); started && !wrongUse {
		return exitFailure
	}
	fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
	return exitUsage
}

// usageError is a fault of the command line that only the command can see.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errReported fails a run whose faults have been printed already.
var errReported = errors.New("failed")
