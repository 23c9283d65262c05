package liquid

import (
	"errors"
	"fmt"
	"time"

	"bindery/internal/diag"
)

// Context is the state of one rendering, for one goroutine. Assigned variables
// last as long as it does, across all the templates rendered with it.
type Context struct {
	Globals Drop // the variables that no template has set; may be replaced between renderings
	Host    any  // for the state of the host's tags and filters

	// OnWarning, if set, receives the warnings in place of the engine's log.
	OnWarning func(Warning)
	// OnUnset, if set, hears of each well-formed output that writes nothing
	// because its variable does not exist.
	OnUnset func(c *Context, variable, markup string)

	engine *Engine
	variables
	out       []byte
	at        *diag.Position
	arguments []any // a stack that holds the arguments of the running filters
	steps     int
	depth     int
	interrupt interrupt
	suspicion error // set within a file that has run away before

	loop        *forLoop
	counters    map[string]int
	cycles      map[any]int
	lastChanged string
}

// NewContext returns a context. It is cheap.
func (e *Engine) NewContext(globals Drop) *Context {
	return &Context{Globals: globals, engine: e}
}

// Engine returns the engine that made c.
func (c *Context) Engine() *Engine { return c.engine }

// Location returns the engine's time zone.
func (c *Context) Location() *time.Location { return c.engine.options.Location }

// WriteString adds s to the current output.
func (c *Context) WriteString(s string) { c.out = append(c.out, s...) }

// Position returns the place of the tag or output being rendered.
func (c *Context) Position() diag.Position {
	if c.at == nil {
		return diag.Position{}
	}
	return *c.at
}

// Errorf returns an error at the current position.
func (c *Context) Errorf(format string, args ...any) error {
	return diag.Errorf(c.Position(), format, args...)
}

// locate gives err a position unless it has one.
func locate(at diag.Position, err error) error {
	if isLocated(err) {
		return err
	}
	return diag.Errorf(at, "%v", err)
}

func isLocated(err error) bool {
	_, ok := errors.AsType[diag.Diagnostic](err)
	return ok
}

// inFilter names the filter that failed.
func inFilter(name string, err error) error {
	if isLocated(err) {
		return err
	}
	return fmt.Errorf("filter %q: %w", name, err)
}
