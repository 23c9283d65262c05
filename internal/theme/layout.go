package theme

import (
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/output"
	"bindery/internal/textenc"
	"bindery/themes"
)

const (
	templateDir  = "templates/"
	rootTemplate = "page.html"
)

// readTheme maps each file of the theme to the folder that has it. Hidden files,
// such as .git, are no part of a theme.
func readTheme(overrides fs.FS) (map[string]fs.FS, error) {
	sources := map[string]fs.FS{}
	for _, folder := range []fs.FS{themes.Default(), overrides} {
		if folder == nil {
			continue
		}
		err := fs.WalkDir(folder, ".", func(name string, file fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return fmt.Errorf("cannot read the theme: %w", err)
			case name != "." && file.Name()[0] == '.':
				if file.IsDir() {
					return fs.SkipDir
				}
			case !file.IsDir():
				sources[name] = folder
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return sources, nil
}

// assets returns the theme's files that are published as they are.
func assets(sources map[string]fs.FS) (files []output.File) {
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		if !strings.HasPrefix(name, templateDir) {
			files = append(files, output.File{Path: name, Render: func() (string, error) {
				content, err := fs.ReadFile(sources[name], name)
				return string(content), err
			}})
		}
	}
	return files
}

// layout is the theme's templates, each named by its path below templateDir.
type layout struct{ templates *template.Template }

func parseLayout(sources map[string]fs.FS) (*layout, error) {
	set := template.New("")
	for _, file := range slices.Sorted(maps.Keys(sources)) {
		name, isTemplate := strings.CutPrefix(file, templateDir)
		if !isTemplate {
			continue
		}
		text, err := fs.ReadFile(sources[file], file)
		if err != nil {
			return nil, fmt.Errorf("cannot read the theme: %w", err)
		}
		if _, err := set.New(name).Parse(textenc.Decode(text)); err != nil {
			return nil, templateError(err)
		}
	}
	return &layout{set}, nil
}

func (l *layout) render(v *view) (string, error) {
	var out strings.Builder
	out.Grow(len(v.Content) + len(v.Sidebar) + 4096)
	if err := l.templates.ExecuteTemplate(&out, rootTemplate, v); err != nil {
		return "", templateError(err)
	}
	return out.String(), nil
}

// templateError moves the position, which Go's templates give only as text, into a diagnostic.
func templateError(err error) error {
	at, cause := diag.Position{File: templateDir + rootTemplate}, err.Error()
	pattern := regexp.MustCompile(`(?s)^(?:html/)?template: ?([^:]+):(?:(\d+):)?(?:\d+:)? (?:executing ".*?" at )?(.*)`)
	if parts := pattern.FindStringSubmatch(cause); parts != nil {
		at.File, cause = templateDir+parts[1], parts[3]
		at.Line, _ = strconv.Atoi(parts[2])
	}
	if escaping, ok := errors.AsType[*template.Error](err); ok && escaping.ErrorCode == template.ErrEndContext {
		cause = "a tag, quote, comment or script is never closed, here or in a template that this one calls"
	}
	cause, _, _ = strings.Cut(cause, " in type ")
	return diag.Errorf(at, "%s; mend this template of the theme", cause)
}
