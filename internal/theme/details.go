package theme

import (
	"html"
	"regexp"
	"strings"
	"sync"

	"bindery/internal/rewrite"
)

// Markdown has no <details>, so cleaning unwraps it. These marks, which are
// Unicode's non-characters, pass through as text and tell where it was.
const (
	closedSummaryMark = "\uFDD0"
	openSummaryMark   = "\uFDD1"
	detailsEndMark    = "\uFDD2"
	detailsMarks      = closedSummaryMark + openSummaryMark + detailsEndMark
)

var (
	detailsTags = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`<details\b[^<>]*>\s*<summary\b[^<>]*>|</details>`)
	})
	// A mark that still follows its tag is in code.
	quotedMark = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(<summary\b[^<>]*>|</details>)[` + detailsMarks + `]`)
	})
)

func markDetails(source string) string {
	if !strings.Contains(source, "<details") {
		return source
	}
	return detailsTags().ReplaceAllStringFunc(source, func(tags string) string {
		switch details, _, _ := strings.Cut(tags, ">"); {
		case details == "</details":
			return tags + detailsEndMark
		case strings.Contains(details, " open"):
			return tags + openSummaryMark
		}
		return tags + closedSummaryMark
	})
}

// restoreDetails puts the tags back in place of the marks in clean Markdown.
func restoreDetails(text string) string {
	if !strings.ContainsAny(text, detailsMarks) {
		return text
	}
	unmark := strings.NewReplacer(closedSummaryMark, "", openSummaryMark, "", detailsEndMark, "")
	var out strings.Builder
	var open []string // for each unclosed element, the indent and quote marks of its lines
	for line := range strings.Lines(quotedMark().ReplaceAllString(text, "$1")) {
		for range strings.Count(line, detailsEndMark) {
			if last := len(open) - 1; last >= 0 {
				out.WriteString(open[last] + "\n" + open[last] + "</details>\n" + open[last] + "\n")
				open = open[:last]
			}
		}
		words := strings.TrimLeft(line, " >")
		prefix := line[:len(line)-len(words)]
		if !strings.ContainsAny(line, closedSummaryMark+openSummaryMark) || strings.HasPrefix(words, "|") || strings.HasPrefix(words, "* ") {
			out.WriteString(unmark.Replace(line)) // in a cell or an item's first line, the text is just shown
			continue
		}
		tag := "<details>"
		if strings.Contains(line, openSummaryMark) {
			tag = "<details open>"
		}
		summary := html.EscapeString(rewrite.PlainText(strings.TrimSpace(unmark.Replace(words))))
		out.WriteString(prefix + tag + "<summary>" + summary + "</summary>\n" + prefix + "\n")
		open = append(open, prefix)
	}
	return out.String() + strings.Repeat("\n\n</details>", len(open))
}
