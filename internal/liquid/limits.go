package liquid

import "fmt"

// MaxTextSize is the most bytes that an output or a filter's result may have.
const MaxTextSize = 64 << 20

const (
	maxSteps       = 50_000_000
	maxListSize    = 4_000_000
	maxParseDepth  = 100
	maxRenderDepth = 500

	bytesPerStep  = 64
	itemsPerStep  = 4
	stepsPerScope = 16 // an include or the start of a loop costs that much more than a tag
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

// spendOnSearch charges for looking through v.
// The next tag notices if that was too much.
func (c *Context) spendOnSearch(v any) {
	switch v := v.(type) {
	case string:
		c.steps += len(v) / (8 * bytesPerStep)
	case []any:
		c.steps += len(v) / itemsPerStep
	}
}
