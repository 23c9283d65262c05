package extract

import (
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"bindery/internal/data"
	"bindery/internal/selector"
	"bindery/internal/textenc"
)

type manifest struct {
	primary   path
	documents []document
}

// path is a file's name and the manifest's line that gives it.
type path struct {
	name string // empty if it is missing
	line int
}

type document struct {
	output, template path
	extractions      []extraction
}

type extraction struct {
	key      string
	line     int
	source   path
	starts   []start
	scope    scope
	format   format
	until    []string
	exclude  []string
	letters  letterCase
	isFaulty bool
}

// start says where to collect: at the lines that begin with its text, unless
// that is a regular expression or a selector.
type start struct {
	text     string
	line     int
	regex    *selector.Regex
	selector *selector.Selector
}

// manifest reads as much as it can of a manifest, and logs the faults.
func (r *run) manifest(text string) (m manifest) {
	root, err := data.Node(r.file, textenc.UnifyLineEnds(text))
	if err == nil {
		_, err = data.FromNode(r.file, root) // refuses aliases that never end
	}
	if err != nil {
		r.log.Fail(r.at(0), err)
		return m
	}
	y := &yamlReader{run: r}
	top := y.fields(entry{"the manifest", max(root.Line, 1), root}, "primary_source", "documents")
	if top == nil {
		return m
	}
	m.primary = y.path(top["primary_source"])
	if top["documents"].isMissing() {
		y.errorf(max(top["documents"].line, 1), `the manifest lacks "documents", which maps each output file to its template and extractions`)
	}
	for _, e := range y.entries(top["documents"]) {
		m.documents = append(m.documents, y.document(e, m.primary))
	}
	if documents := top["documents"]; len(m.documents) == 0 && r.log.Err() == nil {
		r.log.Warnf(r.at(documents.line), `"documents" is empty, so there is nothing to write`)
	}
	return m
}

func (y *yamlReader) document(e entry, primary path) document {
	d := document{output: path{y.resolve(e.key), e.line}}
	fields := y.fields(e, "template", "extractions")
	if fields == nil {
		return d
	}
	for _, key := range []string{"template", "extractions"} {
		if fields[key].isMissing() {
			y.errorf(e.line, "the document %q lacks %q", e.key, key)
		}
	}
	d.template = y.path(fields["template"])
	for _, e := range y.entries(fields["extractions"]) {
		before := y.faults
		x := y.extraction(e, primary)
		x.isFaulty = y.faults > before
		d.extractions = append(d.extractions, x)
	}
	return d
}

func (y *yamlReader) extraction(e entry, primary path) extraction {
	x := extraction{key: e.key, line: e.line, source: primary}
	fields := y.fields(e, "pattern", "regex", "select", "scope", "format", "source", "until", "exclude", "case")
	if fields == nil {
		return x
	}
	if !fields["source"].isMissing() {
		x.source = y.path(fields["source"])
	} else if primary.line == 0 {
		y.errorf(e.line, `%q has no source; give it "source", or the manifest "primary_source"`, e.key)
	}
	x.starts = y.starts(e, fields)
	if fields["scope"].isMissing() && fields["select"].value == nil {
		y.errorf(e.line, `%q lacks "scope", which is one of %s`, e.key, strings.Join(scopes(), ", "))
	}
	x.scope = scope(y.choice(fields["scope"], scopes()))
	x.format = format(y.choice(fields["format"], []string{string(markdownList), string(plainList), string(inline)}))
	x.letters = letterCase(y.choice(fields["case"], []string{string(keepCase), string(upperCase), string(lowerCase), string(titleCase)}))
	for _, n := range y.texts(fields["until"]) {
		x.until = append(x.until, n.Value)
	}
	for _, n := range y.texts(fields["exclude"]) {
		x.exclude = append(x.exclude, n.Value)
	}
	return x
}

func (y *yamlReader) starts(e entry, fields map[string]entry) (starts []start) {
	hasLines := fields["pattern"].value != nil || fields["regex"].value != nil
	if hasSelector := fields["select"].value != nil; hasSelector && hasLines {
		y.errorf(fields["select"].line, `"select" takes the place of "pattern" and "regex"; give one or the other`)
	} else if !hasSelector && !hasLines {
		y.errorf(e.line, `%q lacks "pattern", "regex" or "select"`, e.key)
	}
	for _, key := range []string{"pattern", "regex", "select"} {
		for _, n := range y.texts(fields[key]) {
			s := start{text: n.Value, line: n.Line}
			var err error
			switch key {
			case "regex":
				s.regex, err = selector.CompileRegex(n.Value)
			case "select":
				s.selector, err = selector.Parse(n.Value)
			}
			if err != nil {
				y.errorf(n.Line, "%v", err)
			}
			starts = append(starts, s)
		}
	}
	return starts
}

func (y *yamlReader) path(e entry) path {
	switch {
	case e.isMissing():
		return path{}
	case e.value.Kind != yaml.ScalarNode || e.value.Value == "":
		y.errorf(e.line, "%q takes the name of one file", e.key)
		return path{line: e.line}
	}
	return path{y.resolve(e.value.Value), e.line}
}

// choice returns one of the values, of which the first is the default.
func (y *yamlReader) choice(e entry, values []string) string {
	if e.isMissing() {
		return values[0]
	}
	if !slices.Contains(values, e.value.Value) {
		y.errorf(e.line, "unknown %s %q; %s", e.key, e.value.Value, hint(e.value.Value, values))
	}
	return e.value.Value
}
