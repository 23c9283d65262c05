package selector

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/dlclark/regexp2/v2"
)

// matchLimit bounds one search: lookaround needs backtracking, which can take for ever.
const matchLimit = 2 * time.Second

// Regex is a regular expression with lookaround, backreferences and a time limit.
type Regex struct{ compiled *regexp2.Regexp }

// CompileRegex compiles a pattern.
func CompileRegex(pattern string) (*Regex, error) {
	syntax := regexp2.None
	if strings.Contains(pattern, "(?P") || strings.Contains(pattern, "[:") {
		syntax = regexp2.RE2 // only when needed, for it makes \w and \d ASCII
	}
	compiled, err := regexp2.Compile(pattern, syntax, regexp2.OptionMaintainCaptureOrder())
	if err != nil {
		return nil, fmt.Errorf("bad regular expression: %s", strings.TrimPrefix(err.Error(), "error parsing regexp: "))
	}
	compiled.MatchTimeout = matchLimit
	return &Regex{compiled}, nil
}

// Matches reports whether the expression occurs in text.
func (r *Regex) Matches(text string) (bool, error) {
	ok, err := r.compiled.MatchString(text)
	return ok, r.explain(err)
}

// explain stands in for the library's errors, which quote the whole text.
func (r *Regex) explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the regular expression /%s/ backtracks too much (the limit is %v); avoid a repeat inside a repeat, such as (a+)+", r.compiled, matchLimit)
}

// edit replaces the bytes from start to end.
type edit struct {
	start, end int
	text       string
}

// edits returns the replacement of each match in text.
func (r *Regex) edits(text, template string) (edits []edit, err error) {
	runes := []rune(text)
	offsets := make([]int, 0, len(runes)+1)
	for offset := range text {
		offsets = append(offsets, offset)
	}
	offsets = append(offsets, len(text))
	m, err := r.compiled.FindRunesMatch(runes)
	for ; m != nil && err == nil; m, err = r.compiled.FindNextMatch(m) {
		start, end := offsets[m.RuneIndex], offsets[m.RuneIndex+m.RuneLength]
		if len(edits) == 0 || end > edits[len(edits)-1].end { // no empty match right after another
			edits = append(edits, edit{start, end, expand(template, m)})
		}
	}
	return edits, r.explain(err)
}

// expand fills in $1, $name and ${name}; $$ is a dollar sign.
func expand(template string, m *regexp2.Match) string {
	var out strings.Builder
	for {
		before, rest, found := strings.Cut(template, "$")
		if out.WriteString(before); !found {
			return out.String()
		}
		template = strings.TrimLeft(rest, "_0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
		name := rest[:len(rest)-len(template)]
		if strings.HasPrefix(rest, "{") && strings.Contains(rest, "}") {
			name, template, _ = strings.Cut(rest[1:], "}")
		}
		if name == "" {
			out.WriteByte('$')
			template = strings.TrimPrefix(rest, "$")
		} else if group := groupOf(m, name); group != nil {
			out.WriteString(group.String())
		}
	}
}

func groupOf(m *regexp2.Match, name string) *regexp2.Group {
	if number, err := strconv.Atoi(name); err == nil && number >= 0 && number < m.GroupCount() {
		return m.GroupByNumber(number)
	}
	return m.GroupByName(name)
}
