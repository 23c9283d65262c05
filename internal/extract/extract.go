// Package extract fills templates with parts of Markdown sources, as a manifest
// says. [Prepare] does all the reading and checking, and writes nothing.
package extract

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/textenc"
)

// Page is a transformed page of a site.
type Page struct {
	File     string // its source
	Markdown string
}

// Output is a finished document.
type Output struct {
	File string
	Text string
}

// SiteLoader returns the pages of the site in a folder, in reading order.
type SiteLoader func(dir string) ([]Page, error)

// run is the work on one manifest.
type run struct {
	file      string // the manifest
	log       *diag.Log
	loadSite  SiteLoader
	sources   map[string][]*source // by file or folder; nil for one that cannot be read
	templates map[string]*template
}

// Prepare returns a manifest's documents. Every fault goes to log, and if one
// is an error the documents are not fit to be written.
func Prepare(file string, loadSite SiteLoader, log *diag.Log) []Output {
	text, err := readText(file)
	if err != nil {
		log.Errorf(diag.Position{File: file}, "cannot read the manifest: %v; name it with --manifest", err)
		return nil
	}
	r := &run{file: file, log: log, loadSite: loadSite, sources: map[string][]*source{}, templates: map[string]*template{}}
	m := r.manifest(text)

	r.readSource(m.primary)
	for _, d := range m.documents {
		r.readTemplate(d.template)
		for _, e := range d.extractions {
			r.readSource(e.source)
		}
	}
	r.guard(m.documents)

	var outputs []Output
	for _, d := range m.documents {
		contents := map[string]string{}
		for _, e := range d.extractions {
			contents[e.key] = r.content(e)
		}
		if t := r.templates[d.template.name]; t != nil {
			r.compare(d, t)
			outputs = append(outputs, Output{d.output.name, t.fill(contents)})
		}
	}
	return outputs
}

func (r *run) at(line int) diag.Position { return diag.Position{File: r.file, Line: line} }

func (r *run) readSource(p path) {
	if _, done := r.sources[p.name]; done || p.name == "" {
		return
	}
	r.sources[p.name] = nil
	pages := []Page{{File: p.name}}
	info, err := os.Stat(p.name)
	isSite := err == nil && info.IsDir()
	if isSite {
		pages, err = r.loadSite(p.name)
	} else {
		pages[0].Markdown, err = readText(p.name)
	}
	if err != nil {
		r.log.Errorf(r.at(p.line), "cannot read the source %s: %v%s", p.name, err, pathHint(err))
		return
	}
	for _, page := range pages {
		s := newSource(textenc.UnifyLineEnds(page.Markdown))
		s.file, s.isPage = page.File, isSite
		r.sources[p.name] = append(r.sources[p.name], s)
	}
}

func (r *run) readTemplate(p path) {
	if _, done := r.templates[p.name]; done || p.name == "" {
		return
	}
	r.templates[p.name] = nil
	if text, err := readText(p.name); err != nil {
		r.log.Errorf(r.at(p.line), "cannot read the template %s: %v%s", p.name, err, pathHint(err))
	} else {
		r.templates[p.name] = parseTemplate(p.name, text, r.log)
	}
}

// readText keeps line ends, and its error does not repeat the file's name.
func readText(file string) (string, error) {
	raw, err := textenc.ReadPath(file)
	return textenc.DecodeKeepingLineEnds(raw), err
}

func pathHint(err error) string {
	if errors.Is(err, fs.ErrNotExist) {
		return "; paths are relative to the manifest"
	}
	return ""
}

// content returns the text for an extraction's placeholders.
func (r *run) content(e extraction) string {
	sources := r.sources[e.source.name]
	if e.isFaulty || sources == nil {
		return ""
	}
	c := collector{extraction: e, used: make([]bool, len(e.starts))}
	for _, s := range sources {
		first := len(c.items)
		if err := c.collect(s); err != nil {
			r.log.Errorf(r.at(e.line), "in %s: %v", s.file, err)
			return ""
		}
		if e.scope.kind() != scopeCode {
			for _, note := range s.footnotesLeftBy(c.items[first:]) {
				r.log.Warnf(r.at(e.line), "%q cites the footnote [^%s] of %s, which is not carried over; a _plain scope leaves the mark out", e.key, note.Value, s.file)
			}
		}
	}
	for _, boundary := range e.until {
		if !slices.ContainsFunc(sources, func(s *source) bool { return s.hasLine(boundary) }) {
			r.log.Warnf(r.at(e.line), "the boundary %q of %q matches nothing in %s; check its spelling and letter case", boundary, e.key, e.source.name)
		}
	}
	for i, start := range e.starts {
		if !c.used[i] {
			r.log.Warnf(r.at(start.line), "%q matches nothing in %s; check its spelling and letter case", start.text, e.source.name)
		}
	}
	if len(c.items) == 0 && slices.Contains(c.used, true) {
		r.log.Warnf(r.at(e.line), "%q is empty: its matches in %s hold nothing for the scope %q", e.key, e.source.name, e.scope)
	}
	return e.format.join(c.items)
}

// resolve returns a file's name as the manifest's folder sees it. The manifest
// may have been written on Windows.
func (r *run) resolve(name string) string {
	if name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")); filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(filepath.Dir(r.file), name)
}
