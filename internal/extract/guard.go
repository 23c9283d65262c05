package extract

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// guard refuses outputs that would destroy an input or each other. It also
// takes the manifest's own templates and outputs out of the sites that hold them.
func (r *run) guard(documents []document) {
	const otherOutput = "another document's output"
	inputs := map[string]string{identity(r.file): "the manifest"}
	pages := map[string]bool{}
	for _, sources := range r.sources {
		for _, s := range sources {
			if s.isPage {
				pages[identity(s.file)] = true
			} else {
				inputs[identity(s.file)] = "a source"
			}
		}
	}
	for file := range r.templates {
		inputs[identity(file)] = "a template"
	}
	own := map[string]bool{}
	for _, d := range documents {
		name, at := d.output.name, r.at(d.output.line)
		id := identity(name)
		info, err := os.Stat(name)
		switch {
		case inputs[id] != "":
			r.log.Errorf(at, "the output %s is also %s, and would overwrite it; name another file", name, inputs[id])
		case pages[id] && !r.isEarlierOutput(d):
			r.log.Errorf(at, "the output %s is a page of a source, and would overwrite it; name another file, or delete it first", name)
		case err == nil && info.IsDir():
			r.log.Errorf(at, "the output %s is a folder; name a file", name)
		case err != nil && !errors.Is(err, fs.ErrNotExist):
			r.log.Errorf(at, "cannot write the output: %v", err)
		default:
			inputs[id] = otherOutput
		}
		own[id], own[identity(d.template.name)] = true, true
	}
	for _, d := range documents {
		for dir := filepath.Dir(identity(d.output.name)); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			if inputs[dir] == otherOutput {
				r.log.Errorf(r.at(d.output.line), "the output %s would lie inside %s, which is a file; name another one", d.output.name, otherOutput)
			}
		}
	}
	for name, sources := range r.sources {
		r.sources[name] = slices.DeleteFunc(sources, func(s *source) bool { return s.isPage && own[identity(s.file)] })
	}
}

// isEarlierOutput reports whether a document's file was made of its template.
func (r *run) isEarlierOutput(d document) bool {
	text, err := readText(d.output.name)
	t := r.templates[d.template.name]
	return err == nil && t != nil && t.couldYield(text)
}

// identity is the same for two names of one file: through links, and in letter
// case where the file system ignores that.
func identity(name string) string {
	if full, err := filepath.Abs(name); err == nil {
		name = full
	}
	resolved, err := filepath.EvalSymlinks(name)
	if err != nil {
		if dir := filepath.Dir(name); dir != name {
			return filepath.Join(identity(dir), filepath.Base(name))
		}
		return name
	}
	lower := strings.ToLower(resolved)
	a, errA := os.Stat(resolved)
	b, errB := os.Stat(lower)
	if errA == nil && errB == nil && os.SameFile(a, b) {
		return lower
	}
	return resolved
}
