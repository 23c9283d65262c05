package liquid

import (
	"slices"
	"strings"

	"bindery/internal/diag"
)

// tagParser parses a tag, and the body that follows it if it has one.
type tagParser func(p *parser, tag Tag) (Node, error)

func standardTags() map[string]tagParser {
	return map[string]tagParser{
		"#":         parseInlineComment,
		"assign":    parseAssign,
		"break":     parseInterrupt,
		"capture":   parseCapture,
		"case":      parseCase,
		"comment":   parseComment,
		"continue":  parseInterrupt,
		"cycle":     parseCycle,
		"decrement": parseCounter,
		"echo":      parseEcho,
		"for":       parseFor,
		"if":        parseIf,
		"ifchanged": parseIfChanged,
		"increment": parseCounter,
		"liquid":    parseLiquid,
		"raw":       parseRaw,
		"tablerow":  parseTableRow,
		"unless":    parseIf,
	}
}

type parser struct {
	scanner
	engine  *Engine
	depth   int
	unknown map[string]bool // the names of the unknown tags so far
}

// Parse parses source, which starts at firstLine of the file called name.
func (e *Engine) Parse(name, source string, firstLine int) (*Template, error) {
	p := parser{engine: e, scanner: scanner{rest: source, at: diag.Position{File: name, Line: firstLine}}}
	template, _, err := p.parseBody(Tag{})
	return template, err
}

// parseBody parses up to the end tag of open or one of the dividers, and
// returns that tag too. Without an open tag, it parses all that is left.
func (p *parser) parseBody(open Tag, dividers ...string) (*Template, Tag, error) {
	if p.depth > maxParseDepth {
		return nil, Tag{}, locate(open.Position, errParseTooDeep)
	}
	p.depth++
	defer func() { p.depth-- }()

	body := &Template{}
	for {
		t := p.next()
		tag := Tag{p.engine, t.name, trim(t.markup), t.at}
		if t.kind == endToken && open.Name != "" {
			return nil, Tag{}, neverClosed(open)
		}
		if t.kind == endToken || tag.closes(open) || slices.Contains(dividers, t.name) {
			body.add(t.text, nil, t.at)
			return body, tag, nil
		}
		node, err := p.parseToken(t, tag, open)
		if err != nil {
			return nil, Tag{}, locate(t.at, err)
		}
		body.add(t.text, node, t.at)
	}
}

func (t Tag) closes(open Tag) bool {
	name, isEnd := strings.CutPrefix(t.Name, "end")
	return isEnd && name != "" && name == open.Name
}

func (p *parser) parseToken(t token, tag, open Tag) (Node, error) {
	switch {
	case t.kind == brokenToken:
		return nil, brokenSyntax(t)
	case t.kind == outputToken:
		return parseEcho(p, tag)
	case tag.Name == "liquid":
		tag.Markup = t.markup // its leading line ends count for positions
	}
	if parse, ok := p.engine.tags[tag.Name]; ok {
		return parse(p, tag)
	}
	return p.parseUnknown(tag, open)
}

// parseUnknown tells a plugin's tag from a misplaced part of a known one.
func (p *parser) parseUnknown(tag, open Tag) (Node, error) {
	name := strings.TrimPrefix(tag.Name, "end")
	if _, known := p.engine.tags[name]; known || name == "" {
		if open.Name == "" {
			return nil, diag.Errorf(tag.Position, "{%% %s %%} closes nothing; remove it or add the opening tag", tag.Name)
		}
		return nil, diag.Errorf(tag.Position, "{%% %s %%} does not close the {%% %s %%} of line %d; use {%% end%[2]s %%}",
			tag.Name, open.Name, open.Position.Line)
	}
	if name != tag.Name && p.unknown[name] {
		return NodeFunc(func(*Context) error { return nil }), nil // its opening tag has the warning
	}
	if p.unknown == nil {
		p.unknown = map[string]bool{}
	}
	p.unknown[tag.Name] = true
	return NodeFunc(func(c *Context) error {
		c.warnOnce(diag.UnknownTag, "unknown Liquid tag %q: it is left out, and any text inside it is kept", tag.Name)
		return nil
	}), nil
}

func neverClosed(open Tag) error {
	return diag.Errorf(open.Position, "{%% %s %%} is never closed; add {%% end%[1]s %%}", open.Name)
}

func brokenSyntax(t token) error {
	fault := "has no tag name"
	if strings.HasPrefix(t.markup, "{{") {
		fault = "is not closed with }}"
	} else if strings.HasPrefix(t.markup, "{%") && !strings.HasSuffix(t.markup[2:], "%}") {
		fault = "is not closed with %}"
	}
	return diag.Errorf(t.at, "Liquid %q %s; if it is meant as text, put it between {%% raw %%} and {%% endraw %%}", excerpt(t.markup), fault)
}

// malformed reports a tag whose markup makes no sense, and shows one that does.
func (t Tag) malformed(example string) error {
	return diag.Errorf(t.Position, "cannot read {%% %s %%}; write it as {%% %s %s %%}", excerpt(trim(t.Name+" "+t.Markup)), t.Name, example)
}
