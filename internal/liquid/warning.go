package liquid

import (
	"fmt"

	"bindery/internal/diag"
)

// Warning is a fault that does not stop a rendering.
type Warning struct {
	at      diag.Position
	message string
	once    bool
}

// Warnf gives a warning at the current position.
func (c *Context) Warnf(format string, args ...any) {
	c.Report(Warning{c.Position(), fmt.Sprintf(format, args...), false})
}

// warnOnce gives a warning once a run, at the first of its positions.
func (c *Context) warnOnce(format string, args ...any) {
	c.Report(Warning{c.Position(), fmt.Sprintf(format, args...), true})
}

// WarnOfLostText tells the author that {{markup}} has vanished from the output.
func (c *Context) WarnOfLostText(markup string) {
	c.Warnf("{{ %s }} is read as Liquid and prints nothing; if it is meant as text, put it between {%% raw %%} and {%% endraw %%}", excerpt(markup))
}

// Report gives warnings that another context has held back.
func (c *Context) Report(warnings ...Warning) {
	for _, w := range warnings {
		switch log := c.engine.options.Log; {
		case c.OnWarning != nil:
			c.OnWarning(w)
		case w.once:
			log.WarnOnce(w.at, "%s", w.message)
		default:
			log.Warnf(w.at, "%s", w.message)
		}
	}
}
