package liquid

import "bindery/internal/diag"

// Warning is a fault that does not stop a rendering.
type Warning struct {
	diagnostic diag.Diagnostic
	once       bool
}

// Warn gives a warning.
func (c *Context) Warn(d diag.Diagnostic) { c.Report(Warning{diagnostic: d}) }

// Warnf gives a warning at the current position.
func (c *Context) Warnf(format string, args ...any) {
	c.Warn(diag.General.Warningf(c.Position(), format, args...))
}

// warnOnce gives a warning once a run, at the first of its positions.
func (c *Context) warnOnce(kind diag.Kind, format string, args ...any) {
	c.Report(Warning{kind.Warningf(c.Position(), format, args...), true})
}

// WarnOfLostText tells the author that {{markup}} has vanished from the output.
func (c *Context) WarnOfLostText(markup string) {
	c.Warn(diag.Unresolved.Warningf(c.Position(),
		"{{ %s }} is read as Liquid and prints nothing; if it is meant as text, put it between {%% raw %%} and {%% endraw %%}", excerpt(markup)))
}

// Report gives warnings that another context has held back.
func (c *Context) Report(warnings ...Warning) {
	for _, w := range warnings {
		switch log := c.engine.options.Log; {
		case c.OnWarning != nil:
			c.OnWarning(w)
		case w.once:
			log.AddOnce(w.diagnostic)
		default:
			log.Add(w.diagnostic)
		}
	}
}
