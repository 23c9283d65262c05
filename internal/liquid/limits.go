package liquid

import (
	"errors"
	"fmt"
	"sync"
)

// MaxTextSize is the most bytes that an output or a filter's result may have.
const MaxTextSize = 64 << 20

const (
	maxSteps       = 50_000_000
	maxListSize    = 4_000_000
	maxParseDepth  = 100
	maxRenderDepth = 500

	// suspectSteps is all that a loop gets once it has run away.
	suspectSteps = 200_000

	bytesPerStep = 64
	itemsPerStep = 4
)

// limitError says which limit a template went past.
type limitError int

const (
	errTooManySteps limitError = iota
	errLoopTooLong
	errTextTooLarge
	errListTooLarge
	errParseTooDeep
	errRenderTooDeep
)

func (e limitError) Error() string {
	switch e {
	case errTooManySteps, errLoopTooLong:
		return fmt.Sprintf("runaway loop: the template takes more than %d million steps; check the bounds of its loops", maxSteps/1_000_000)
	case errTextTooLarge:
		return fmt.Sprintf("the text grows too large (over %d MiB); look for a runaway loop that keeps adding to it", MaxTextSize>>20)
	case errListTooLarge:
		return fmt.Sprintf("the list grows too large (over %d million items); look for a huge range or a runaway loop that keeps adding to it", maxListSize/1_000_000)
	case errParseTooDeep:
		return fmt.Sprintf("tags are nested more than %d deep; look for missing end tags", maxParseDepth)
	}
	return fmt.Sprintf("tags and includes are nested more than %d deep; look for an include cycle", maxRenderDepth)
}

// spend counts work against the rendering's budget.
func (c *Context) spend(steps int) error {
	if c.steps += steps; c.steps > maxSteps {
		return errTooManySteps
	}
	return nil
}

// guardLoop runs an outermost loop, and blames it if the steps run out: where
// exactly they do is chance. A loop that many renderings share uses up the
// whole budget only once.
func (c *Context) guardLoop(run func(*Context) error) error {
	at, penalty := c.Position(), 0
	if suspects := c.engine.runaways.Load(); suspects != nil {
		if _, ok := suspects.Load(at); ok {
			penalty = max(0, maxSteps-suspectSteps-c.steps)
		}
	}
	c.steps += penalty
	err := run(c)
	c.steps -= penalty
	if errors.Is(err, errTooManySteps) {
		c.engine.runaways.CompareAndSwap(nil, &sync.Map{})
		c.engine.runaways.Load().Store(at, true)
		return locate(at, errTooManySteps)
	}
	return err
}

// spendOn charges for making v. Without it, a short loop that copies an ever
// longer text would run for hours within the other limits.
func (c *Context) spendOn(v any) error {
	switch v := v.(type) {
	case string:
		if len(v) > MaxTextSize {
			return errTextTooLarge
		}
		return c.spend(len(v) / bytesPerStep)
	case []any:
		if len(v) > maxListSize {
			return errListTooLarge
		}
		return c.spend(len(v) / itemsPerStep)
	}
	return nil
}
