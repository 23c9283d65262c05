package main

import (
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"bindery/internal/convert"
	"bindery/internal/diag"
	"bindery/internal/parallel"
	"bindery/internal/query"
	"bindery/internal/query/splice"
	"bindery/internal/textenc"
)

// queryFile is a document that is still to be read.
type queryFile struct {
	path, title, url string
	size             int // of a page, which is not on disk
	read             func() ([]byte, error)
}

// files lists what the command line names.
func (r *queryRun) files() (files []queryFile, err error) {
	if r.site != "" {
		pages, err := (&reporter{out: r.report.out, dir: r.site}).sitePages()
		for _, page := range pages {
			files = append(files, queryFile{page.Path, page.Title, page.URL, len(page.Markdown), func() ([]byte, error) { return []byte(page.Markdown + "\n"), nil }})
		}
		return files, err
	}
	paths := r.paths
	if len(paths) == 0 && !r.repl {
		paths = []string{"-"}
	}
	var log diag.Log
	for _, path := range r.search.Files(paths, &log) {
		if path == "-" {
			path = convert.StandardInput
		}
		files = append(files, queryFile{path: path, read: func() ([]byte, error) { return readRaw(path, r.in) }})
	}
	if err := log.Err(); err != nil {
		r.fail("", err)
	} else if len(files) == 0 && len(paths) > 0 {
		r.report.diagnostics([]diag.Diagnostic{{Severity: diag.Warning, Message: "found no Markdown files in " + strings.Join(paths, ", ")}})
	}
	return files, nil
}

// documents parses files, a batch at a time, and reports those that cannot be read.
func (r *queryRun) documents(files []queryFile) iter.Seq[query.Input] {
	const batchSize = 32
	return func(yield func(query.Input) bool) {
		for batch := range slices.Chunk(files, batchSize) {
			inputs, faults := make([][]query.Input, len(batch)), make([]error, len(batch))
			parallel.For(len(batch), func(i int) { inputs[i], faults[i] = r.load(batch[i]) })
			for i, file := range batch {
				r.fail(file.path, faults[i])
				for _, input := range inputs[i] {
					if r.asksForMatter {
						r.report.diagnostics(input.MatterWarnings())
					}
					if !yield(input) {
						return
					}
				}
			}
		}
	}
}

func (r *queryRun) load(file queryFile) (inputs []query.Input, err error) {
	raw, err := file.read()
	if err != nil {
		return nil, err
	}
	if !r.lines {
		isMDX := r.readMDX || strings.EqualFold(filepath.Ext(file.path), ".mdx") || file.path == convert.StandardInput && r.asksForMDX
		var input query.Input
		if r.slurp || r.merge || r.repl {
			input = query.Read(file.path, raw, isMDX)
		} else {
			input = r.program.ReadAlone(file.path, raw, isMDX, r.style)
		}
		input.File.Title, input.File.URL = file.title, file.url
		return []query.Input{input}, nil
	}
	source, text := &splice.File{Path: file.path, Title: file.title, URL: file.url}, textenc.Decode(raw)
	if r.slurp {
		return []query.Input{{Value: text, File: source, Size: len(text)}}, nil
	}
	for line := range strings.Lines(text) {
		inputs = append(inputs, query.Input{Value: strings.TrimSuffix(line, "\n"), File: source, Size: len(line)})
	}
	return inputs, nil
}

// inputs yields what the query runs on: each document, or all of them as one.
func (r *queryRun) inputs(files []queryFile) iter.Seq[query.Input] {
	if !r.slurp && !r.merge {
		return r.documents(files)
	}
	return func(yield func(query.Input) bool) {
		switch all := slices.Collect(r.documents(files)); {
		case r.merge:
			yield(query.Merge(all))
		case r.lines:
			var text strings.Builder
			for _, input := range all {
				text.WriteString(input.Value.(string))
			}
			yield(query.Input{Value: text.String(), Size: text.Len()})
		default:
			yield(query.Slurp(all))
		}
	}
}
