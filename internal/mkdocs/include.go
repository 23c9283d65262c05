package mkdocs

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/source"
)

// includeExtension returns the name under which the site runs "{!file!}", or "".
func (c *config) includeExtension() string {
	names := []string{"markdown_include.include", "markdown_include", "mdx_include"}
	if i := slices.IndexFunc(names, c.hasExtension); i >= 0 {
		return names[i]
	}
	return ""
}

// inclusion is a "{!file!}", "{!file!lines=1 3-5}" or "{! file [ln:1,3-5] !}".
type inclusion struct {
	file   string
	ranges string // as snippets write them: "1:1,3:5"
}

// cutInclusion returns the first inclusion in a line, and the text around it.
func cutInclusion(line string) (before string, in inclusion, after string, found bool) {
	before, rest, _ := strings.Cut(line, "{!")
	inside, after, isClosed := strings.Cut(rest, "}")
	file, options, hasMark := strings.Cut(inside, "!")
	numbers, hasLines := strings.CutPrefix(strings.TrimSpace(options), "lines=")
	if name, slice, isSliced := strings.Cut(file, "[ln:"); isSliced {
		file, numbers = name, slice
	}
	in.file = strings.TrimSpace(strings.TrimLeft(file, "+->"))
	if !isClosed || !hasMark || in.file == "" || !hasLines && options != "" {
		return line, inclusion{}, "", false
	}
	spans := strings.FieldsFunc(numbers, func(r rune) bool { return strings.ContainsRune(" ,]", r) })
	for i, span := range spans {
		from, to, isRange := strings.Cut(span, "-")
		if !isRange {
			to = from
		}
		spans[i] = from + ":" + to
	}
	in.ranges = strings.Join(spans, ",")
	return before, in, after, true
}

// runInclusions runs the inclusions of lines, which count in code too. Their
// paths start at base.
func (s *snippets) runInclusions(lines []source.Line, base string) (out []source.Line) {
	for _, line := range lines {
		margin := line.Text[:len(line.Text)-len(strings.TrimLeft(line.Text, " \t>"))]
		out = append(out, source.Line{At: line.At})
		write := func(text string) { out[len(out)-1].Text += text }
		for rest := line.Text; ; {
			before, in, after, found := cutInclusion(rest)
			text, isEscaped := strings.CutSuffix(before, `\`)
			if !found {
				write(rest)
				break
			}
			write(text)
			var included []source.Line
			isRun := false
			if !isEscaped {
				included, isRun = s.includeLines(in, base, line.At)
			}
			if !isRun {
				write(rest[len(before) : len(rest)-len(after)])
			}
			for i, l := range included {
				if i == 0 {
					write(l.Text)
				} else {
					out = append(out, source.Line{Text: margin + l.Text, At: l.At})
				}
			}
			rest = after
		}
	}
	return out
}

func (s *snippets) includeLines(in inclusion, base string, at diag.Position) (lines []source.Line, ok bool) {
	if s.isRemote(in.file, at) {
		return nil, false
	}
	name := in.file
	if !path.IsAbs(name) {
		name = path.Join(cmp.Or(base, "."), name)
	}
	ok = s.Include(at, name, in.ranges, func(text string) {
		lines = s.runInclusions(s.partOf(name, text, in.ranges, at), base)
	})
	return lines, ok
}
