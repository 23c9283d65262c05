package mdtree

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestMDX(t *testing.T) {
	const source = "import A from './a'\n\n<Tabs on={a > 1}>\n  <Tab>\n    See [x](u) and <B>{n}</B>, `{not}`.\n  </Tab>\n</Tabs>\n\n{1 + 1}\n\n```\n<Not/>\n```\n"
	var got []string
	for n := range Parse(source, Options{MDX: true}).All() {
		switch n.Kind {
		case ESM, ExpressionBlock, ExpressionInline:
			got = append(got, n.Value)
		case JSXBlock, JSXInline:
			got = append(got, n.Info)
		case Link:
			got = append(got, source[n.Start:n.End])
		}
	}
	if want := []string{"import A from './a'", "Tabs", "Tab", "[x](u)", "B", "n", "1 + 1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMDXRangesNest(t *testing.T) {
	parts := []string{"\n", "\n", "\r\n", "\n\n", " ", "    ", "\t", "> ", "- ", "# ", "a", "*", "`", "```", "|", "|-|-|\n", "[", "](u)",
		"<A>", "</A>", "<B/>", "<A b={", "{", "}", "{x}", "\"", "import a", "http://a.example", "\\", "$$"}
	for seed := range uint64(20000) {
		random := rand.New(rand.NewPCG(seed, 0))
		var source strings.Builder
		for range random.IntN(16) {
			source.WriteString(parts[random.IntN(len(parts))])
		}
		checkNesting(t, source.String(), Parse(source.String(), Options{Math: true, MDX: true, NoBareLinks: true}))
	}
}
