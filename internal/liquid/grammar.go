package liquid

import (
	"strconv"
	"strings"
)

// grammar reads well-formed markup. After a fault it goes on without effect,
// so callers check once, with finished, and fall back on the lax rules.
type grammar struct {
	engine *Engine
	rest   string
	depth  int
	failed bool
}

func (g *grammar) finished() bool { return !g.failed && trimLeft(g.rest) == "" }

func (g *grammar) fail() { g.failed, g.rest = true, "" }

func (g *grammar) accept(punctuation string) (ok bool) {
	rest, ok := strings.CutPrefix(trimLeft(g.rest), punctuation)
	if ok {
		g.rest = rest
	}
	return ok
}

func (g *grammar) expect(punctuation string) {
	if !g.accept(punctuation) {
		g.fail()
	}
}

// peekName returns the name that comes next, if any, and what follows it.
func (g *grammar) peekName() (name, rest string) {
	s := trimLeft(g.rest)
	if s == "" || !isLetter(s[0]) && s[0] != '_' {
		return "", s
	}
	return cutName(s)
}

// cutName splits s after a name, which may end in a question mark.
func cutName(s string) (name, rest string) {
	name, rest = span(s, isName)
	if strings.HasPrefix(rest, "?") {
		return s[:len(name)+1], rest[1:]
	}
	return name, rest
}

func (g *grammar) name() (name string) {
	if name, g.rest = g.peekName(); name == "" {
		g.fail()
	}
	return name
}

func (g *grammar) acceptWord(word string) bool {
	name, rest := g.peekName()
	if name == word {
		g.rest = rest
	}
	return name == word
}

func (g *grammar) expression() *Expression {
	x := &Expression{input: g.operand()}
	for g.accept("|") {
		call := g.engine.newFilterCall(g.name())
		for more := g.accept(":"); more; more = g.accept(",") {
			keyword := g.keyword()
			call.addArgument(keyword, g.operand())
		}
		x.filters = append(x.filters, call)
	}
	return x
}

// keyword reads the "name:" of a keyword argument, if there is one.
func (g *grammar) keyword() string {
	name, rest := g.peekName()
	rest, hasColon := strings.CutPrefix(trimLeft(rest), ":")
	if name == "" || !hasColon {
		return ""
	}
	g.rest = rest
	return name
}

func (g *grammar) operand() operand {
	g.rest = trimLeft(g.rest)
	if n := quotedLen(g.rest); n > 0 {
		text := g.rest[1 : n-1]
		g.rest = g.rest[n:]
		return &literal{text}
	}
	if number, rest := cutNumber(g.rest); number != nil {
		g.rest = rest
		return &literal{number}
	}
	if g.accept("(") {
		return &rangeOperand{g.nested(".."), g.nested(")")}
	}
	if g.accept("[") {
		return g.engine.newLookup(step{key: g.nested("]")}, g.path())
	}
	name, path := g.name(), g.path()
	if keyword := keywordOperand(name); keyword != nil && path == nil {
		return keyword
	}
	return g.engine.newLookup(step{name: name}, path)
}

// nested reads an operand within brackets, and what must follow it.
func (g *grammar) nested(closer string) operand {
	if g.depth >= maxParseDepth {
		g.fail()
	}
	g.depth++
	inner := g.operand()
	g.depth--
	g.expect(closer)
	return inner
}

func (g *grammar) path() (path []step) {
	for {
		if g.accept("[") {
			path = append(path, step{key: g.nested("]")})
		} else if !strings.HasPrefix(trimLeft(g.rest), "..") && g.accept(".") {
			path = append(path, step{name: g.name()})
		} else {
			return path
		}
	}
}

// cutNumber splits s after a leading 12, -12 or 1.5; number is nil without one.
func cutNumber(s string) (number any, rest string) {
	whole, rest := span(strings.TrimPrefix(s, "-"), isDigit)
	if whole == "" {
		return nil, s
	}
	if len(rest) > 1 && rest[0] == '.' && isDigit(rest[1]) {
		_, rest = span(rest[1:], isDigit)
	} else if n, err := strconv.Atoi(s[:len(s)-len(rest)]); err == nil {
		return n, rest
	}
	f, _ := strconv.ParseFloat(s[:len(s)-len(rest)], 64) // out of range is an infinity
	return f, rest
}

func (g *grammar) condition() *Condition {
	x := &Condition{}
	for {
		next := comparison{left: g.operand(), operator: g.operator()}
		if next.operator != "" {
			next.right = g.operand()
		}
		next.or = g.acceptWord("or")
		x.comparisons = append(x.comparisons, next)
		if !next.or && !g.acceptWord("and") {
			return x
		}
	}
}

func (g *grammar) operator() string {
	for _, operator := range [...]string{"==", "!=", "<>", "<=", ">=", "<", ">"} {
		if g.accept(operator) {
			return operator
		}
	}
	if g.acceptWord("contains") {
		return "contains"
	}
	return ""
}
