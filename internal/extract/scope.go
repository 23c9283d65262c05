package extract

import (
	"iter"
	"slices"
	"strings"

	"bindery/internal/mdtree"
	"bindery/internal/selector"
	"bindery/internal/selector/render"
)

// scope is a kind of content, with "_plain" after it if its markup is stripped.
type scope string

const (
	scopeSelf    scope = "self"
	scopeBullets scope = "bullets"
	scopeText    scope = "text"
	scopeCode    scope = "code"
	scopeAll     scope = "all"

	plainSuffix = "_plain"
)

func scopes() (names []string) {
	for _, s := range []scope{scopeSelf, scopeBullets, scopeText, scopeCode, scopeAll} {
		names = append(names, string(s), string(s)+plainSuffix)
	}
	return names
}

func (s scope) kind() scope   { return scope(strings.TrimSuffix(string(s), plainSuffix)) }
func (s scope) isPlain() bool { return s != s.kind() }

func (s scope) takes(r role) bool {
	kind := s.kind()
	return kind == scopeAll || kind == scopeSelf || kind == scopeBullets && r == bulletLine || kind == scopeText && r == textLine || kind == scopeCode && r == codeLine
}

func (c *collector) isExcluded(text string) bool {
	return slices.ContainsFunc(c.exclude, func(part string) bool { return strings.Contains(text, part) })
}

func (c *collector) add(it item) {
	if strings.TrimSpace(it.text) != "" {
		c.items = append(c.items, it)
	}
}

// addLine adds the line that matched.
func (c *collector) addLine(l line) {
	switch {
	case c.isExcluded(l.text):
	case c.scope.isPlain():
		c.add(item{text: c.letters.plain(l.plain)})
	default:
		c.add(item{text: c.letters.markdown(strings.TrimSpace(l.visible)), isBullet: l.unit != nil && l.unit.Kind == mdtree.Item})
	}
}

// addElement adds all the lines of what a selector has found, as one item.
func (c *collector) addElement(lines []line) {
	first := len(c.items)
	if c.addScope(lines); len(c.items) > first+1 {
		c.items = append(c.items[:first], item{text: plainList.join(c.items[first:])})
	}
	if len(c.items) > first {
		c.items[first].isApart = c.items[first].isApart && strings.Contains(c.items[first].text, "\n") && !c.items[first].isBullet
	}
}

// addScope adds what the scope takes of some lines.
func (c *collector) addScope(lines []line) {
	if c.scope == scopeAll || c.scope == scopeSelf {
		c.addVerbatim(lines)
		return
	}
	for block := range runs(lines, func(l line) *mdtree.Node { return l.block }) {
		switch first := block[0]; {
		case first.block == nil || !c.scope.takes(first.role):
		case first.role == codeLine:
			c.addCode(first.block)
		case first.role != bulletLine:
			c.add(item{text: c.prose(block, "\n")})
		case !slices.ContainsFunc(block, func(l line) bool { return c.isExcluded(l.text) }):
			c.add(item{text: c.prose(block, " ")})
		}
	}
}

func (c *collector) prose(lines []line, separator string) string {
	var parts []string
	for _, l := range lines {
		text := l.content
		if c.scope.isPlain() {
			text = l.plain
		} else if separator == " " {
			text = strings.TrimSpace(text)
		}
		if text != "" && !c.isExcluded(l.text) {
			parts = append(parts, text)
		}
	}
	if c.scope.isPlain() {
		return c.letters.plain(strings.Join(parts, separator))
	}
	return c.letters.markdown(strings.Join(parts, separator))
}

func (c *collector) addCode(block *mdtree.Node) {
	code := *block
	code.Value = strings.Join(slices.DeleteFunc(slices.Collect(strings.Lines(code.Value)), c.isExcluded), "")
	if c.scope.isPlain() {
		c.add(item{text: selector.CodeBody(&code)})
	} else {
		c.add(item{text: render.Fence(&code)})
	}
}

// addVerbatim adds each outermost block or bullet as it was written.
func (c *collector) addVerbatim(lines []line) {
	isApart := true
	for unit := range runs(lines, func(l line) *mdtree.Node { return l.unit }) {
		isBullet := unit[0].unit != nil && unit[0].unit.Kind == mdtree.Item
		if isBullet && c.isExcluded(unit[0].text) {
			continue
		}
		var kept []string
		for _, l := range unit {
			if !c.isExcluded(l.text) {
				kept = append(kept, l.text)
			}
		}
		text := strings.Trim(strings.Join(kept, "\n"), "\n")
		c.add(item{text: c.letters.markdown(text), isBullet: isBullet, isApart: isApart || unit[0].text == ""})
		isApart = strings.TrimSpace(unit[len(unit)-1].text) == ""
	}
}

// runs yields the neighbouring lines that belong to one node.
func runs(lines []line, nodeOf func(line) *mdtree.Node) iter.Seq[[]line] {
	return func(yield func([]line) bool) {
		for start, end := 0, 1; start < len(lines); end++ {
			if end < len(lines) && nodeOf(lines[end]) == nodeOf(lines[start]) {
				continue
			}
			if !yield(lines[start:end]) {
				return
			}
			start = end
		}
	}
}
