package diag

import "fmt"

// Kind is what a warning is about, for the code that treats some warnings
// unlike others. [Diagnostic] is public and a kind is not, so functions stand
// in for its fields and methods here.
type Kind uint8

// The kinds of warning.
const (
	General        Kind = iota
	MissingPage         // an entry of the navigation has no page
	Unresolved          // a template or a directive fails, and the reader loses what it stands for
	MissingInclude      // the same, unless a theme has the file
	UnknownTag          // the same, unless a plugin adds the tag
	NeedsPlugin         // a directive is kept as text, which only a plugin runs
	NeedsNetwork        // a directive is kept as text, which reads another site
	UnknownFilter       // a filter does nothing, as in Jekyll
	NotLoaded           // a plugin or a theme runs only in the site's own build
)

// Warningf returns a warning of this kind.
func (k Kind) Warningf(at Position, format string, args ...any) Diagnostic {
	return Diagnostic{Position: at, Severity: Warning, Message: fmt.Sprintf(format, args...), kind: k}
}

// KindOf returns the kind with which d was raised.
func KindOf(d Diagnostic) Kind { return d.kind }

// WithTarget returns d as a diagnostic about an address that leads nowhere.
func WithTarget(d Diagnostic, address string) Diagnostic {
	d.target = address
	return d
}

// TargetOf returns the address that [WithTarget] gave d, or "".
func TargetOf(d Diagnostic) string { return d.target }
