package liquid

import (
	"errors"
	"sync"
	"sync/atomic"
)

// suspectSteps is all that a file gets once it has gone past a limit. A faulty
// layout thus uses up the whole budget once, and not once for every page.
const suspectSteps = 50_000

// runaways remembers the files that went past a limit.
type runaways struct {
	exist  atomic.Bool
	byFile sync.Map // to the error
}

// errorOf returns the error that the file of t has run into, or nil.
func (r *runaways) errorOf(t *Template) error {
	if !r.exist.Load() || len(t.statements) == 0 {
		return nil
	}
	known, _ := r.byFile.Load(t.statements[0].at.File)
	err, _ := known.(error)
	return err
}

// runSuspect renders t on a small budget, and answers its end with the error
// that the file is known for.
func (c *Context) runSuspect(t *Template, known error) error {
	penalty := max(0, maxSteps-suspectSteps-c.steps)
	c.steps += penalty
	c.suspicion = known
	err := c.run(t.statements)
	if err != nil {
		err = c.blame(err)
	}
	c.suspicion = nil
	c.steps -= penalty
	return err
}

// blame gives err a position. Where exactly the steps run out is chance, so for
// that it is the outermost loop's.
func (c *Context) blame(err error) error {
	at := c.Position()
	limit, isLimit := errors.AsType[limitError](err)
	if !isLimit {
		return locate(at, err)
	}
	if c.suspicion != nil && limit == errTooManySteps {
		return c.suspicion
	}
	for loop := c.loop; loop != nil && limit == errTooManySteps; loop = loop.parent {
		at = loop.at
	}
	err = locate(at, err)
	if limit != errLoopTooLong { // which is seen before any work is done
		c.engine.runaways.byFile.LoadOrStore(at.File, err)
		c.engine.runaways.exist.Store(true)
	}
	return err
}
