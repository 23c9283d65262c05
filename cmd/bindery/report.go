package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"time"

	"bindery/internal/diag"
	"bindery/internal/report"
	"bindery/transform"
)

// reporter prints what a run on a site has to say.
type reporter struct {
	out      io.Writer
	dir      string // the site's folder, so that file names can be opened from here
	quiet    bool   // only errors are printed
	strict   bool   // warnings count as errors
	warnings int

	seen []diag.Diagnostic // all that was found, printed or not
	book *transform.Book   // the pages for the report file, once they are made
}

func (r *reporter) diagnostics(list []diag.Diagnostic) {
	r.seen = append(r.seen, list...)
	for _, d := range list {
		if d.Severity == diag.Warning {
			r.warnings++
		}
		if isFault := d.Severity == diag.Error || r.strict && d.Severity == diag.Warning; r.quiet && !isFault {
			continue
		}
		if d.File == "" {
			printDiagnostic(r.out, "bindery: "+d.String(), d)
		} else {
			d.File = filepath.Join(r.dir, filepath.FromSlash(d.File))
			printDiagnostic(r.out, d.String(), d)
		}
	}
}

// printError prints an error that ends a command and has no place in a file.
func printError(out io.Writer, err error) {
	printDiagnostic(out, "bindery: "+err.Error(), diag.Diagnostic{Severity: diag.Error, Message: err.Error()})
}

// printDiagnostic prints d as line, and under GitHub Actions as an annotation too.
func printDiagnostic(out io.Writer, line string, d diag.Diagnostic) {
	if report.OnGitHub() {
		line = report.Inert(line) + "\n" + report.Annotation(d)
	}
	fmt.Fprintln(out, line)
}

// failure prints the diagnostics that an error holds, and passes on any other.
func (r *reporter) failure(err error) error {
	if list, ok := errors.AsType[diag.List](err); ok {
		r.diagnostics(list)
		return errReported
	}
	if d, ok := errors.AsType[diag.Diagnostic](err); ok {
		r.diagnostics([]diag.Diagnostic{d})
		return errReported
	}
	return err
}

// strictness fails a strict run that has had warnings.
func (r *reporter) strictness() error {
	if r.strict && r.warnings > 0 {
		return fmt.Errorf("%s, and --strict allows none", count(r.warnings, "warning"))
	}
	return nil
}

func (r *reporter) printf(format string, args ...any) {
	if !r.quiet {
		fmt.Fprintf(r.out, format+"\n", args...)
	}
}

// count returns "1 page" or "1,024 pages".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return thousands(n) + " " + noun
}

func thousands(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func byteSize(n int) string {
	switch {
	case n >= 1e6:
		return fmt.Sprintf("%.1f MB", float64(n)/1e6)
	case n >= 1e3:
		return fmt.Sprintf("%.1f kB", float64(n)/1e3)
	}
	return count(n, "byte")
}

func since(start time.Time) time.Duration { return time.Since(start).Round(time.Millisecond) }
