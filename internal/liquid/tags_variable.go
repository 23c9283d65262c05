package liquid

import "strings"

// isTarget tells the bytes that assign and capture allow in a name, although
// no template can read back a name with a dot or a bracket.
func isTarget(b byte) bool { return isName(b) || strings.IndexByte(".[]()", b) >= 0 }

type assignNode struct {
	target symbol
	value  *Expression
}

func parseAssign(p *parser, tag Tag) (Node, error) {
	for rest := tag.Markup; rest != ""; {
		var name string
		name, rest = span(skipTo(rest, isTarget), isTarget)
		if markup, ok := strings.CutPrefix(trimLeft(rest), "="); ok {
			return &assignNode{p.engine.symbols.intern(name), p.engine.ParseExpression(markup)}, nil
		}
	}
	return nil, tag.malformed("name = value")
}

func (*assignNode) isQuiet() bool { return true }

func (n *assignNode) Render(c *Context) error {
	v, err := n.value.Evaluate(c)
	if err == nil {
		c.assign(n.target, v)
	}
	return err
}

type captureNode struct {
	target symbol
	body   *Template
}

func parseCapture(p *parser, tag Tag) (Node, error) {
	name, _ := span(skipTo(tag.Markup, isTarget), isTarget)
	if name == "" {
		return nil, tag.malformed("name")
	}
	body, _, err := p.parseBody(tag)
	return &captureNode{p.engine.symbols.intern(name), body}, err
}

func (*captureNode) isQuiet() bool { return true }

func (n *captureNode) Render(c *Context) error {
	text, err := n.body.Render(c)
	if err == nil {
		c.assign(n.target, text)
	}
	return err
}

// parseCounter parses increment, which writes its counter before it counts,
// and decrement, which writes it afterwards.
func parseCounter(_ *parser, tag Tag) (Node, error) {
	return NodeFunc(func(c *Context) error {
		if c.counters == nil {
			c.counters = map[string]int{}
		}
		n := c.counters[tag.Markup]
		if tag.Name == "increment" {
			c.counters[tag.Markup] = n + 1
			return c.write(n)
		}
		c.counters[tag.Markup] = n - 1
		return c.write(n - 1)
	}), nil
}

// cycleNode writes the next of its values. Tags share their turn if they name
// the same group, or name none and list the same literals.
type cycleNode struct {
	group  operand // nil if none is named
	key    any     // what stands for the group then
	values []operand
}

func parseCycle(p *parser, tag Tag) (Node, error) {
	node := &cycleNode{}
	list := tag.Markup
	if group, rest, ok := cutUnquoted(list, ':'); ok {
		node.group, list = p.engine.laxOperand(trim(group)), rest
	}
	var literals []any
	for more := true; more; {
		var item string
		item, list, more = cutUnquoted(list, ',')
		if fragment, _ := findFragment(item); fragment != "" {
			x := p.engine.laxOperand(fragment)
			node.values = append(node.values, x)
			if l, ok := x.(*literal); ok {
				literals = append(literals, l.value)
			}
		}
	}
	if len(node.values) == 0 {
		return nil, tag.malformed(`"odd", "even"`)
	}
	if node.key = node; len(literals) == len(node.values) {
		node.key = Inspect(literals)
	}
	return node, nil
}

func (n *cycleNode) Render(c *Context) error {
	key := n.key
	if n.group != nil {
		key = identity(n.group.eval(c))
	}
	if c.cycles == nil {
		c.cycles = map[any]int{}
	}
	turn := c.cycles[key]
	if c.cycles[key] = turn + 1; turn+1 >= len(n.values) {
		c.cycles[key] = 0
	}
	if turn >= len(n.values) {
		return nil
	}
	return c.write(n.values[turn].eval(c))
}
