package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bindery/internal/atomicfile"
	"bindery/internal/diag"
	"bindery/internal/report"
)

const reportUsage = "write pages, tokens, hashes and diagnostics to this `file` as JSON, even if the run fails"

// record calls run and prints its faults. Whether or not it fails, its report
// goes to the named file, if there is one, or to stdout for "-".
func (r *reporter) record(name string, stdout io.Writer, run func() error) error {
	if isSourceFile(name) {
		return usagef("--report would overwrite %s, which is no report; name another file", name)
	}
	err := r.failure(run())
	if name == "" {
		return err
	}
	found := r.seen
	if err != nil && !errors.Is(err, errReported) {
		found = append(found, diag.Diagnostic{Severity: diag.Error, Message: err.Error()})
	}
	write := func(w io.Writer) error { return report.Write(w, r.book, found) }
	var writeErr error
	if name == "-" {
		writeErr = write(stdout)
	} else {
		writeErr = atomicfile.Write(name, write)
	}
	if writeErr != nil {
		printError(r.out, fmt.Errorf("cannot write the report: %w", writeErr))
		if err == nil {
			return errReported
		}
	}
	return err
}

// isSourceFile reports whether a file exists and is of a kind that sites are made from.
func isSourceFile(name string) bool {
	if info, err := os.Stat(name); err != nil || info.Size() == 0 {
		return false
	}
	return slices.Contains([]string{".md", ".markdown", ".html", ".yml", ".yaml", ".toml"}, strings.ToLower(filepath.Ext(name))) ||
		slices.Contains(strings.Split(filepath.ToSlash(name), "/"), "_data")
}
