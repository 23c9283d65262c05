package liquid

import (
	"slices"
	"sync"

	"bindery/internal/diag"
)

// Template is a parsed template, or the body of a block.
type Template struct {
	statements []statement
	hasOutput  bool // whether it may write more than white space
}

// statement is a stretch of text and the tag or output after it, if any.
type statement struct {
	text string
	node Node
	at   diag.Position
}

// quiet is a node that may be known to write nothing but white space. A
// condition or loop that holds only such nodes drops its white space too.
type quiet interface {
	isQuiet() bool
}

// quietIf implements quiet for the nodes that embed it.
type quietIf bool

func (q quietIf) isQuiet() bool { return bool(q) }

func (t *Template) add(text string, node Node, at diag.Position) {
	if q, ok := node.(quiet); node != nil && !(ok && q.isQuiet()) || trimLeft(text) != "" {
		t.hasOutput = true
	}
	if node != nil || text != "" {
		t.statements = append(t.statements, statement{text, node, at})
	}
}

// silence removes the white space from the bodies of one tag if none of them
// holds anything else, and reports whether it did.
func silence(bodies ...*Template) quietIf {
	if slices.ContainsFunc(bodies, func(t *Template) bool { return t.hasOutput }) {
		return false
	}
	for _, body := range bodies {
		for i := range body.statements {
			body.statements[i].text = ""
		}
	}
	return true
}

var buffers = sync.Pool{New: func() any { return new([]byte) }}

// Render renders t and returns its output. Tags call it to capture a body.
func (t *Template) Render(c *Context) (string, error) {
	if len(t.statements) == 1 && t.statements[0].node == nil {
		return t.statements[0].text, nil
	}
	if c.depth > 0 {
		return c.capture(t)
	}
	buffer := buffers.Get().(*[]byte)
	c.out, c.steps = *buffer, 0
	text, err := c.capture(t)
	*buffer, c.out, c.interrupt = c.out, nil, notInterrupted
	buffers.Put(buffer)
	return text, err
}

// capture renders t at the end of the output, and takes the result off again.
func (c *Context) capture(t *Template) (string, error) {
	start := len(c.out)
	err := c.Include(t)
	text := string(c.out[start:])
	c.out = c.out[:start]
	if err != nil {
		return "", err
	}
	c.steps += len(text) / bytesPerStep
	return text, nil
}

// Include renders t into the current output. Nesting too deep is an error.
func (c *Context) Include(t *Template) error {
	if c.depth >= maxRenderDepth {
		return locate(c.Position(), errRenderTooDeep)
	}
	caller := c.at
	c.depth++
	var err error
	if known := c.engine.runaways.errorOf(t); known != nil && c.suspicion == nil {
		err = c.runSuspect(t, known)
	} else if err = c.run(t.statements); err != nil {
		err = c.blame(err)
	}
	c.depth--
	c.at = caller
	return err
}

func (c *Context) run(statements []statement) error {
	if err := c.spend(1 + len(statements)); err != nil {
		return err
	}
	for i := range statements {
		s := &statements[i]
		c.at = &s.at
		if s.text != "" {
			c.WriteString(s.text)
		}
		if s.node != nil {
			if err := s.node.Render(c); err != nil {
				return err
			}
		}
		if len(c.out) > MaxTextSize {
			return errTextTooLarge
		}
		if c.interrupt != notInterrupted {
			break
		}
	}
	return nil
}
