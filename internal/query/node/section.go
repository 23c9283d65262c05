package node

import (
	"cmp"
	"slices"
	"strings"

	"bindery/internal/mdtree"
	"bindery/internal/query/splice"
)

// Section is a heading and what follows it, up to one that is no deeper.
type Section struct {
	Blocks []any
	Path   Path // ends in a slice
}

// Heading returns the first block.
func (s Section) Heading() Node { return As(s.Blocks[0]) }

// Node returns the section as a node that holds its blocks.
func (s Section) Node() Node { return New(sectionKind, s.Blocks...) }

// Is reports whether the section has a title, letter case and spacing aside.
func (s Section) Is(title string) bool {
	words := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	return strings.EqualFold(words(s.Heading().Text()), words(title))
}

// Sections returns those of v, in the order of their headings.
func Sections(v any) (sections []Section) {
	walk(v, func(v any, path Path) {
		blocks, _ := v.([]any)
		for start, block := range blocks {
			heading := As(block)
			if heading.Kind() != "heading" {
				continue
			}
			end := start + 1
			for end < len(blocks) && (As(blocks[end]).Kind() != "heading" || As(blocks[end]).level() > heading.level()) {
				end++
			}
			s := Section{Blocks: blocks[start:end:end], Path: slices.Concat(path, Path{map[string]any{"start": start, "end": end}})}
			sections = append(sections, s)
		}
	})
	slices.SortStableFunc(sections, func(a, b Section) int {
		return slices.CompareFunc(a.headingPath(), b.headingPath(), func(x, y any) int {
			i, _ := x.(int)
			j, _ := y.(int)
			return cmp.Compare(i, j)
		})
	})
	return sections
}

func (s Section) headingPath() Path { return WithoutSlices(slices.Concat(s.Path, Path{0})) }

// WithoutSlices returns a path to the same value that passes through no slice.
// jq copies a whole array for each update through one.
func WithoutSlices(path Path) Path {
	flat := make(Path, 0, len(path))
	for _, step := range path {
		last := len(flat) - 1
		if i, isIndex := step.(int); isIndex && i >= 0 && last >= 0 {
			slice, _ := flat[last].(map[string]any)
			if start, ok := slice["start"].(int); ok && start >= 0 {
				flat[last] = start + i
				continue
			}
		}
		flat = append(flat, step)
	}
	return flat
}

// Scopes finds what "A > B" searches for each result of A.
type Scopes map[*splice.Place]Section

// NewScopes knows the sections of v by their headings.
func NewScopes(v any) Scopes {
	scopes := Scopes{}
	for _, s := range Sections(v) {
		if origin := s.Heading().Origin(); origin != nil {
			scopes[origin] = s
		}
	}
	return scopes
}

// Of returns the section that a heading starts. One from outside the value that
// the scopes know is read again from its file, and has no path.
func (s Scopes) Of(heading Node) (Section, bool) {
	origin := heading.Origin()
	if origin == nil || origin.Kind != mdtree.Heading {
		return Section{}, false
	}
	if section, ok := s[origin]; ok {
		return section, true
	}
	blocks := []any{heading.Value()}
	after := origin.Parent.Inner[origin.Index+1:]
	for i := 0; i < len(after) && (after[i].Kind != mdtree.Heading || after[i].Level > origin.Level); i++ {
		blocks = append(blocks, Of(&after[i]).Value())
	}
	return Section{Blocks: blocks}, true
}
