package check

import (
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/site"
)

// The other commands carry on past a fault with a warning. Here a warning
// becomes an error if the reader loses something by it. A diagnostic has no
// kind, so it is known by its words, which the command's tests pin.

func gradeNavigation(d diag.Diagnostic) diag.Diagnostic {
	if mentions(d, "no page for") {
		d.Severity = diag.Error
	}
	return d
}

// gradeTemplate grades what running a page's templates or directives has said.
func gradeTemplate(d diag.Diagnostic, gaps site.Gaps) diag.Diagnostic {
	switch {
	case d.Severity != diag.Warning:
	case mentions(d, "unknown Liquid filter", "is not a date", "in the include tag"): // the text stays
	case isInGap(d, gaps):
	case mentions(d, "unknown Liquid tag"):
		d.Severity = diag.Error
		d.Message += "; here and wherever else it is used, correct its name or put it between {% raw %} and {% endraw %}"
	default:
		d.Severity = diag.Error
	}
	return d
}

// isInGap reports whether d is about something that the site's own build may well run.
func isInGap(d diag.Diagnostic, gaps site.Gaps) bool {
	return gaps.Tags != "" && mentions(d, "unknown Liquid tag", "bindery cannot run") ||
		gaps.Theme != "" && strings.HasPrefix(d.Message, "include ") ||
		mentions(d, "does not use the network")
}

func mentions(d diag.Diagnostic, phrases ...string) bool {
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(d.Message, phrase) })
}
