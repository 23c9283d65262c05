// Package liquid is a Liquid template engine.
//
// Values are those of package value, plus [Drop] and [Range].
package liquid

import (
	"time"

	"bindery/internal/diag"
	"bindery/internal/value"
)

// Drop is an object whose properties are computed on demand. A *value.Map is one.
// It must be comparable (a pointer); it may implement fmt.Stringer to say how
// it prints, and [Collection].
type Drop interface {
	Lookup(key string) (any, bool)
}

// Collection is a Drop that can be looped over, as a mapping is.
type Collection interface {
	Drop
	Keys() []string
}

// Range is the integers from First to Last, both included.
type Range struct{ First, Last int }

// Args are a filter's arguments. Positional is valid only during the call.
type Args struct {
	Positional []any
	Keywords   *value.Map // nil if there are none
}

// Len returns the number of positional arguments.
func (a Args) Len() int { return len(a.Positional) }

// At returns the i-th positional argument, or nil.
func (a Args) At(i int) any { return a.Or(i, nil) }

// Or returns the i-th positional argument, or fallback if it was not given.
func (a Args) Or(i int, fallback any) any { return nil }

// Text returns the i-th positional argument as a string, "" if not given.
func (a Args) Text(i int) string { return "" }

// Template is a parsed template, or the body of a block.
type Template struct{}

// Parse parses source, which starts at firstLine of the file called name.
func (e *Engine) Parse(name, source string, firstLine int) (*Template, error) { return nil, nil }

// Render renders t and returns its output. Tags call it to capture a body.
func (t *Template) Render(c *Context) (string, error) { return "", nil }

// Expression is a parsed value with its filters, as in {{ a.b | f: 1 }}.
type Expression struct{}

// ParseExpression parses what may stand between {{ and }}. It accepts anything.
func (e *Engine) ParseExpression(markup string) *Expression { return nil }

// Evaluate returns the expression's value.
func (x *Expression) Evaluate(c *Context) (any, error) { return nil, nil }

// Condition is a parsed test, as in {% if a == 1 or b %}.
type Condition struct{}

// ParseCondition parses what may follow "if".
func (e *Engine) ParseCondition(markup string) (*Condition, error) { return nil, nil }

// Test reports whether the condition holds.
func (x *Condition) Test(c *Context) (bool, error) { return false, nil }

// Context is the state of one rendering, for one goroutine. Assigned variables
// last as long as it does, across all the templates rendered with it.
type Context struct {
	Globals Drop // the variables that no template has set; may be replaced between renderings
	Host    any  // for the state of the host's tags and filters
}

// NewContext returns a context. It is cheap.
func (e *Engine) NewContext(globals Drop) *Context { return nil }

// Engine returns the engine that made c.
func (c *Context) Engine() *Engine { return nil }

// Get returns the value of a variable.
func (c *Context) Get(name string) any { return nil }

// Assign sets a variable as {% assign %} does.
func (c *Context) Assign(name string, v any) {}

// Push opens a scope, which Pop must close.
func (c *Context) Push() {}

// Set sets a variable in the innermost scope.
func (c *Context) Set(name string, v any) {}

// Pop closes the innermost scope.
func (c *Context) Pop() {}

// WriteString adds s to the current output.
func (c *Context) WriteString(s string) {}

// Include renders t into the current output. Nesting too deep is an error.
func (c *Context) Include(t *Template) error { return nil }

// Position returns the place of the tag or output being rendered.
func (c *Context) Position() diag.Position { return diag.Position{} }

// Warnf records a warning at the current position.
func (c *Context) Warnf(format string, args ...any) {}

// WarnOnce records a warning that is given once a run.
func (c *Context) WarnOnce(format string, args ...any) {}

// Errorf returns an error at the current position.
func (c *Context) Errorf(format string, args ...any) error { return nil }

// Now returns the engine's present time, in its zone.
func (c *Context) Now() time.Time { return time.Time{} }

// Location returns the engine's time zone.
func (c *Context) Location() *time.Location { return nil }

// ToTime reads a time, a date, "now", "today", Unix seconds or a written date.
func (c *Context) ToTime(v any) (time.Time, bool) { return time.Time{}, false }

// ToString is Ruby's to_s: "" for nil, and Inspect for lists and mappings.
func ToString(v any) string { return "" }

// Inspect is Ruby's inspect.
func Inspect(v any) string { return "" }

// ToNumber returns an int or a float64, and 0 for what is no number.
func ToNumber(v any) any { return 0 }

// ToInt is Ruby's to_i: it truncates a float and reads a string's leading digits.
func ToInt(v any) int { return 0 }

// ToList returns what list filters work on: a list flattened, nothing for nil,
// a range's integers, or else v alone. The result must not be changed.
func ToList(v any) ([]any, error) { return nil, nil }

// Truthy reports whether v is neither nil nor false.
func Truthy(v any) bool { return false }

// Equal is Ruby's ==.
func Equal(a, b any) bool { return false }

// Compare is Ruby's <=>; ok is false if a and b have no order.
func Compare(a, b any) (order int, ok bool) { return 0, false }

// Property returns v.name as a template sees it, with size, first and last.
func Property(v any, name string) any { return nil }

// Index returns v[key]: a mapping's or drop's value, or a list's item.
func Index(v, key any) any { return nil }

// Strftime formats t as Ruby's Time#strftime does.
func Strftime(t time.Time, format string) string { return "" }

type parser struct{}
type tagParser func(*parser, Tag) (Node, error)

func (p *parser) parseBody(Tag) (*Template, Tag, error) { return nil, Tag{}, nil }
func standardFilters() map[string]Filter                { return map[string]Filter{} }
func standardTags() map[string]tagParser                { return map[string]tagParser{} }
