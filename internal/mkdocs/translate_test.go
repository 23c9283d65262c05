package mkdocs

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"bindery/internal/diag"
	"bindery/internal/source"
)

// However blocks are jumbled, translating ends and keeps every word of text.
func TestNoTextIsLost(t *testing.T) {
	starts := []string{
		"", "", "- @", "1. @", "> @", "# @", "## @ {#a}", ": @", "@", "[^a]: @", `!!! note "@"`, "??? tip", `=== "@"`,
		"/// note | @", "///", "```", "~~~ {.a}", "<div markdown>", "</div>", "<p markdown>@</p>", "<!-- @", "-->", "::: @",
		"---", "===", "NOTE: @", "@ `", "[@](a){.b}", "==@== ++ ~ \\", ":material-a: @", "-", ">", ":", "<", "#", "{: .a}",
	}
	c := &config{extensions: byName([]any{"callouts", "pymdownx.mark", "pymdownx.arithmatex"})}
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		var page strings.Builder
		var words []string
		for i := range 1 + random.IntN(10) {
			line, word := starts[random.IntN(len(starts))], "w"+strconv.Itoa(i)
			if strings.Contains(line, "@") {
				words = append(words, word)
			}
			page.WriteString([]string{"", "", "", "  ", "    ", "\t", "        "}[random.IntN(7)] + strings.Replace(line, "@", word, 1) + "\n")
		}
		got := newTranslator(c, &diag.Log{}).translate(source.Lines(page.String(), diag.Position{}))
		for _, word := range words {
			if !strings.Contains(got, word) {
				t.Fatalf("%s is lost from\n%s\nin\n%s", word, &page, got)
			}
		}
	}
}

func TestCodeAndFormulasAreUntouched(t *testing.T) {
	for _, page := range []string{
		"$$\n\\sum_{i=1} [a]{b=c}\n$$\n",
		"``[a](b){.c} `:material-x:` ``\n",
		"    !!! note\n        a\n",
		"- a\n\n    ```\n    === \"b\"\n    ```\n",
	} {
		if got := newTranslator(&config{}, &diag.Log{}).translate(source.Lines(page, diag.Position{})); got != page {
			t.Errorf("%q became %q", page, got)
		}
	}
}
