// Bindery reads a documentation site's source and binds it into one clean
// Markdown file for language models, or into an HTML site. It also selects,
// queries and extracts parts of Markdown.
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
	"syscall"

	"bindery/internal/diag"

	"github.com/spf13/cobra"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

func main() {
	tuneCollector(os.Args[1:])
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) (status int) {
	defer func() {
		if diag.WantsTraceback() {
			return
		}
		if cause := recover(); cause != nil {
			printError(stderr, errors.New(diag.PanicMessage(cause)))
			status = exitFailure
		}
	}()
	root := &cobra.Command{
		Use:   "bindery",
		Short: "Bind a documentation site's source into one Markdown file, or into an HTML site",
		Example: `  bindery export --section guides
  bindery serve
  bindery select '# Install' README.md`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(exportCommand(), checkCommand(), buildCommand(), serveCommand(), initCommand(), convertCommand(), selectCommand(), queryCommand(), extractCommand())
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.Flags().Bool("version", false, "print the version") // or cobra would claim -v
	addCompletions(root)

	// Cobra fails before this hook exactly when the command line is wrong.
	started := false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	cmd, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	if chosen, ok := errors.AsType[exitStatus](err); ok {
		return int(chosen)
	}
	if errors.Is(err, errReported) || errors.Is(err, syscall.EPIPE) {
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
