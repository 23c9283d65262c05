package excerpt_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bindery/internal/markdown"
	"bindery/internal/mdtree"
	"bindery/internal/selector"
	"bindery/internal/selector/excerpt"
)

// leaves are blocks in which each WORD becomes a word of its own.
var leaves = []string{
	"WORD", "WORD\nWORD", "WORD *WORD* `WORD`", "WORD [WORD](/u) WORD", "[WORD][ref] WORD", "![WORD](i.png)", "WORD <b>WORD</b>",
	"## WORD", "### WORD", "#### WORD", "```sh\nWORD\n\n  WORD\n```", "<div>\nWORD\n</div>",
	"| WORD | WORD |\n|---|--:|\n| WORD | [WORD](/u) |\n| WORD | WORD |",
}

type generator struct {
	*rand.Rand
	words int
}

func (g *generator) fill(text string) string {
	for strings.Contains(text, "WORD") {
		g.words++
		text = strings.Replace(text, "WORD", fmt.Sprintf("w%dx", g.words), 1)
	}
	return text
}

func (g *generator) blocks(depth int) string {
	blocks := make([]string, 1+g.IntN(4-depth))
	for i := range blocks {
		switch kind := g.IntN(6); {
		case depth > 2 || kind > 2:
			blocks[i] = g.fill(leaves[g.IntN(len(leaves))])
		case kind == 0:
			blocks[i] = markdown.Prefix(g.blocks(depth+1), "> ", "> ")
		default:
			blocks[i] = g.list(depth + 1)
		}
	}
	return strings.Join(blocks, "\n\n")
}

func (g *generator) list(depth int) string {
	marker := []string{"- ", "* ", "1. ", "7. ", "-   "}[g.IntN(5)]
	items := make([]string, 1+g.IntN(3))
	for i := range items {
		text := g.fill([]string{"WORD", "[ ] WORD", "[x] WORD", "[WORD](/u)"}[g.IntN(4)])
		switch g.IntN(5) {
		case 0:
			text += "\n\n" + g.blocks(depth)
		case 1:
			text += g.fill("\n- WORD\n- [ ] WORD")
		case 2:
			text += g.fill("\n```\nWORD\n```\nWORD")
		}
		items[i] = markdown.Prefix(text, marker, strings.Repeat(" ", len(marker)))
	}
	return strings.Join(items, "\n")
}

// words lists the words in some nodes, each with the kinds of node that it must stay in.
func words(nodes ...*mdtree.Node) (list []string) {
	var walk func(n *mdtree.Node, in string)
	walk = func(n *mdtree.Node, in string) {
		switch n.Kind {
		case mdtree.Heading, mdtree.Code, mdtree.HTML, mdtree.Link, mdtree.Image, mdtree.InlineCode:
			in += fmt.Sprint(" in ", n.Kind)
		}
		for _, word := range strings.Fields(n.Value) {
			if !strings.HasPrefix(word, "<") {
				list = append(list, word+in)
			}
		}
		for _, child := range n.Children {
			walk(child, in)
		}
	}
	for _, n := range nodes {
		walk(n, "")
	}
	return list
}

// forEachSelection calls check with random documents and what selectors find in them.
func forEachSelection(t *testing.T, selectors []string, check func(*selector.Document, *selector.Selector, []*mdtree.Node) (got string, want []string)) {
	for _, text := range selectors {
		s, err := selector.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		for seed := range uint64(200) {
			g := generator{Rand: rand.New(rand.NewPCG(seed, 0))}
			doc := selector.NewDocument(g.blocks(0) + "\n\n[ref]: /r\n")
			found, err := s.Select(doc)
			if err != nil {
				t.Fatal(err)
			}
			result, want := check(doc, s, found)
			if got := words(selector.NewDocument(result).Root); !slices.Equal(got, want) {
				t.Errorf("%s, seed %d: got %q, want %q, in\n%s\n\nof\n%s", text, seed, got, want, result, doc.Source)
				break
			}
		}
	}
}

var selectors = []string{
	"#", "### /[02468]x/", "-", "- /[13579]x/", "1. /[02468]x/", "- [?]", "- [ ]", "1. [x]", ">", "> /3x/", "```", "</> div",
	"P:", "P: /[02468]x/", "[]()", "![]()", "> | -", "1. | P:", ":-: *",
}

func TestKeepingLeavesJustTheMatches(t *testing.T) {
	tables := []string{":-: /[02468]x/", ":-: * :-: /[123]x/"}
	forEachSelection(t, slices.Concat(selectors, tables), func(doc *selector.Document, _ *selector.Selector, found []*mdtree.Node) (string, []string) {
		cut := excerpt.New(doc)
		for _, n := range found {
			cut.Keep(n)
		}
		text, _ := cut.Text(1)
		return text, words(found...)
	})
}

func TestDroppingLeavesAllElse(t *testing.T) {
	forEachSelection(t, selectors, func(doc *selector.Document, s *selector.Selector, found []*mdtree.Node) (string, []string) {
		cut := excerpt.New(doc)
		cut.Keep(doc.Root)
		for _, n := range found {
			cut.Drop(n, s)
		}
		text, _ := cut.Text(1)
		dropped := words(found...)
		return text, slices.DeleteFunc(words(doc.Root), func(word string) bool { return slices.Contains(dropped, word) })
	})
}
