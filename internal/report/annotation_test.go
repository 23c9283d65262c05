package report

import (
	"testing"

	"bindery/internal/diag"
)

func TestAnnotationKeepsTextAsText(t *testing.T) {
	t.Setenv("GITHUB_WORKSPACE", "")
	d := diag.Diagnostic{Position: diag.Position{File: "a,b::c%.md", Line: 3}, Severity: diag.Note, Message: "100%0A\r\n::error::x"}
	if got, want := Annotation(d), "::notice file=a%2Cb%3A%3Ac%25.md,line=3::100%250A%0D%0A::error::x"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestInertHoldsNoCommand(t *testing.T) {
	for text, want := range map[string]string{
		"a.md: error: x":      "a.md: error: x",
		"a.md: x\n::error::y": `a.md: x\n::error::y`,
		"::error::.md: x":     "./::error::.md: x",
		"a.md: ##[error]x":    `a.md: ##\[error]x`,
	} {
		if got := Inert(text); got != want {
			t.Errorf("Inert(%q) = %q, want %q", text, got, want)
		}
	}
}
