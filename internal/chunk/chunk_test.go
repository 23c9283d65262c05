package chunk

import (
	"strings"
	"testing"

	"bindery/internal/tokens"
)

// Each § stands for text that must survive.
func TestAwkwardBlocksKeepBoundAndText(t *testing.T) {
	long, words := strings.Repeat("§", 900), strings.Repeat("§ and ", 300)
	nested := ""
	for depth := range 30 {
		nested += strings.Repeat("  ", depth) + "- " + words[:140] + "\n"
	}
	for name, text := range map[string]string{
		"word":         long,
		"address":      "![x](data:" + long + ")",
		"heading":      "## " + words + "\n\n§",
		"code line":    "```\n" + long + "\n```",
		"fence":        "```" + long + "\n§\n```",
		"table row":    "| a | b |\n|-|-|\n| " + words + " | " + long + " |",
		"table header": "| " + words + " |\n|-|\n| § |",
		"footnote":     "§[^1]\n\n[^1]: " + words + "\n\n    §",
		"deep quote":   strings.Repeat("> ", 30) + words,
		"deep list":    nested,
	} {
		for _, bound := range []int{MinRoom, 200} {
			chunks, err := Page(text, bound)
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			kept := 0
			for _, c := range chunks {
				if kept += strings.Count(c.Text, "§"); tokens.Count(c.Text) > bound {
					t.Errorf("%s: over %d tokens: %q", name, bound, c.Text)
				}
			}
			if want := strings.Count(text, "§"); kept != want {
				t.Errorf("%s in %d tokens: kept %d marks of %d", name, bound, kept, want)
			}
		}
	}
}
