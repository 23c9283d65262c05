package mdtree

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const sample = "---\ntitle: x\n---\n# One *two* {#id}\n\n> - [x] ~~a~~ ***b***  \n>   `` c` `` [d][e] <https://f.example> www.g.example\n\n" +
	"| h | i |\n|---|--:|\n| ![j](k.png) |\n\n```go run\ncode\n```\n\n***\n\n[e]: </l m> 'T'\n\n[^n]: Note $x$ &amp; <b>\n"

func TestNodesKnowTheirSource(t *testing.T) {
	want := map[Kind][]string{
		FrontMatter: {"---\ntitle: x\n---"}, Heading: {"# One *two* {#id}"}, Emphasis: {"*two*", "***b***"}, Strong: {"**b**"},
		Strikethrough: {"~~a~~"}, HardBreak: {"  \n"}, InlineCode: {"`` c` ``"}, Image: {"![j](k.png)"},
		Link: {"[d][e]", "<https://f.example>", "www.g.example"}, Row: {"| h | i |", "| ![j](k.png) |"},
		Cell: {"h", "i", "![j](k.png)", ""}, Code: {"```go run\ncode\n```"}, Rule: {"***"},
		Definition: {"[e]: </l m> 'T'"}, InlineMath: {"$x$"}, InlineHTML: {"<b>"},
	}
	got := map[Kind][]string{}
	for n := range Parse(sample, Options{Math: true}).All() {
		got[n.Kind] = append(got[n.Kind], sample[n.Start:n.End])
	}
	for kind := range want {
		if !slices.Equal(got[kind], want[kind]) {
			t.Errorf("kind %d: got %q, want %q", kind, got[kind], want[kind])
		}
	}
}

// checkNesting demands that children lie in their parent, in order.
func checkNesting(t *testing.T, source string, n *Node) {
	offset := n.Start
	for _, child := range n.Children {
		if child.Start < offset || child.End < child.Start || child.End > n.End {
			t.Fatalf("kind %d at %v is out of place in kind %d at %v of %q", child.Kind, child.Range, n.Kind, n.Range, source)
		}
		checkNesting(t, source, child)
		offset = child.End
	}
}

func TestRangesNest(t *testing.T) {
	parts := []string{"\n", "\n", "\r\n", "\n\n", " ", "  ", "\t", "> ", "- ", "1. ", "[ ] ", "# ", "a", "b c", "*", "**", "~~", "`", "```",
		"|", "|-|-|\n", "[", "]", "[a]", "](u)", "[a]: u", "[^n]", "[^n]: ", "<b>", "<div>", "http://a.example", "$", "$$", "---", "\\"}
	for seed := range uint64(20000) {
		random := rand.New(rand.NewPCG(seed, 0))
		var source strings.Builder
		for range random.IntN(16) {
			source.WriteString(parts[random.IntN(len(parts))])
		}
		checkNesting(t, source.String(), Parse(source.String(), Options{Math: true}))
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, source string) { checkNesting(t, source, Parse(source, Options{Math: true})) })
}
