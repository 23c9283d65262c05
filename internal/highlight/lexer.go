package highlight

import (
	"sync"
	"time"

	"github.com/dlclark/regexp2/v2"

	"bindery/internal/highlight/grammar"
)

const (
	maxNesting = 16  // of one language in another
	maxStalls  = 100 // matches in a row that take no text
)

type lexer struct {
	states       map[string][]*rule // with includes resolved
	host         *lexer
	needsNewline bool
}

type rule struct {
	*grammar.Rule
	regexp func() *regexp2.Regexp
}

func newLexer(g *grammar.Lexer) *lexer {
	l := &lexer{states: make(map[string][]*rule, len(g.States)), needsNewline: g.NeedsNewline}
	if g.Host != nil {
		l.host = newLexer(g.Host)
	}
	for state := range g.States {
		l.resolve(g, state)
	}
	return l
}

func (l *lexer) resolve(g *grammar.Lexer, state string) []*rule {
	rules, done := l.states[state]
	if done {
		return rules
	}
	l.states[state] = nil
	for _, r := range g.States[state] {
		if r.Include != "" {
			rules = append(rules, l.resolve(g, r.Include)...)
			continue
		}
		rules = append(rules, &rule{r, sync.OnceValue(func() *regexp2.Regexp {
			compiled := must(regexp2.Compile(`\G` + g.Flags + "(?:" + r.Pattern + ")"))
			compiled.MatchTimeout = maxTime / 2
			return compiled
		})})
	}
	l.states[state] = rules
	return rules
}

// A scan is the work on one piece of code. Its methods set classes[i] to the
// class of text[i], so that no rule can drop or repeat text.
type scan struct {
	deadline time.Time
	isLate   bool
	nesting  int
}

func (s *scan) classify(l *lexer, text []rune, classes []string) {
	s.run(l, grammar.Root, text, classes)
	if l.host == nil {
		return
	}
	var rest []rune
	for i, class := range classes {
		if class == grammar.Other {
			rest = append(rest, text[i])
		}
	}
	restClasses := make([]string, len(rest))
	s.classify(l.host, rest, restClasses)
	for i, class := range classes {
		if class == grammar.Other {
			classes[i], restClasses = restClasses[0], restClasses[1:]
		}
	}
}

func (s *scan) run(l *lexer, start string, text []rune, classes []string) {
	if s.nesting == maxNesting {
		return
	}
	s.nesting++
	defer func() { s.nesting-- }()
	stack := append(make([]string, 0, 8), start)
	for at, stalls := 0, 0; at < len(text) && len(stack) > 0 && !s.isLate; {
		state := stack[len(stack)-1]
		r, match := s.match(l.states[state], text, at)
		if match == nil || stalls > maxStalls {
			if text[at] == '\n' && state != start && stalls <= maxStalls {
				// Something is left open: start afresh on the next line.
				stack, stalls = append(stack[:0], start), stalls+1
			} else {
				at, stalls = at+1, 0
			}
			continue
		}
		stack = step(stack, r.Next)
		if match.RuneLength == 0 {
			stalls++
			continue
		}
		s.emit(l, r.Emit, match, match.Capture, text, classes)
		at, stalls = at+match.RuneLength, 0
	}
}

func (s *scan) match(rules []*rule, text []rune, at int) (*rule, *regexp2.Match) {
	for _, r := range rules {
		if !r.First.Has(text[at]) {
			continue
		}
		match, err := r.regexp().FindRunesMatchStartingAt(text, at)
		if s.isLate = err != nil || time.Until(s.deadline) < 0; s.isLate {
			break
		}
		if match != nil && match.RuneIndex == at {
			return r, match
		}
	}
	return nil, nil
}

func step(stack, next []string) []string {
	current := stack[len(stack)-1]
	for _, state := range next {
		switch state {
		case grammar.Pop:
			stack = stack[:max(len(stack)-1, 0)]
		case grammar.Repeat:
			stack = append(stack, current)
		default:
			stack = append(stack, state)
		}
	}
	return stack
}

// emit classifies part, which is the match or one of its groups.
func (s *scan) emit(l *lexer, e *grammar.Emitter, match *regexp2.Match, part regexp2.Capture, text []rune, classes []string) {
	if e == nil || part.RuneLength == 0 {
		return
	}
	if e.Groups != nil {
		for i, group := range groupsOf(match) {
			if i < len(e.Groups) && e.Groups[i] != nil && e.Groups[i].Groups == nil {
				s.emit(l, e.Groups[i], match, group.Capture, text, classes)
			}
		}
		return
	}
	end := part.RuneIndex + part.RuneLength
	text, classes = text[part.RuneIndex:end], classes[part.RuneIndex:end]
	language := e.Language
	if e.NameGroup > 0 {
		language = match.Groups()[e.NameGroup].String()
	}
	if other := lexerFor(language); other != nil {
		s.classify(other, text, classes)
	} else if e.State != "" {
		s.run(l, e.State, text, classes)
	} else {
		for i := range classes {
			classes[i] = e.Class
		}
	}
}

// groupsOf lays the groups end to end if they add up to the match. Some rules
// count on that, with a nested group standing for a back-reference after it.
func groupsOf(match *regexp2.Match) []regexp2.Group {
	groups, length := match.Groups()[1:], 0
	for _, group := range groups {
		length += group.RuneLength
	}
	for i, at := 0, match.RuneIndex; i < len(groups) && length == match.RuneLength; i++ {
		groups[i].RuneIndex = at
		at += groups[i].RuneLength
	}
	return groups
}
