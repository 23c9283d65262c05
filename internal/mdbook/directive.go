package mdbook

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"bindery/internal/diag"
	"bindery/internal/source"
)

// expander runs the {{#directives}} of one page. As in mdBook, they run in code too.
type expander struct{ source.Includer }

func (x *expander) expand(text string, at diag.Position) string {
	var out strings.Builder
	for {
		start, end := nextDirective(text)
		if start < 0 {
			return out.String() + text
		}
		at.Line += strings.Count(text[:start], "\n")
		before, isEscaped := strings.CutSuffix(text[:start], `\`)
		result := text[start:end]
		if !isEscaped {
			result = x.run(result, at)
		}
		out.WriteString(before)
		out.WriteString(continueLines(result, out.String()))
		text = text[end:]
	}
}

// continueLines keeps all lines of an include in the list item or quote that
// its directive stands in.
func continueLines(text, before string) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	prefix := before[strings.LastIndexByte(before, '\n')+1:]
	if strings.Trim(prefix, " \t>") != "" {
		return text
	}
	return strings.ReplaceAll(text, "\n", "\n"+prefix)
}

// nextDirective returns the range of the first "{{#...}}" within a line, or -1.
func nextDirective(text string) (start, end int) {
	for from := 0; ; from = start + 1 {
		i := strings.Index(text[from:], "{{")
		if i < 0 {
			return -1, -1
		}
		start = from + i
		inside := strings.TrimLeft(text[start+2:], " ")
		if !strings.HasPrefix(inside, "#") {
			continue
		}
		if i = strings.IndexAny(inside, "}\n"); i < 0 {
			return -1, -1
		}
		end = len(text) - len(inside) + i
		if strings.HasPrefix(inside[i:], "}}") {
			return start, end + len("}}")
		}
		start = end // no directive that opens before here is closed
	}
}

// run returns what a directive stands for, or itself if it cannot be run.
func (x *expander) run(directive string, at diag.Position) string {
	words := strings.Fields(strings.TrimLeft(strings.TrimSuffix(directive, "}}"), "{ #"))
	if len(words) > 0 && slices.Contains([]string{"tabs", "tab", "endtab", "endtabs"}, words[0]) { // of mdbook-tabs
		if label := quotedAfter(directive, "name="); label != "" {
			return "\n" + source.Bold(label) + "\n"
		}
		return ""
	}
	if len(words) < 2 {
		return directive
	}
	switch words[0] {
	case "title": // names only the browser's tab
		return ""
	case "include", "rustdoc_include":
		if text, ok := x.include(words[1], at); ok {
			return text
		}
	case "playground", "playpen":
		if text, ok := x.include(words[1], at); ok {
			return "```rust\n" + text + "\n```"
		}
	case "if", "each", "unless", "with": // Handlebars, which the page is about
	default:
		x.Log.AddOnce(diag.NeedsPlugin.Warningf(at, "{{#%s}} needs a preprocessor that bindery cannot run, so it is kept as text; write out what it stands for", words[0]))
	}
	return directive
}

func (x *expander) include(argument string, at diag.Position) (result string, ok bool) {
	name, part, _ := strings.Cut(argument, ":")
	if !path.IsAbs(name) {
		name = path.Join(path.Dir(at.File), name)
	}
	ok = x.Include(at, name, part, func(text string) {
		lines := choose(source.Lines(text, diag.Position{File: name, Line: 1}), part)
		if len(lines) == 0 && part != "" {
			x.Log.Add(diag.Unresolved.Warningf(at, "%s has no anchor or lines %q, so nothing is included; correct the include", name, part))
		}
		texts := make([]string, len(lines))
		for i, line := range lines {
			texts[i] = x.expand(line.Text, line.At)
		}
		result = strings.Join(texts, "\n")
	})
	return result, ok
}

// choose returns the lines that "2", "2:", ":5", "2:5" or an anchor's name means.
func choose(lines []source.Line, part string) []source.Line {
	if part == "" {
		return lines
	}
	from, to, isRange := strings.Cut(part, ":")
	first, err := strconv.Atoi(cmp.Or(from, "1"))
	if err != nil {
		return anchored(lines, from)
	}
	last := first
	if isRange {
		if last, err = strconv.Atoi(to); err != nil {
			last = math.MaxInt
		}
	}
	last = max(0, min(last, len(lines)))
	return lines[min(max(first-1, 0), last):last]
}

func anchored(lines []source.Line, name string) (kept []source.Line) {
	inside := false
	for _, line := range lines {
		starts, ends := anchorAfter(line.Text, "ANCHOR:"), anchorAfter(line.Text, "ANCHOR_END:")
		switch {
		case !inside:
			inside = starts == name
		case ends == name:
			return kept
		case starts == "" && ends == "":
			kept = append(kept, line)
		}
	}
	return kept
}

func anchorAfter(line, mark string) string {
	_, rest, _ := strings.Cut(line, mark)
	rest = strings.TrimSpace(rest)
	after := strings.TrimLeftFunc(rest, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '-' })
	return rest[:len(rest)-len(after)]
}
