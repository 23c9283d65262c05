package liquid

import (
	"strings"

	"bindery/internal/diag"
)

// ifNode is an if or unless tag: it renders the first branch that applies.
type ifNode struct {
	quietIf
	branches []ifBranch
}

type ifBranch struct {
	condition *Condition // nil for else
	negated   bool
	body      *Template
	at        diag.Position
}

func parseIf(p *parser, open Tag) (Node, error) {
	node := &ifNode{}
	var bodies []*Template
	for tag := open; !tag.closes(open); {
		branch := ifBranch{negated: tag.Name == "unless", at: tag.Position}
		var err error
		if tag.Name != "else" {
			if branch.condition, err = p.engine.ParseCondition(tag.Markup); err != nil {
				return nil, locate(tag.Position, err)
			}
		}
		if branch.body, tag, err = p.parseBody(open, "elsif", "else"); err != nil {
			return nil, err
		}
		node.branches, bodies = append(node.branches, branch), append(bodies, branch.body)
	}
	node.quietIf = silence(bodies...)
	return node, nil
}

func (n *ifNode) Render(c *Context) error {
	for i := range n.branches {
		branch := &n.branches[i]
		if branch.condition != nil {
			holds, err := branch.condition.Test(c)
			if err != nil {
				return locate(branch.at, err)
			}
			if holds == branch.negated {
				continue
			}
		}
		return c.Include(branch.body)
	}
	return nil
}

// caseNode renders a branch once for each of its values that matches, and an
// else branch if nothing before it has matched.
type caseNode struct {
	quietIf
	subject  operand
	branches []caseBranch
}

type caseBranch struct {
	values []operand // nil for else
	body   *Template
}

func parseCase(p *parser, open Tag) (Node, error) {
	subject, _ := findFragment(open.Markup)
	if subject == "" {
		return nil, open.malformed("page.kind")
	}
	node := &caseNode{subject: p.engine.laxOperand(subject)}
	preamble, tag, err := p.parseBody(open, "when", "else")
	bodies := []*Template{preamble}
	for err == nil && !tag.closes(open) {
		var branch caseBranch
		if tag.Name == "when" {
			if branch.values = p.engine.whenValues(tag.Markup); branch.values == nil {
				return nil, tag.malformed(`"a", "b"`)
			}
		}
		branch.body, tag, err = p.parseBody(open, "when", "else")
		node.branches, bodies = append(node.branches, branch), append(bodies, branch.body)
	}
	if err != nil {
		return nil, err
	}
	node.quietIf = silence(bodies...)
	return node, nil
}

// whenValues reads values for as long as commas or "or" join them.
func (e *Engine) whenValues(markup string) (values []operand) {
	fragment, rest := findFragment(markup)
	for fragment != "" {
		values = append(values, e.laxOperand(fragment))
		var joiner string
		if joiner, rest = cutFragment(trimLeft(rest)); joiner == "" && strings.HasPrefix(rest, ",") {
			rest = rest[1:]
		} else if joiner != "or" {
			break
		}
		fragment, rest = cutFragment(trimLeft(rest))
	}
	return values
}

func (n *caseNode) Render(c *Context) error {
	matched := false
	for _, branch := range n.branches {
		if branch.values == nil && !matched {
			if err := c.Include(branch.body); err != nil {
				return err
			}
		}
		for _, candidate := range branch.values {
			if equalOperands(c, n.subject, candidate) {
				matched = true
				if err := c.Include(branch.body); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// ifChangedNode writes its body unless the last such tag wrote the same.
type ifChangedNode struct {
	quietIf
	body *Template
}

func parseIfChanged(p *parser, tag Tag) (Node, error) {
	body, _, err := p.parseBody(tag)
	if err != nil {
		return nil, err
	}
	return &ifChangedNode{quietIf(!body.hasOutput), body}, nil
}

func (n *ifChangedNode) Render(c *Context) error {
	text, err := n.body.Render(c)
	if text != c.lastChanged {
		c.lastChanged = text
		c.WriteString(text)
	}
	return err
}
