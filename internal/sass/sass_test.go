package sass

import (
	"testing"

	"bindery/internal/diag"
)

// A machine seldom has both compilers, so their reports are recorded here.
func TestReadReport(t *testing.T) {
	sheet := Sheet{At: diag.Position{File: "main.scss", Line: 3}}
	for report, want := range map[string]string{
		"Error: Oh.\n        on line 2:5 of stdin\n":                                            "main.scss:4",
		"WARNING: old\n  on line 9 of x.scss\nError: Oh.\n  on line 7:1 of _sass/_a.scss, in f": "_sass/_a.scss:7",
		"Error: Oh.\n  ╷\n2 │ a{b:$c}\n  ╵\n  - 2:5  root stylesheet\n":                         "main.scss:4",
		"Error: Oh.\n  ╵\n  _sass/_a.scss 7:1  @import\n  - 1:9  root stylesheet\n":             "_sass/_a.scss:7",
		"Oh.": "main.scss:3",
	} {
		if at, message := readReport(report, sheet, t.TempDir()); at.String() != want || message != "Oh." {
			t.Errorf("%q: got %s: %s, want %s", report, at, message, want)
		}
	}
}
