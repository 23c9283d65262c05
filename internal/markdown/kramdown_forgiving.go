package markdown

import (
	"bytes"
	"slices"
)

// forgivingEnd returns the end of the element at start that kramdown finds no
// end for. It closes elements as a browser does, and if that fails too, it ends
// the element where Markdown seems to go on. ok is false for a tag that is
// likelier a placeholder, such as <your-name>.
func (c *container) forgivingEnd(start int) (end int, ok bool) {
	html := c.rest()
	first, _ := scanStartTag(html, start, &c.lookahead)
	var open []string
	for i := start; !c.lookahead.isSpent(); {
		if tag, ok := scanStartTag(html, i, &c.lookahead); ok {
			if i = tag.end; !tag.isEmpty() {
				open = append(open, tag.name)
			}
		} else if at, end := closes(html, i, open, &c.lookahead); end > 0 {
			i, open = end, open[:at]
		} else {
			i = max(i+1, commentEnd(html, i, &c.lookahead))
		}
		if len(open) == 0 {
			return i, true
		}
		gap := c.lookahead.index(html[i:], "<")
		if gap < 0 {
			break
		}
		i += gap
	}
	return c.markdownResumes(start), first.isBlockLevel() || bytes.ContainsRune(html[start:max(start, first.end)], '=')
}

// closes returns the index of the open element whose end tag is at html[i:],
// and where that tag ends.
func closes(html []byte, i int, open []string, lookahead *budget) (at, end int) {
	if byteAt(html, i+1) != '/' {
		return 0, 0
	}
	for at, name := range slices.Backward(open) {
		lookahead.spend(1)
		if end := endTagEnd(html, i, name); end > 0 {
			return at, end
		}
	}
	return 0, 0
}

// markdownResumes returns the end of the last line before a blank one that is
// followed by neither a tag nor an indented line.
func (c *container) markdownResumes(start int) int {
	last := c.lineAt(start)
	for i := last + 1; i < len(c.lines); i++ {
		t := c.content(i)
		if t.isBlank() {
			continue
		}
		if i > last+1 && t.indent < tabWidth && t.mark() != '<' || c.isOwnEndTag(t) {
			break
		}
		last = i
	}
	return c.content(last).end()
}

// opensOwnFence reports whether a line that is not indented as far as the item
// above it starts fenced code after the list, as it does on GitHub.
func (c *container) opensOwnFence(t content, it *item) bool {
	if !c.forgiving || t.mark() != '`' && t.mark() != '~' || c.closingFence(t) < 0 {
		return false
	}
	c.lookahead.spend(len(it.lines))
	return !c.endsInsideFence(it.lines)
}

// isBlockLink reports whether the tag that starts a line opens a link around blocks.
func (c *container) isBlockLink(link startTag) bool {
	if !c.forgiving || link.name != "a" {
		return false
	}
	inside := c.rest()[link.end:]
	inside = inside[:max(c.lookahead.index(inside, "</a>"), 0)]
	for i, b := range inside {
		if b != '<' {
			continue
		}
		if tag, ok := scanStartTag(inside, i, &c.lookahead); ok && tag.isBlockLevel() {
			return true
		}
	}
	return false
}
