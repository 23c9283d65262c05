package liquid

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"bindery/internal/value"
)

// Condition is a parsed test, as in {% if a == 1 or b %}.
type Condition struct {
	comparisons []comparison
}

type comparison struct {
	left     operand
	operator string // empty if left is only tested for truth
	right    operand
	or       bool // whether "or", not "and", joins it to the next one
}

// ParseCondition parses what may follow "if".
func (e *Engine) ParseCondition(markup string) (*Condition, error) {
	g := grammar{engine: e, rest: markup}
	if x := g.condition(); g.finished() {
		return x, nil
	}
	if x := e.laxCondition(markup); x != nil {
		return x, nil
	}
	return nil, fmt.Errorf("the condition %q is incomplete; write it as in: a == 1 or b", excerpt(markup))
}

// Test reports whether the condition holds. "and" and "or" have no precedence:
// they group from the right.
func (x *Condition) Test(c *Context) (holds bool, err error) {
	for i := range x.comparisons {
		next := &x.comparisons[i]
		if holds, err = next.test(c); err != nil || holds == next.or {
			break
		}
	}
	return holds, err
}

func (x *comparison) test(c *Context) (bool, error) {
	switch x.operator {
	case "":
		return Truthy(x.left.eval(c)), nil
	case "==":
		return equalOperands(c, x.left, x.right), nil
	case "!=", "<>":
		return !equalOperands(c, x.left, x.right), nil
	case "contains":
		whole := x.left.eval(c)
		c.spendOnSearch(whole)
		return contains(whole, x.right.eval(c)), nil
	case "<", "<=", ">", ">=":
		return x.testOrder(c)
	}
	return false, fmt.Errorf("unknown operator %q; use ==, !=, <, <=, >, >= or contains", x.operator)
}

func equalOperands(c *Context, left, right operand) bool {
	if word, ok := right.(emptiness); ok {
		return word.describes(c, left)
	}
	if word, ok := left.(emptiness); ok {
		return word.describes(c, right)
	}
	return Equal(left.eval(c), right.eval(c))
}

// describes reports whether x equals the word. Nothing equals blank, since no
// object of plain Ruby answers to "blank?".
func (word emptiness) describes(c *Context, x operand) bool {
	return word == "empty" && !isEmptiness(x) && isEmpty(x.eval(c))
}

func isEmptiness(x operand) bool {
	_, ok := x.(emptiness)
	return ok
}

func (x *comparison) testOrder(c *Context) (bool, error) {
	left, right := x.left.eval(c), x.right.eval(c)
	if !isOrdered(left) || !isOrdered(right) || isEmptiness(x.left) || isEmptiness(x.right) {
		return false, nil
	}
	order, ok := Compare(left, right)
	switch {
	case !ok:
		return false, fmt.Errorf("cannot compare %s with %s; make both numbers (with plus: 0) or both texts", describe(left), describe(right))
	case order == 0:
		return strings.HasSuffix(x.operator, "="), nil
	}
	return (order < 0) == (x.operator[0] == '<'), nil
}

func isOrdered(v any) bool {
	switch v.(type) {
	case int, float64, string, time.Time, value.Date:
		return true
	}
	return false
}

func contains(whole, part any) bool {
	if !Truthy(part) {
		return false
	}
	switch whole := whole.(type) {
	case string:
		return strings.Contains(whole, ToString(part))
	case []any:
		return slices.ContainsFunc(whole, func(item any) bool { return Equal(item, part) })
	case *value.Map, Collection:
		_, found := lookupKey(whole.(Drop), part)
		return found
	case Range:
		fromFirst, ok := Compare(part, whole.First)
		fromLast, _ := Compare(part, whole.Last)
		return ok && fromFirst >= 0 && fromLast <= 0
	}
	return false
}
