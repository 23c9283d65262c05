package nav

import (
	"bindery/internal/diag"
)

// newTree makes a tree of the navigation as it is written.
func newTree(file string, listed []*Node) *Tree {
	p := pruner{seen: map[string]bool{}}
	sections := p.prune(listed)
	return &Tree{File: file, Sections: sections, Warnings: p.log.All(), listed: listed}
}

// pruner copies nodes, each page only where it is first listed and without
// the nodes that then hold nothing, and gathers their warnings.
type pruner struct {
	seen map[string]bool
	log  diag.Log
}

func (p *pruner) prune(nodes []*Node) (kept []*Node) {
	for _, n := range nodes {
		p.log.Add(n.warnings...)
		c := &Node{Title: n.Title, Slug: n.Slug, URL: n.URL}
		if n.Path != "" && !p.seen[n.Path] {
			p.seen[n.Path] = true
			c.Path = n.Path
		}
		c.Children = p.prune(n.Children)
		if c.Path != "" || c.URL != "" || len(c.Children) > 0 {
			kept = append(kept, c)
		}
	}
	return kept
}
