package nav

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// With unlisted pages, every page is in the tree exactly once, however
// confused the menu is.
func TestEveryPageOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	name := func() string { return []string{"a", "b", "c", "index"}[random.IntN(4)] }
	route := func() string {
		return strings.Join([]string{name(), name(), name()}[random.IntN(3):], "/")
	}
	for range 2000 {
		files := map[string]int{}
		for range 8 {
			files[route()+".md"] = 1
		}
		var menu []string
		depth := -1
		for range 8 {
			depth = random.IntN(depth + 2)
			entry := []string{name(), name() + ">/" + route(), ">" + route() + "#x", ""}[random.IntN(4)]
			menu = append(menu, strings.Repeat(".", depth)+entry)
		}
		pages := slices.Sorted(maps.Keys(files))
		tree := mustBuild(t, newSite(strings.Join(pages, " "), strings.Join(menu, ";")), Options{Unlisted: true})
		seen := map[string]int{}
		countPages(tree.Sections, seen)
		if !maps.Equal(seen, files) {
			t.Fatalf("pages %v, menu %q: %s", pages, menu, draw(tree.Sections))
		}
	}
}

func countPages(nodes []*Node, seen map[string]int) {
	for _, n := range nodes {
		if n.Path != "" {
			seen[n.Path]++
		}
		countPages(n.Children, seen)
	}
}
