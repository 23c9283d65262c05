package markdown

import "bytes"

// scanExtension reads the "{::name ...}" that s starts with. The length is 0 if
// there is none; hasBody is false for "{::name /}".
func scanExtension(s []byte) (n *Extension, length int, hasBody bool) {
	if !hasPrefix(s, "{::") {
		return nil, 0, false
	}
	nameEnd := skip(s, 3, isWord)
	name := string(s[3:nameEnd])
	if name != "comment" && name != "nomarkdown" && name != "options" {
		return nil, 0, false
	}
	end := closingBrace(s)
	if end < 0 {
		return nil, 0, false
	}
	words, isEmpty := bytes.CutSuffix(s[nameEnd:end], []byte("/"))
	var list AttributeList
	list.read(words)
	return &Extension{Name: name, Keys: list.Keys}, end + 1, !isEmpty
}

// endLength returns the length of the "{:/}" or "{:/name}" that s starts with, or 0.
func (n *Extension) endLength(s []byte) int {
	switch {
	case hasPrefix(s, "{:/}"):
		return len("{:/}")
	case hasPrefix(s, "{:/") && hasPrefix(s[3:], n.Name) && byteAt(s, 3+len(n.Name)) == '}':
		return len("{:/}") + len(n.Name)
	}
	return 0
}

func (c *container) extensionBlock(t content) bool {
	n, length, hasBody := scanExtension(t.text)
	if length != len(t.text) {
		return false
	}
	last := c.next
	n.Body = Range{t.end(), t.end()}
	if hasBody {
		if last = c.extensionEnd(n); last < 0 {
			return false
		}
		n.Body = Range{c.lines[c.next].Stop, c.lines[last-1].Stop}
		n.Lines().AppendAll(c.lines[c.next+1 : last])
	}
	n.Range = Range{t.start, c.content(last).end()}
	if n.Name == "options" {
		c.setOptions(n.Keys)
	}
	c.add(n, t.start)
	c.next, c.previous = last+1, nil
	return true
}

// extensionEnd returns the index of the line that closes n, or -1.
func (c *container) extensionEnd(n *Extension) int {
	for i := c.next + 1; i < len(c.lines) && !c.lookahead.isSpent(); i++ {
		t := c.content(i)
		if t.mark() == '{' && n.endLength(t.text) == len(t.text) {
			return i
		}
		c.lookahead.spend(t.indent + 1)
	}
	return -1
}

func (p *kramdownParser) setOptions(options []Attribute) {
	for _, option := range options {
		p.doc.options = p.doc.options.with(option.Key, option.Value)
		if option.Key == "parse_block_html" {
			p.parseBlockHTML = isOn(option.Value)
		}
	}
}

func isOn(value string) bool { return value != "false" && value != "" }

// withPageOptions returns opts as the page's own {::options} change them.
func (d *Document) withPageOptions(opts Options) Options {
	if levels, found := d.options.get("toc_levels"); found {
		opts.TOCLevels = levels
	}
	if value, found := d.options.get("auto_ids"); found {
		opts.NoAutoIDs = !isOn(value)
	}
	return opts
}
