package filters

import (
	"bindery/internal/liquid"
)

func (l *lists) whereExp(c *liquid.Context, input any, args liquid.Args) (any, error) {
	list, ok := members(input)
	if !ok {
		return input, nil
	}
	return l.selectBy(c, list, args.Text(0), args.Text(1))
}

func (l *lists) findExp(c *liquid.Context, input any, args liquid.Args) (any, error) {
	list, ok := members(input)
	if !ok {
		return input, nil
	}
	matches, err := l.selectBy(c, list, args.Text(0), args.Text(1))
	return first(matches), err
}

// selectBy returns the items for which a condition on variable holds.
func (l *lists) selectBy(c *liquid.Context, list []any, variable, markup string) ([]any, error) {
	condition, err := parseOnce(l, "condition", markup, c.Engine().ParseCondition)
	if err != nil {
		return nil, err
	}
	return l.evaluate(c, list, task{"where_exp", variable, markup}, func(c *liquid.Context) (matches []any, err error) {
		c.Push()
		defer c.Pop()
		for _, item := range list {
			c.Set(variable, item)
			holds, err := condition.Test(c)
			if err != nil {
				return nil, err
			}
			if holds {
				matches = append(matches, item)
			}
		}
		return matches, nil
	})
}

func (l *lists) groupByExp(c *liquid.Context, input any, args liquid.Args) (any, error) {
	list, ok := entries(input)
	if !ok {
		return input, nil
	}
	expression, err := parseOnce(l, "expression", args.Text(1), func(markup string) (*liquid.Expression, error) {
		return c.Engine().ParseExpression(markup), nil
	})
	if err != nil {
		return nil, err
	}
	variable := args.Text(0)
	c.Push()
	defer c.Pop()
	names := make([]any, len(list))
	for i, item := range list {
		c.Set(variable, item)
		if names[i], err = expression.Evaluate(c); err != nil {
			return nil, err
		}
	}
	return group(list, names), nil
}

func parseOnce[T any](l *lists, kind, markup string, parse func(string) (T, error)) (T, error) {
	key := task{filter: kind, a: markup}
	if parsed, ok := l.parsed.Load(key); ok {
		return parsed.(T), nil
	}
	parsed, err := parse(markup)
	if err == nil {
		l.parsed.Store(key, parsed)
	}
	return parsed, err
}

// evaluate returns the result of run in c. A long list is first tried in an
// empty context: a result that needed no variable from outside is the same for
// every page, and is remembered.
func (l *lists) evaluate(c *liquid.Context, list []any, t task, run func(*liquid.Context) ([]any, error)) ([]any, error) {
	if len(list) < longList {
		return run(c)
	}
	type trial struct {
		result []any
		valid  bool
	}
	shared := remember(l, list, t, func() trial {
		outside := &tripwire{}
		result, err := run(c.Engine().NewContext(outside))
		return trial{result, err == nil && !outside.touched}
	})
	if shared.valid {
		return shared.result, nil
	}
	return run(c)
}

// tripwire is an empty set of variables that notes being asked for one.
type tripwire struct{ touched bool }

func (t *tripwire) Lookup(string) (any, bool) {
	t.touched = true
	return nil, false
}
