package query

import (
	"io"
	"strings"
	"testing"
)

// FuzzCompile demands that any query is compiled or refused with a message.
func FuzzCompile(f *testing.F) {
	for _, seed := range []string{
		`# Setup > ### "Hard Water" > codeblocks:first | .literal`, `h2:nth(-1):text(a b)`, `.code "js" | set_attr("lang", "ts")`,
		`select(or(.[], !.code, not .h(2)))`, `(.. | select(type == "link")).url |= sub("(a)"; "$1")`, `.[1][].text.value?`,
		"include \"yaml\"\n# note\n| {a: .##, \"b\\(.<>)\": .[1:2]} | yaml_keys()", `def f($a; g): reduce g as {$text} (0; . + 1); del(# A)`,
		`.[_step(1 + 2)]`, `select(def f: 1; f)`, `.[_pseudo_nth]`, `!`, `$`, `if . then 1 elif . then 2 end | try -1 catch label $a | 1`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "/") && (strings.Contains(text, "include") || strings.Contains(text, "import")) {
			t.Skip("it would read files outside the package")
		}
		if _, err := Compile(text, Options{Debug: io.Discard}); err != nil && err.Error() == "" {
			t.Errorf("%q is refused without a message", text)
		}
	})
}
