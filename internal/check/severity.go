package check

import (
	"bindery/internal/diag"
	"bindery/internal/site"
)

// grade logs a diagnostic with the weight that it has here. The other commands
// warn of all that bindery does not reproduce. A check is about the built site:
// what its reader loses is an error, and what works there is not reported.
func grade(d diag.Diagnostic, gaps site.Gaps, log *diag.Log) {
	kind := diag.KindOf(d)
	switch {
	case kind == diag.NotLoaded, kind == diag.UnknownFilter && gaps.Tags != "":
	case kind == diag.UnknownFilter:
		d.Severity = diag.Note
		log.AddOnce(d)
	case kind == diag.NeedsPlugin && isInGap(d, gaps):
		log.AddOnce(d)
	case kind == diag.General, isInGap(d, gaps):
		log.Add(d)
	default:
		if d.Severity = diag.Error; kind == diag.UnknownTag {
			d.Message += "; correct its name or put it between {% raw %} and {% endraw %}"
		}
		log.Add(d)
	}
}

// isInGap reports whether d is about something that the site's own build may well run.
func isInGap(d diag.Diagnostic, gaps site.Gaps) bool {
	switch diag.KindOf(d) {
	case diag.UnknownTag, diag.NeedsPlugin:
		return gaps.Tags != ""
	case diag.MissingInclude:
		return gaps.Theme != ""
	case diag.NeedsNetwork:
		return true
	}
	return false
}
