package liquid

import "strings"

// The lax rules cut markup into fragments at white space, commas and pipes,
// pick out those that they need, and ignore the rest.

// cutFragment splits s after the fragment at its very start, which may be empty.
func cutFragment(s string) (fragment, rest string) {
	n := quotedLen(s)
	if n > 0 {
		return s[:n], s[n:]
	}
	for n < len(s) && !isSpace(s[n]) && s[n] != ',' && s[n] != '|' {
		if !isQuote(s[n]) {
			n++
		} else if quoted := quotedLen(s[n:]); quoted > 0 {
			n += quoted
		} else {
			break
		}
	}
	return s[:n], s[n:]
}

// findFragment returns the first fragment of s and what follows it.
func findFragment(s string) (fragment, rest string) {
	for ; s != ""; s = s[1:] {
		if fragment, rest = cutFragment(s); fragment != "" {
			return fragment, rest
		}
	}
	return "", ""
}

// cutAttribute splits s after a leading "name: fragment".
func cutAttribute(s string) (name, fragment, rest string) {
	name, rest = span(s, isName)
	rest, hasColon := strings.CutPrefix(trimLeft(rest), ":")
	if name != "" && hasColon {
		if fragment, rest = cutFragment(trimLeft(rest)); fragment != "" {
			return name, fragment, rest
		}
	}
	return "", "", s
}

// laxOperand makes an operand of any fragment.
func (e *Engine) laxOperand(fragment string) operand {
	g := grammar{engine: e, rest: fragment}
	if x := g.operand(); g.finished() {
		return x
	}
	if number, rest := cutNumber(fragment); number != nil && strings.Trim(rest, ".0123456789") == "" {
		return &literal{toFloat(number)}
	}
	if len(fragment) > 2 && fragment[0] == '(' && fragment[len(fragment)-1] == ')' {
		first, last, isRange := strings.Cut(fragment[1:len(fragment)-1], "..")
		if isRange && !strings.Contains(last, "..") {
			return &rangeOperand{e.laxOperand(first), e.laxOperand(strings.TrimPrefix(last, "."))}
		}
	}
	path := e.laxPath(fragment)
	if len(path) == 0 {
		return &literal{}
	}
	return e.newLookup(path[0], path[1:])
}

// laxPath finds the names and [keys] in s, whatever stands between them.
func (e *Engine) laxPath(s string) (path []step) {
	afterLastKey := len(s) - strings.LastIndexByte(s, ']')
	for s != "" {
		var text string
		switch {
		case isName(s[0]):
			text, s = cutName(s)
			path = append(path, step{name: text})
		case s[0] == '[' && len(s) > afterLastKey && s[1] != ']':
			text, s, _ = strings.Cut(s[1:], "]")
			path = append(path, step{key: e.laxOperand(trim(text))})
		default:
			s = s[1:]
		}
	}
	return path
}

func (e *Engine) laxExpression(markup string) *Expression {
	fragment, rest := findFragment(markup)
	x := &Expression{input: e.laxOperand(fragment), lax: true}
	_, rest, more := strings.Cut(rest, "|")
	for more {
		var call string
		call, rest, more = cutUnquoted(rest, '|')
		if name, arguments := span(skipTo(call, isWord), isWord); name != "" {
			x.filters = append(x.filters, e.laxFilterCall(name, arguments))
		}
	}
	return x
}

// laxFilterCall takes for an argument whatever follows a colon or a comma.
func (e *Engine) laxFilterCall(name, arguments string) filterCall {
	call := e.newFilterCall(name)
	for {
		i := strings.IndexAny(arguments, ":,")
		if i < 0 {
			return call
		}
		keyword, fragment, rest := cutAttribute(trimLeft(arguments[i+1:]))
		if keyword == "" {
			fragment, rest = cutFragment(rest)
		}
		if fragment != "" {
			call.addArgument(keyword, e.laxOperand(fragment))
		}
		arguments = rest
	}
}

// laxCondition returns nil if a side of "and" or "or" is missing.
func (e *Engine) laxCondition(markup string) *Condition {
	x := &Condition{}
	for {
		clause, joiner, rest := cutClause(markup)
		left, clause := findFragment(clause)
		if left == "" {
			return nil
		}
		operator, clause := span(trimLeft(clause), isOperator)
		right, _ := cutFragment(trimLeft(clause))
		x.comparisons = append(x.comparisons, comparison{e.laxOperand(left), operator, e.laxOperand(right), joiner == "or"})
		if joiner == "" {
			return x
		}
		markup = rest
	}
}

func isOperator(b byte) bool { return 'a' <= b && b <= 'z' || strings.IndexByte("=!<>_", b) >= 0 }

// cutClause splits s at its first "and" or "or".
func cutClause(s string) (clause, joiner, rest string) {
	for rest = s; rest != ""; {
		var word string
		if word, rest = findFragment(rest); word == "and" || word == "or" {
			return s[:len(s)-len(rest)-len(word)], word, rest
		}
	}
	return s, "", ""
}
