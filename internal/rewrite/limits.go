package rewrite

import (
	"errors"
	"strings"
)

// maxNesting bounds HTML within Markdown, and Markdown within that. Each level
// reads all that it holds again.
const maxNesting = 100

var errNesting = errors.New("HTML and Markdown are nested more than 100 deep; close the open elements")

// isTooDeep reports whether a text is past the limit. For a large one that is
// well on its way there it looks ahead, as to get there would take long.
func (e *editor) isTooDeep(source string) bool {
	const unusualNesting, large = 3, 64 << 10
	if e.nesting != unusualNesting || len(source) < large {
		return e.nesting >= maxNesting
	}
	var open []string
	for line := range strings.Lines(source) {
		if strings.HasPrefix(strings.TrimLeft(line, " "), "<") {
			if open = stillOpen(open, line); len(open) > maxOpen {
				return true
			}
		}
	}
	return false
}

// Error is a fault in a text that was added to a draft.
type Error struct {
	error
	Near string // the start of the line on which the faulty block or element opens
}

// Unwrap returns the cause.
func (e Error) Unwrap() error { return e.error }

// failedAt notes the place of the editor's error. The outermost editor, whose
// text is the author's, has the last word.
func (e *editor) failedAt(offset int) {
	const longest = 200
	if e.err == nil || e.isPlaced || offset < 0 || offset > len(e.source) {
		return
	}
	near, _, _ := strings.Cut(e.source[e.lineStart(offset):], "\n")
	e.err, e.isPlaced = Error{e.err, near[:min(len(near), longest)]}, true
}
