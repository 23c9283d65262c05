package source

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/site"
	"bindery/internal/textenc"
)

// What one page may include, so that a few files that include each other many
// times cannot fill the memory.
const (
	maxIncludeDepth = 16
	maxIncludes     = 10_000
	maxIncludedSize = textenc.MaxSize
)

// Explain says why a file could not be read, and what to do.
func Explain(err error) string {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "it does not exist; correct the path"
	case errors.Is(err, site.ErrOutside), strings.Contains(err.Error(), "escapes"): // os.Root exports no such error
		return "it is outside the repository; move it inside, or name a folder that holds it with --root"
	}
	return err.Error()
}

// Includer reads the files that one page includes.
type Includer struct {
	FS      fs.FS
	Log     *diag.Log
	Sources []string // the files that were read

	open        []string
	count, size int
}

// Include calls use with the text of a file, and reports whether it did: if it
// cannot, it warns. part tells apart the includes of one file, since one part
// may include another.
func (in *Includer) Include(at diag.Position, name, part string, use func(text string)) bool {
	key := name + ":" + part
	if slices.Contains(in.open, key) || len(in.open) >= maxIncludeDepth {
		in.Log.Add(diag.Unresolved.Warningf(at, "cannot include %s: it includes itself, or is nested too deep; remove one of the includes", name))
		return false
	}
	if in.Overflowed() {
		return false // and has been refused
	}
	if in.count++; in.Overflowed() {
		in.refuse(at)
		return false
	}
	text, err := textenc.ReadChecked(in.FS, name, in.Log)
	if err != nil {
		in.Log.Add(diag.Unresolved.Warningf(at, "cannot include %s: %s", name, Explain(err)))
		return false
	}
	if in.size += len(text); in.Overflowed() {
		in.refuse(at)
		return false
	}
	if !slices.Contains(in.Sources, name) {
		in.Sources = append(in.Sources, name)
	}
	in.open = append(in.open, key)
	use(text)
	in.open = in.open[:len(in.open)-1]
	return true
}

// Overflowed reports whether the page has failed by including too much, so that
// no more work should go into it.
func (in *Includer) Overflowed() bool { return in.count > maxIncludes || in.size > maxIncludedSize }

func (in *Includer) refuse(at diag.Position) {
	in.Log.Errorf(at, "a page includes more than 10,000 files or 64 MiB; look for files that include each other")
}

// Line is a line of an author's file, without its newline.
type Line struct {
	Text string
	At   diag.Position
}

// Lines splits a text that starts at a position.
func Lines(text string, at diag.Position) []Line {
	lines := make([]Line, 0, strings.Count(text, "\n")+1)
	for line := range strings.Lines(text) {
		lines = append(lines, Line{strings.TrimSuffix(line, "\n"), at})
		at.Line++
	}
	return lines
}
