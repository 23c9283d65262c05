package render

import (
	"maps"
	"slices"
	"strings"

	"bindery/internal/liquid"
	"bindery/internal/site"
)

// trimmedLayout is a layout without the Liquid outside its <main> element:
// heads, menus and contents lists, which cost most and which the export drops.
//
// What follows </main> cannot change what is in it. What precedes it can, but
// only through variables. So if a variable is read that a part left out might
// have set, the output is discarded and the whole layout is rendered.
type trimmedLayout struct {
	layout *layout
	unsure map[string]bool // the variables that the parts left out might set
}

// wrap is like [rendering.wrap]. ok is false if the whole layout is needed, as
// it is for a nil t; r is then as it was.
func (t *trimmedLayout) wrap(r *rendering, inner string) (frame string, ok bool) {
	if t == nil {
		return "", false
	}
	trial := *r
	trial.sources = slices.Clip(r.sources)
	var warnings []liquid.Warning
	discarded := false
	trial.onGlobal = func(name string) { discarded = discarded || t.unsure[name] }
	trial.onWarning = func(w liquid.Warning) { warnings = appendNew(warnings, w) }
	frame, err := trial.wrap(t.layout, inner)
	if err != nil || discarded || !bodyIsInMain(frame) {
		return "", false
	}
	r.newContext().Report(warnings...)
	r.layout, r.sources = trial.layout, trial.sources
	return frame, true
}

func bodyIsInMain(frame string) bool {
	start, body := strings.Index(frame, "<main"), strings.Index(frame, site.ContentMarker)
	return 0 <= start && start < body && body < strings.LastIndex(frame, "</main>")
}

// trim returns nil unless the layout has one literal <main> outside all blocks.
func (x *Exporter) trim(l *layout) *trimmedLayout {
	parts := topLevelParts(l.source)
	first, last, ok := findMain(parts)
	if !ok || l.err != nil || x.effectsOf(l.source).resumesLoops {
		return nil
	}
	var source strings.Builder
	unsure, kept := map[string]bool{}, effects{sets: map[string]bool{}}
	for _, p := range parts[:first] {
		e := x.effectsOf(p.source)
		// A part that may overwrite a kept part's variable would do so unnoticed.
		if p.isText || p.assigns || e.opaque || kept.opaque && len(e.sets) > 0 || overlap(e.sets, kept.sets) {
			source.WriteString(p.source)
			kept.add(e)
		} else {
			source.WriteString(strings.Repeat("\n", strings.Count(p.source, "\n")))
			maps.Copy(unsure, e.sets)
		}
	}
	for i, p := range parts[first:] {
		if first+i <= last || p.isText {
			source.WriteString(p.source)
		}
	}
	trimmed := *l
	trimmed.template = x.parse(l.path, source.String(), l.line, l.syntax)
	return &trimmedLayout{&trimmed, unsure}
}

func overlap(a, b map[string]bool) bool {
	for name := range a {
		if b[name] {
			return true
		}
	}
	return false
}

// part is text, an output, a tag or a whole block, outside all blocks.
type part struct {
	source  string
	isText  bool
	assigns bool // it has an assign or capture of its own, likely for <main>'s sake
}

func topLevelParts(source string) []part {
	var parts []part
	var open blockStack
	start, end, assigns := 0, 0, false
	for t := range tokens(source) {
		end += len(t.source)
		assigns = assigns || t.assigned() != ""
		if open.follow(t); len(open) == 0 {
			parts = append(parts, part{source[start:end], t.kind == textToken, assigns})
			start, assigns = end, false
		}
	}
	if len(open) > 0 {
		return nil
	}
	return parts
}

// findMain returns the parts in which the only <main> starts and ends.
func findMain(parts []part) (first, last int, ok bool) {
	starts, ends := 0, 0
	for i, p := range parts {
		if before, _, found := strings.Cut(p.source, "<main"); found {
			first, starts = i, starts+strings.Count(p.source, "<main")
			ok = p.isText && strings.LastIndex(before, "<!--") <= strings.LastIndex(before, "-->")
		}
		if n := strings.Count(p.source, "</main>"); n > 0 {
			last, ends = i, ends+n
		}
	}
	return first, last, ok && starts == 1 && ends == 1 && first <= last && parts[last].isText
}

// effects are what a piece of a template may do besides writing output.
type effects struct {
	sets         map[string]bool // the variables that it may set
	opaque       bool            // it may do more than that
	resumesLoops bool            // it may have a loop that goes on where any earlier one ended
}

func (e *effects) add(other effects) {
	maps.Copy(e.sets, other.sets)
	e.opaque = e.opaque || other.opaque
}

// effectsOf looks through source and all that it includes.
func (x *Exporter) effectsOf(source string) effects {
	e := effects{sets: map[string]bool{}}
	seen := map[*template]bool{}
	for pending := []string{source}; len(pending) > 0; pending = pending[1:] {
		var open blockStack
		for t := range tokens(pending[0]) {
			if open.follow(t); open.inComment() {
				continue
			}
			name := e.note(t, open)
			if name == "" {
				continue
			}
			if included := x.namedInclude(name).template; included != nil && !seen[included] {
				seen[included] = true
				pending = append(pending, included.source)
			}
		}
	}
	return e
}

// note adds the effects of one token, and returns the include that it names.
func (e *effects) note(t token, open blockStack) (include string) {
	switch t.name {
	case "assign", "capture":
		e.sets[t.assigned()] = true
	case "include", "include_cached":
		if name, _ := cutName(t.markup); !strings.Contains(name, "{{") {
			return name
		}
		e.opaque, e.resumesLoops = true, true
	case "include_relative", "liquid", "render":
		e.opaque, e.resumesLoops = true, true
	case "cycle", "increment", "decrement", "ifchanged":
		e.opaque = true
	case "break", "continue":
		e.opaque = e.opaque || !slices.Contains(open, "for")
	case "for":
		e.resumesLoops = e.resumesLoops || strings.Contains(t.markup, "continue")
	case "":
		e.opaque = e.opaque || t.kind == textToken && strings.Contains(t.source, "<main")
	}
	return ""
}
