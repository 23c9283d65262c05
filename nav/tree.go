package nav

import "bindery/internal/diag"

// newTree makes a tree of the navigation as it is written.
func newTree(file string, listed []*Node) *Tree {
	p := pruner{seen: map[string]bool{}}
	p.reserve(listed)
	sections := p.prune(listed)
	return &Tree{File: file, Sections: sections, Warnings: p.warnings, listed: listed}
}

// pruner copies nodes, without repeated pages and the nodes that then hold
// nothing, and gathers their warnings.
type pruner struct {
	seen     map[string]bool
	warnings []diag.Diagnostic
}

func (p *pruner) reserve(nodes []*Node) {
	for _, n := range nodes {
		if !n.repeat {
			p.seen[n.Path] = true
		}
		p.reserve(n.Children)
	}
}

func (p *pruner) prune(nodes []*Node) (kept []*Node) {
	for _, n := range nodes {
		p.warnings = append(p.warnings, n.warnings...)
		c := &Node{Title: n.Title, Slug: n.Slug, URL: n.URL}
		if !n.repeat || !p.seen[n.Path] {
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
