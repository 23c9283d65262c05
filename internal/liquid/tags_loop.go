package liquid

import "fmt"

// interrupt is a break or continue on its way out to the nearest loop.
type interrupt int

const (
	notInterrupted interrupt = iota
	breakLoop
	continueLoop
)

func parseInterrupt(_ *parser, tag Tag) (Node, error) {
	if tag.Name == "break" {
		return breakLoop, nil
	}
	return continueLoop, nil
}

func (i interrupt) Render(c *Context) error {
	c.interrupt = i
	return nil
}

// renderTurn renders a loop's body once, and reports whether the loop goes on.
func (c *Context) renderTurn(body *Template) (more bool, err error) {
	err = c.Include(body)
	more = err == nil && c.interrupt != breakLoop
	c.interrupt = notInterrupted
	return more, err
}

// loopHead is the markup of a for or tablerow tag.
type loopHead struct {
	name       string // the item's name and the collection's source
	item       symbol
	state      symbol // forloop or tablerowloop
	collection operand
	reversed   bool
	resumes    bool // offset: continue

	offset, limit, cols operand // nil if not given
}

func parseLoopHead(tag Tag) (loopHead, error) {
	e := tag.Engine
	item, rest := cutName(tag.Markup)
	g := grammar{engine: e, rest: rest}
	if item == "" || !g.acceptWord("in") || g.finished() {
		return loopHead{}, tag.malformed("item in list")
	}
	source := trimLeft(g.rest)
	head := loopHead{item: e.symbols.intern(item), state: e.symbols.intern(tag.Name + "loop"), collection: g.operand()}
	if g.failed || g.rest != "" && !isSpace(g.rest[0]) {
		var fragment string
		fragment, g.rest = cutFragment(source)
		head.collection = e.laxOperand(fragment)
	}
	head.name = item + "-" + source[:len(source)-len(g.rest)]
	head.reversed = g.acceptWord("reversed")
	head.readAttributes(e, g.rest)
	return head, nil
}

func (h *loopHead) readAttributes(e *Engine, markup string) {
	for markup != "" {
		var name, fragment string
		name, fragment, markup = cutAttribute(skipTo(markup, isWord))
		switch name {
		case "":
			_, markup = span(markup, isName)
		case "offset":
			h.offset, h.resumes = e.laxOperand(fragment), fragment == "continue"
		case "limit":
			h.limit = e.laxOperand(fragment)
		case "cols":
			h.cols = e.laxOperand(fragment)
		}
	}
}

// integerAttribute returns the value of an attribute, or fallback if it has none.
func (c *Context) integerAttribute(x operand, fallback int) (int, error) {
	if x == nil {
		return fallback, nil
	}
	switch v := x.eval(c).(type) {
	case nil:
		return fallback, nil
	case float64:
		return ToInt(v), nil
	default:
		return toInteger(v)
	}
}

// items returns the part of a collection that the limit leaves after offset.
func (h *loopHead) items(c *Context, collection any, offset int) (sequence, error) {
	items := sequenceOf(collection)
	limit, err := c.integerAttribute(h.limit, unlimited)
	if _, isText := collection.(string); !isText {
		items = items.window(offset, limit)
	}
	if err == nil && items.length > maxSteps {
		err = errLoopTooLong
	}
	return items, err
}

type forNode struct {
	quietIf
	loopHead
	reached   symbol // a hidden variable: where "offset: continue" resumes
	body      *Template
	otherwise *Template
}

func parseFor(p *parser, open Tag) (Node, error) {
	head, err := parseLoopHead(open)
	if err != nil {
		return nil, err
	}
	node := &forNode{loopHead: head, reached: p.engine.symbols.intern("offset of " + head.name), otherwise: &Template{}}
	var last Tag
	if node.body, last, err = p.parseBody(open, "else"); last.Name == "else" {
		node.otherwise, _, err = p.parseBody(open)
	}
	if err != nil {
		return nil, err
	}
	node.quietIf = silence(node.body, node.otherwise)
	return node, nil
}

func (n *forNode) start(c *Context) (int, error) {
	if n.resumes {
		reached, _ := c.find(n.reached)
		return ToInt(reached), nil
	}
	return c.integerAttribute(n.offset, 0)
}

func (n *forNode) Render(c *Context) error {
	offset, err := n.start(c)
	if err != nil {
		return err
	}
	items, err := n.items(c, n.collection.eval(c), offset)
	if err != nil {
		return err
	}
	c.assign(n.reached, offset+items.length)
	if items.length == 0 {
		return c.Include(n.otherwise)
	}

	loop := &forLoop{progress{length: items.length}, n.name, c.loop, c.Position()}
	c.loop = loop
	c.Push()
	c.bind(n.state, loop)
	for more := true; more && loop.index < items.length; loop.index++ {
		i := loop.index
		if n.reversed {
			i = items.length - 1 - i
		}
		c.bind(n.item, items.at(i))
		more, err = c.renderTurn(n.body)
	}
	c.Pop()
	c.loop = loop.parent
	return err
}

type tableRowNode struct {
	quietIf
	loopHead
	body *Template
}

func parseTableRow(p *parser, tag Tag) (Node, error) {
	head, err := parseLoopHead(tag)
	if err != nil {
		return nil, err
	}
	body, _, err := p.parseBody(tag)
	if err != nil {
		return nil, err
	}
	return &tableRowNode{quietIf(!body.hasOutput), head, body}, nil
}

func (n *tableRowNode) Render(c *Context) error {
	collection := n.collection.eval(c)
	if !Truthy(collection) {
		return nil
	}
	offset, err := c.integerAttribute(n.offset, 0)
	if err != nil {
		return err
	}
	items, err := n.items(c, collection, offset)
	if err != nil {
		return err
	}
	if n.limit != nil && n.limit.eval(c) == nil { // unlike for, which takes nil for no limit
		items.length = 0
	}
	loop := &tableLoop{progress{length: items.length}, unlimited}
	if n.cols != nil {
		if cols := ToInt(n.cols.eval(c)); cols > 0 {
			loop.cols = cols
		}
	}
	return n.renderRows(c, items, loop)
}

func (n *tableRowNode) renderRows(c *Context, items sequence, loop *tableLoop) (err error) {
	c.Push()
	defer c.Pop()
	c.bind(n.state, loop)
	c.WriteString("<tr class=\"row1\">\n")
	for more := true; more && loop.index < items.length; loop.index++ {
		if loop.index > 0 && loop.col() == 1 {
			c.out = fmt.Appendf(c.out, "</tr>\n<tr class=\"row%d\">", loop.row())
		}
		c.out = fmt.Appendf(c.out, `<td class="col%d">`, loop.col())
		c.bind(n.item, items.at(loop.index))
		more, err = c.renderTurn(n.body)
		c.WriteString("</td>")
		if len(c.out) > MaxTextSize {
			return errTextTooLarge
		}
	}
	c.WriteString("</tr>\n")
	return err
}
