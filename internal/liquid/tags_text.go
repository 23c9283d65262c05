package liquid

// outputNode is {{ expression }} or an echo tag.
type outputNode struct {
	*Expression
	markup string
}

func parseEcho(p *parser, tag Tag) (Node, error) {
	return &outputNode{p.engine.ParseExpression(tag.Markup), tag.Markup}, nil
}

func (n *outputNode) Render(c *Context) error {
	v, err := n.Evaluate(c)
	if err != nil {
		return err
	}
	if v == nil || n.lax && v == "" {
		n.reportLoss(c)
	}
	return c.write(v)
}

// reportLoss looks into an output that wrote nothing. If it names no variable
// that exists, it is likely another template language's, and meant as text.
func (n *outputNode) reportLoss(c *Context) {
	if n.markup == "" || !n.lax && c.OnUnset == nil {
		return
	}
	variable, isLookup := n.input.(*lookup)
	switch {
	case isLookup && c.exists(variable):
	case n.lax:
		c.WarnOfLostText(n.markup)
	case isLookup:
		c.OnUnset(c, variable.root.name, n.markup)
	}
}

// write adds a value to the output; the items of a list run together.
func (c *Context) write(v any) error {
	if _, isList := v.([]any); !isList {
		c.out = appendString(c.out, v)
		return nil
	}
	text, err := join(v, "")
	c.WriteString(text)
	return err
}

type rawNode string

func parseRaw(p *parser, tag Tag) (Node, error) {
	text, closed := p.takeRaw()
	if !closed {
		return nil, neverClosed(tag)
	}
	return rawNode(text), nil
}

func (n rawNode) isQuiet() bool { return n == "" }

func (n rawNode) Render(c *Context) error {
	c.WriteString(string(n))
	return nil
}

// parseComment skips a comment. Comments nest, and raw text hides an end tag.
func parseComment(p *parser, tag Tag) (Node, error) {
	for depth := 1; depth > 0; {
		switch t := p.next(); {
		case t.kind == endToken:
			return nil, neverClosed(tag)
		case t.name == "comment":
			depth++
		case t.name == "endcomment":
			depth--
		case t.name == "raw":
			if _, err := parseRaw(p, Tag{Name: t.name, Position: t.at}); err != nil {
				return nil, err
			}
		}
	}
	return nil, nil
}

func parseInlineComment(*parser, Tag) (Node, error) { return nil, nil }

// liquidNode holds tags that are written one to a line, without delimiters.
type liquidNode struct{ body *Template }

func parseLiquid(p *parser, tag Tag) (Node, error) {
	lines := parser{scanner: scanner{rest: tag.Markup, at: tag.Position, tagPerLine: true}, engine: p.engine, depth: p.depth}
	body, _, err := lines.parseBody(Tag{Position: tag.Position})
	return liquidNode{body}, err
}

func (n liquidNode) isQuiet() bool { return !n.body.hasOutput }

func (n liquidNode) Render(c *Context) error { return c.Include(n.body) }
