package source

import (
	"strings"

	"bindery/internal/outline"
)

// Admonition returns the lines of a quote that holds body under a bold
// "Warning: Title". The title is Markdown, and may be empty.
func Admonition(kind, title string, body []string) []string {
	label, title := outline.Humanize(strings.ToLower(kind)), withoutBold(title)
	if label == "Seealso" {
		label = "See also"
	}
	switch {
	case kind == "":
		label = title
	case title != "" && !strings.EqualFold(title, label):
		label += ": " + title
	}
	if body = TrimBlank(body); label == "" {
		return Quote(body)
	}
	lines := []string{Bold(label)}
	if len(body) > 0 {
		lines = append(append(lines, ""), body...)
	}
	return Quote(lines)
}

// Quote returns lines as a block quote.
func Quote(lines []string) []string {
	quoted := make([]string, len(lines))
	for i, line := range lines {
		if quoted[i] = ">"; line != "" {
			quoted[i] = "> " + line
		}
	}
	return quoted
}

// TrimBlank returns lines without the blank ones at either end.
func TrimBlank(lines []string) []string {
	for len(lines) > 0 && strings.TrimSpace(lines[0]) == "" {
		lines = lines[1:]
	}
	for len(lines) > 0 && strings.TrimSpace(lines[len(lines)-1]) == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}
