package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"bindery/internal/atomicfile"
	"bindery/internal/convert"
	"bindery/internal/diag"
	"bindery/internal/query"
	"bindery/internal/query/splice"
	"bindery/internal/site"
	"bindery/internal/textenc"
)

// queryRun is one use of the query command.
type queryRun struct {
	*queryFlags
	paths   []string
	in      io.Reader
	out     io.Writer
	report  *reporter
	program *query.Program

	asksForMDX    bool // standard input has no name to tell by
	asksForMatter bool // other queries do not suffer from broken front matter
	failed        bool
	lineIsOpen    bool // the last output was a document without a final newline
}

// exitStatus ends a run silently, with a status that the user has chosen.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

func (r *queryRun) run(expression string) error {
	r.asksForMDX = strings.Contains(expression, ".mdx_") || strings.Contains(expression, "is_mdx")
	r.asksForMatter = strings.Contains(expression, "frontmatter")
	var next func() (query.Input, bool)
	r.options.NextInput = func() (any, error) {
		if input, ok := next(); ok {
			return input.Value, nil
		}
		return nil, io.EOF
	}
	program, err := query.Compile(expression, r.options)
	if err != nil {
		return r.report.failure(withFileHint(err, expression, "query"))
	}
	r.program = program
	files, err := r.files()
	if err != nil {
		return err
	}
	// It is not stopped: a query that has run away may still be reading.
	next, _ = iter.Pull(r.inputs(files))
	remaining := func(yield func(query.Input) bool) {
		for input, ok := next(); ok && yield(input); input, ok = next() {
		}
	}
	switch {
	case r.repl:
		return r.converse(slices.Collect(remaining))
	case r.null:
		err = r.apply(program, slices.Values([]query.Input{{Size: totalSize(files)}}))
	default:
		err = r.apply(program, remaining)
	}
	if err == nil && r.failed {
		return errReported
	}
	return err
}

// totalSize sets the limits of a run that reads its own inputs.
func totalSize(files []queryFile) (size int) {
	for _, file := range files {
		if file.size > 0 {
			size += file.size
		} else if info, err := os.Stat(file.path); err == nil {
			size += int(info.Size())
		}
	}
	return size
}

// fail reports a fault, if there is one. The run goes on with the other files.
func (r *queryRun) fail(path string, err error) {
	if err != nil {
		var log diag.Log
		log.Fail(diag.Position{File: path}, err)
		r.report.diagnostics(log.All())
		r.failed = true
	}
}

func (r *queryRun) apply(program *query.Program, inputs iter.Seq[query.Input]) error {
	for input := range inputs {
		var text []byte
		var err error
		if r.update {
			text, err = r.edit(program, input)
		} else {
			text, err = program.Print(input, r.style)
		}
		if err := r.write(text); err != nil {
			return err
		}
		if halt, ok := errors.AsType[query.Halt](err); ok {
			if fmt.Fprint(r.report.out, halt.Message); halt.Status != 0 {
				return exitStatus(halt.Status)
			}
			return nil
		}
		path := ""
		if input.File != nil {
			path = filepath.Join(r.site, input.File.Path)
		}
		if r.fail(path, err); errors.Is(err, query.ErrRunaway) {
			return errReported
		}
	}
	return nil
}

func (r *queryRun) write(text []byte) error {
	if len(text) == 0 {
		return nil
	}
	if r.lineIsOpen {
		text = append([]byte("\n"), text...)
	}
	r.lineIsOpen = text[len(text)-1] != '\n'
	_, err := r.out.Write(text)
	return err
}

// edit changes a file, and returns what there is to print.
func (r *queryRun) edit(program *query.Program, input query.Input) ([]byte, error) {
	file := input.File
	raw, err := program.Update(input)
	switch {
	case err != nil:
		return nil, err
	case r.dryRun:
		name := filepath.ToSlash(file.Path)
		return []byte(udiff.Unified(name, name, textenc.DecodeKeepingLineEnds(file.Raw), textenc.DecodeKeepingLineEnds(raw))), nil
	case file.Path == convert.StandardInput:
		return raw, nil
	case bytes.Equal(raw, file.Raw):
		return nil, nil
	}
	return nil, r.replace(file, raw)
}

func (r *queryRun) replace(file *splice.File, raw []byte) error {
	info, err := os.Stat(file.Path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("only a regular file can be edited; pass this as standard input to print the result")
	}
	// Writers of one file take turns, so the check inside holds until the file is replaced.
	return atomicfile.Write(file.Path, func(w io.Writer) error {
		if now, err := os.ReadFile(file.Path); err != nil || !bytes.Equal(now, file.Raw) {
			return errors.New("the file has changed since it was read; run the query again")
		}
		if _, err := w.Write(raw); err != nil {
			return err
		}
		return r.backUp(file, info.Mode().Perm())
	})
}

func (r *queryRun) backUp(file *splice.File, mode os.FileMode) error {
	if r.backup == "" {
		return nil
	}
	name := file.Path + "." + strings.TrimPrefix(r.backup, ".")
	if site.Physical(name) == site.Physical(file.Path) { // it would wait for ever on its own lock
		return fmt.Errorf("the backup %s is the file itself, through a symbolic link; choose another extension", name)
	}
	if err := atomicfile.WriteString(name, string(file.Raw)); err != nil {
		return err
	}
	return os.Chmod(name, mode)
}

// converse runs each line of standard input as a query. A line that ends in a
// semicolon holds definitions or includes, and is kept for the lines after it.
func (r *queryRun) converse(inputs []query.Input) error {
	if len(inputs) == 0 || r.null {
		inputs = []query.Input{{}}
	}
	prompt := func() {
		if isTerminal(r.out) {
			fmt.Fprint(r.report.out, "> ")
		}
	}
	var includes, definitions string
	lines := bufio.NewScanner(r.in)
	for prompt(); lines.Scan(); prompt() {
		line := strings.TrimSpace(lines.Text())
		if slices.Contains([]string{"exit", "quit", ":quit", ":q"}, line) {
			break
		}
		if line == "" {
			continue
		}
		isInclude := strings.HasPrefix(line, "include ") || strings.HasPrefix(line, "import ")
		text := includes + definitions + line
		if isInclude {
			text = includes + line
		}
		program, err := query.Compile(text, r.options)
		switch {
		case err != nil:
			r.fail("", err)
		case !strings.HasSuffix(line, ";"):
			if err := r.apply(program, slices.Values(inputs)); err != nil && err != errReported {
				return err
			}
		case isInclude:
			includes += line + "\n"
		default:
			definitions += line + "\n"
		}
	}
	return lines.Err()
}
