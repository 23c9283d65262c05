package source

import (
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"
)

// Patterns are rules in the syntax of .gitignore. The zero value matches nothing.
type Patterns struct{ rules []rule }

type rule struct {
	prefix  string // the folder that the rule is for, with a final "/"; empty for the top
	glob    string
	negated bool
	dirOnly bool
	anyDir  bool // it is matched against the last name of a path
}

// Add appends the lines of text, which apply below dir. Later rules win.
func (p *Patterns) Add(dir, text string) {
	for line := range strings.Lines(norm.NFC.String(text)) {
		line = strings.TrimRight(line, " \t\n")
		if line == "" || line[0] == '#' {
			continue
		}
		var r rule
		if dir != "." {
			r.prefix = norm.NFC.String(dir) + "/"
		}
		line, r.negated = strings.CutPrefix(line, "!")
		line, r.dirOnly = strings.CutSuffix(line, "/")
		r.anyDir = !strings.Contains(line, "/")
		if strings.HasSuffix(line, "/**") {
			line += "/*" // what is inside the folder, and not the folder itself
		}
		r.glob = strings.NewReplacer("{", `\{`, "}", `\}`).Replace(strings.TrimPrefix(line, "/"))
		p.rules = append(p.rules, r)
	}
}

// Match reports whether the rules name this file or folder itself.
func (p *Patterns) Match(name string, isDir bool) bool {
	matched, _ := p.verdict(name, isDir)
	return matched
}

// Covers reports whether the rules name a file, or else a folder above it.
func (p *Patterns) Covers(name string) bool {
	for isDir := false; name != "." && name != "/"; name, isDir = path.Dir(name), true {
		if matched, decided := p.verdict(name, isDir); decided {
			return matched
		}
	}
	return false
}

func (p *Patterns) verdict(name string, isDir bool) (matched, decided bool) {
	name = norm.NFC.String(name)
	for _, r := range slices.Backward(p.rules) {
		rest, applies := strings.CutPrefix(name, r.prefix)
		if r.anyDir {
			rest = path.Base(rest)
		}
		if applies && (isDir || !r.dirOnly) && doublestar.MatchUnvalidated(r.glob, rest) {
			return !r.negated, true
		}
	}
	return false, false
}
