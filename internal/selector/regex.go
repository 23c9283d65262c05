package selector

import (
	"fmt"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/dlclark/regexp2/v2"
)

// Lookaround needs backtracking, which can take for ever. timeLimit bounds one
// search, and also the sum of what many take beyond a fair time for their texts.
const (
	timeLimit   = 2 * time.Second
	fairPerByte = 20 * time.Microsecond
)

// Regex is a regular expression with lookaround, backreferences and a time limit.
// It is safe for concurrent use.
type Regex struct {
	compiled *regexp2.Regexp
	pattern  string
	overtime atomic.Int64 // a time.Duration, which quick searches pay back
}

// CompileRegex compiles a pattern.
func CompileRegex(pattern string) (*Regex, error) {
	syntax := regexp2.None
	if strings.Contains(pattern, "(?P") || strings.Contains(pattern, "[:") {
		syntax = regexp2.RE2 // only when needed, for it makes \w and \d ASCII
	}
	respelled := strings.NewReplacer(`\\`, `\\`, `\u{`, `\x{`).Replace(pattern)
	compiled, err := regexp2.Compile(respelled, syntax, regexp2.OptionMaintainCaptureOrder())
	if err != nil {
		return nil, fmt.Errorf("bad regular expression: %s", strings.TrimPrefix(err.Error(), "error parsing regexp: "))
	}
	compiled.MatchTimeout = timeLimit
	return &Regex{compiled: compiled, pattern: pattern}, nil
}

// Matches reports whether the expression occurs in text.
func (r *Regex) Matches(text string) (bool, error) {
	start := time.Now()
	ok, err := r.compiled.MatchString(text)
	return ok, r.charge(time.Since(start), text, err)
}

// charge books the time that a search of text took. Its error stands in for the
// library's, which quotes the whole text.
func (r *Regex) charge(took time.Duration, text string, err error) error {
	fair := time.Duration(len(text)+1) * fairPerByte
	overtime := r.overtime.Add(int64(took - fair))
	if overtime < 0 {
		r.overtime.Store(0)
	}
	if err == nil && overtime <= int64(timeLimit) {
		return nil
	}
	return r.tooSlow(text)
}

func (r *Regex) tooSlow(text string) error {
	return fmt.Errorf("the regular expression /%s/ passed its time limit of %v on the text %.40q; avoid a repeat inside a repeat, such as (a+)+, and a leading .*", r.pattern, timeLimit, text)
}

// edit replaces the bytes from start to end.
type edit struct {
	start, end int
	text       string
}

// edits returns the replacement of each match in text.
func (r *Regex) edits(text, template string) (edits []edit, err error) {
	began := time.Now()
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
		if time.Since(began) > timeLimit+time.Duration(end+1)*fairPerByte {
			return nil, r.tooSlow(text) // each match has a limit of its own
		}
	}
	return edits, r.charge(time.Since(began), text, err)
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
