package liquid

import (
	"bindery/internal/diag"
	"bindery/internal/value"
)

// operand is a literal, a variable with its lookups, or a range.
type operand interface {
	eval(c *Context) any
}

type literal struct{ value any }

func (l *literal) eval(*Context) any { return l.value }

// emptiness is the word empty or blank: an empty text, except in comparisons.
type emptiness string

func (emptiness) eval(*Context) any { return "" }

// keywordOperand returns the value that a reserved word stands for, or nil.
func keywordOperand(word string) operand {
	switch word {
	case "nil", "null", "":
		return &literal{}
	case "true", "false":
		return &literal{word == "true"}
	case "empty", "blank":
		return emptiness(word)
	}
	return nil
}

// lookup is a variable and the way into it, as in page.tags[0].
type lookup struct {
	root   step
	symbol symbol // of root.name
	path   []step
}

// step is .name or, if key is not nil, [key].
type step struct {
	name string
	key  operand
}

func (e *Engine) newLookup(root step, path []step) *lookup {
	return &lookup{root, e.symbols.intern(root.name), path}
}

func (l *lookup) eval(c *Context) any {
	var v any
	if l.root.key != nil {
		if name, ok := l.root.key.eval(c).(string); ok {
			v = c.Get(name)
		}
	} else if set, ok := c.find(l.symbol); ok {
		v = set
	} else {
		v = c.global(l.root.name)
	}
	for i := range l.path {
		if s := &l.path[i]; s.key == nil {
			v = Property(v, s.name)
		} else {
			v = Index(v, s.key.eval(c))
		}
	}
	return v
}

type rangeOperand struct{ first, last operand }

func (r *rangeOperand) eval(c *Context) any {
	return Range{ToInt(r.first.eval(c)), ToInt(r.last.eval(c))}
}

// Expression is a parsed value with its filters, as in {{ a.b | f: 1 }}.
type Expression struct {
	input   operand
	filters []filterCall
	lax     bool // the markup did not fit the grammar
}

// ParseExpression parses what may stand between {{ and }}. It accepts anything.
func (e *Engine) ParseExpression(markup string) *Expression {
	g := grammar{engine: e, rest: markup}
	if x := g.expression(); g.finished() {
		return x
	}
	return e.laxExpression(markup)
}

// Evaluate returns the expression's value.
func (x *Expression) Evaluate(c *Context) (any, error) {
	v := x.input.eval(c)
	for i := range x.filters {
		call := &x.filters[i]
		var err error
		if v, err = call.apply(c, v); err != nil {
			return nil, inFilter(call.name, err)
		}
	}
	return v, nil
}

type filterCall struct {
	name       string
	filter     Filter
	positional []operand
	keywords   []keywordArgument
}

type keywordArgument struct {
	name  string
	value operand
}

func (e *Engine) newFilterCall(name string) filterCall {
	filter := e.filters[name]
	if filter == nil {
		filter = func(c *Context, input any, _ Args) (any, error) {
			c.warnOnce(diag.UnknownFilter, "unknown Liquid filter %q: its input is used unchanged", name)
			return input, nil
		}
	}
	return filterCall{name: name, filter: filter}
}

func (f *filterCall) addArgument(keyword string, argument operand) {
	if keyword == "" {
		f.positional = append(f.positional, argument)
	} else {
		f.keywords = append(f.keywords, keywordArgument{keyword, argument})
	}
}

func (f *filterCall) apply(c *Context, input any) (any, error) {
	base := len(c.arguments)
	for _, argument := range f.positional {
		v := argument.eval(c)
		c.arguments = append(c.arguments, v)
	}
	args := Args{Positional: c.arguments[base:], written: f.positional}
	if len(f.keywords) > 0 {
		args.Keywords = &value.Map{}
		for _, keyword := range f.keywords {
			args.Keywords.Set(keyword.name, keyword.value.eval(c))
		}
	}
	result, err := f.filter(c, input, args)
	c.arguments = c.arguments[:base]
	if err != nil {
		return nil, err
	}
	return result, c.spendOn(result)
}

// Args are a filter's arguments. Positional is valid only during the call.
type Args struct {
	Positional []any
	Keywords   *value.Map // nil if there are none

	written []operand
}

// IsEmptyWord reports whether the i-th positional argument is the word empty or
// blank, whose value is that of "".
func (a Args) IsEmptyWord(i int) bool { return i < len(a.written) && isEmptiness(a.written[i]) }

// Len returns the number of positional arguments.
func (a Args) Len() int { return len(a.Positional) }

// At returns the i-th positional argument, or nil.
func (a Args) At(i int) any { return a.Or(i, nil) }

// Or returns the i-th positional argument, or fallback if it was not given.
func (a Args) Or(i int, fallback any) any {
	if i < len(a.Positional) {
		return a.Positional[i]
	}
	return fallback
}

// Text returns the i-th positional argument as a string, "" if not given.
func (a Args) Text(i int) string { return ToString(a.At(i)) }
