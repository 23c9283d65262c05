// Package sass compiles style sheets with the sass or sassc program on PATH.
package sass

import (
	"cmp"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"bindery/internal/diag"
)

// ErrNoCompiler says that PATH has neither program.
var ErrNoCompiler = errors.New("there is no Sass compiler on PATH; " +
	"install Dart Sass (sass) or sassc, or pass --skip-sass to build the rest")

// Options are the settings that a site's style sheets share.
type Options struct {
	Dir       string   // the site's folder on disk, absolute and without symbolic links
	Root      string   // the folder above which nothing is imported, without symbolic links
	LoadPaths []string // where imports are looked for, from Dir
	Style     string   // nested, expanded, compact or compressed

	// OnMissingImport, if set, hears of each @import of the sheet itself that
	// finds no file. That is then left out, where it would be an error.
	OnMissingImport func(diag.Position)
}

// Sheet is the source of a style sheet.
type Sheet struct {
	At       diag.Position // where Text starts
	Text     string
	Indented bool // the syntax of .sass files
}

// Compile returns a sheet's CSS. A fault in the Sass is reported at its file and line.
func Compile(sheet Sheet, opts Options) (string, error) {
	if strings.TrimSpace(sheet.Text) == "" {
		return "", nil
	}
	cmd, err := command(sheet, opts)
	if err != nil {
		return "", err
	}
	if err := checkImports(sheet, opts); err != nil {
		return "", err
	}
	var css, report strings.Builder
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = opts.Dir, strings.NewReader(sheet.Text), &css, &report
	if err = cmd.Run(); err == nil {
		return strings.TrimPrefix(css.String(), "\uFEFF"), nil
	}
	at, message := readReport(cmp.Or(report.String(), fmt.Sprintf("%s: %v", cmd.Path, err)), sheet, opts.Dir)
	if opts.OnMissingImport != nil && at.File == sheet.At.File && strings.Contains(message, " to import") {
		if rest, found := sheet.withoutImport(at.Line); found {
			opts.OnMissingImport(at)
			return Compile(rest, opts)
		}
	}
	return "", diag.Errorf(at, "Sass: %s; correct it, or pass --skip-sass to build the rest", strings.TrimSuffix(message, "."))
}

// withoutImport removes the @import that reaches a line, and keeps the line ends.
func (s Sheet) withoutImport(line int) (rest Sheet, found bool) {
	lines := strings.SplitAfter(s.Text, "\n")
	start := strings.LastIndex(strings.Join(lines[:max(0, min(line-s.At.Line+1, len(lines)))], ""), "@import")
	if start < 0 {
		return s, false
	}
	end := ";"
	if s.Indented {
		end = "\n"
	}
	rule, after, _ := strings.Cut(s.Text[start:], end)
	s.Text = s.Text[:start] + strings.Repeat("\n", strings.Count(rule+end, "\n")) + after
	return s, true
}

// command prefers Dart Sass, since sassc lacks @use.
func command(sheet Sheet, opts Options) (*exec.Cmd, error) {
	args, indented := []string{"--stdin"}, "--indented"
	program, err := exec.LookPath("sass")
	if err != nil {
		if program, err = exec.LookPath("sassc"); err != nil {
			return nil, ErrNoCompiler
		}
		indented = "--sass"
	} else if opts.Style != "compressed" {
		opts.Style = "expanded" // Dart Sass has only these two
	}
	if sheet.Indented {
		args = append(args, indented)
	}
	args = append(args, "--style="+cmp.Or(opts.Style, "expanded"))
	for _, dir := range opts.LoadPaths {
		args = append(args, "--load-path="+filepath.FromSlash(dir))
	}
	return exec.Command(program, args...), nil
}

// place finds the innermost frame of a report: "on line 3:5 of a.scss" from
// sassc, or "a.scss 3:5  @import" from Dart Sass.
var place = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^\s+(?:on line (?P<line>\d+)(?::\d+)? of (?P<file>[^,\n]+)|(?P<dartFile>\S.*?) (?P<dartLine>\d+):\d+  )`)
})

// readReport returns a compiler's complaint and its place in the author's files.
func readReport(report string, sheet Sheet, dir string) (diag.Position, string) {
	if _, rest, found := strings.Cut("\n"+report, "\nError: "); found { // warnings may come first
		report = rest
	}
	message, _, _ := strings.Cut(strings.TrimSpace(report), "\n")
	at := sheet.At
	if m := place().FindStringSubmatch(report); m != nil {
		file := m[2] + m[3]
		line, _ := strconv.Atoi(m[1] + m[4])
		if inside, err := filepath.Rel(dir, file); err == nil {
			file = inside
		}
		if file == "stdin" || file == "-" {
			at.Line += line - 1
		} else {
			at = diag.Position{File: filepath.ToSlash(file), Line: line}
		}
	}
	return at, message
}
