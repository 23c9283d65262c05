package theme

import (
	"fmt"
	"path"
	"regexp"
	"testing"

	"bindery/internal/site"
	"bindery/nav"
)

// TestLargeSidebar checks that no page of a large site holds much of the
// navigation, and that a reader can still reach every page by the sidebar alone.
func TestLargeSidebar(t *testing.T) {
	for name, shape := range map[string][]int{"flat": {1000}, "deep": {10, 10, 10}, "many groups": {350, 2}, "long groups": {2, 450}} {
		t.Run(name, func(t *testing.T) {
			s := &site.Site{}
			m := newMenu(s, &nav.Tree{Sections: grow(s, "", shape)})
			href := regexp.MustCompile(`href="([^"]*)"`)
			reached := map[string]bool{}
			for queue := []string{homeFile}; len(queue) > 0; queue = queue[1:] {
				file := queue[0]
				links := href.FindAllStringSubmatch(m.sidebar(place{s, file}, m.byPage[s.PageByURL(file)]), -1)
				if limit := len(shape) * (listLimit + 2); len(links) > limit {
					t.Fatalf("%s has %d links, want at most %d", file, len(links), limit)
				}
				for _, link := range links {
					target := path.Join(path.Dir(file), link[1])
					if s.PageByURL(target) == nil {
						t.Fatalf("%s links to %s, which is no page", file, link[1])
					}
					if !reached[target] {
						reached[target], queue = true, append(queue, target)
					}
				}
			}
			if len(reached) != len(s.Pages) {
				t.Errorf("reached %d of %d pages", len(reached), len(s.Pages))
			}
		})
	}
}

// grow adds pages to s, in groups with shape[i] entries at depth i.
func grow(s *site.Site, dir string, shape []int) (nodes []*nav.Node) {
	for i := range shape[0] {
		node := &nav.Node{Title: fmt.Sprint(dir, "/", i)}
		if len(shape) > 1 {
			node.Children = grow(s, node.Title, shape[1:])
		} else {
			node.Path = node.Title[1:] + ".md"
			s.Pages = append(s.Pages, &site.Page{Path: node.Path, URL: node.Title + "/"})
		}
		nodes = append(nodes, node)
	}
	return nodes
}
