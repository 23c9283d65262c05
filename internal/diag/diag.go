// Package diag collects the faults of one run, each at its place in the
// author's files, so that all of them are reported together.
package diag

import (
	"fmt"
	"strings"
)

// Position is a place in an author's file.
type Position struct {
	File string // slash-separated and relative to the site's folder; empty if no file is at fault
	Line int    // counted from 1; 0 if the whole file is meant
}

// String returns "file:line", "file" or "".
func (p Position) String() string {
	if p.Line > 0 && p.File != "" {
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return p.File
}

// Severity tells whether a diagnostic stops the run.
type Severity string

// The severities, mildest first.
const (
	Note    Severity = "note"
	Warning Severity = "warning"
	Error   Severity = "error"
)

// Diagnostic is one fault. Its message says what is wrong and what to do.
type Diagnostic struct {
	Position
	Severity Severity
	Message  string

	kind   Kind
	target string
}

// Errorf returns an error at a position.
func Errorf(at Position, format string, args ...any) error {
	return Diagnostic{Position: at, Severity: Error, Message: fmt.Sprintf(format, args...)}
}

// String returns the form "docs/a.md:12: warning: message".
func (d Diagnostic) String() string {
	text := string(d.Severity) + ": " + d.Message
	if d.File == "" {
		return text
	}
	return d.Position.String() + ": " + text
}

func (d Diagnostic) Error() string { return d.String() }

// List is the error of a failed step: all its diagnostics, warnings included.
type List []Diagnostic

func (l List) Error() string {
	lines := make([]string, len(l))
	for i, d := range l {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

// Unwrap lets errors.As find the first diagnostic that is an error.
func (l List) Unwrap() []error {
	var errs []error
	for _, d := range l {
		if d.Severity == Error {
			errs = append(errs, d)
		}
	}
	return errs
}
