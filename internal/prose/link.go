package prose

import "strings"

func (p *page) rewriteLinks() {
	for i := range p.tokens {
		t := &p.tokens[i]
		for _, a := range t.attributes {
			address := a.Val
			switch {
			case a.Key == "href", a.Key == "src", a.Key == "poster", a.Key == "data" && t.name == "object":
				address = p.opts.Link(a.Val)
			case a.Key == "srcset" && !strings.Contains(a.Val, "data:"):
				address = p.rewriteSourceSet(a.Val)
			}
			if address != a.Val {
				t.setAttribute(a.Key, address)
			}
		}
	}
}

// rewriteSourceSet handles a list such as "a.png 1x, b.png 2x".
func (p *page) rewriteSourceSet(set string) string {
	candidates := strings.Split(set, ",")
	for i, candidate := range candidates {
		if words := strings.Fields(candidate); len(words) > 0 {
			candidates[i] = strings.Replace(candidate, words[0], p.opts.Link(words[0]), 1)
		}
	}
	return strings.Join(candidates, ",")
}
