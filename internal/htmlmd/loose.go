package htmlmd

import "strings"

// looseMarkdownEnd returns the end of the Markdown that follows a tag as people
// write it for GitHub: after a wrapper's tag and a blank line, not indented, and
// up to the next line with a block's tag. Without any, it returns t.end.
func looseMarkdownEnd(s string, t tag) int {
	if !oneOf(t.name, "div", "section", "article", "aside", "details", "summary", "blockquote", "center", "figure", "td") {
		return t.end
	}
	rest, blankLine := strings.CutPrefix(strings.TrimLeft(s[t.end:], " \t"), "\n\n")
	rest = strings.TrimLeft(rest, "\n")
	if !blankLine || rest == "" || strings.IndexByte("< \t", rest[0]) >= 0 {
		return t.end
	}
	start := len(s) - len(rest)
	end, fence := start, ""
	for line := range strings.Lines(rest) {
		if fence = fenceAfter(fence, line); fence == "" && hasBlockTag(line) {
			break
		}
		end += len(line)
	}
	text := "\n" + strings.TrimSpace(s[start:end])
	for _, sign := range []string{"\n\n", "**", "](", "`", "~~~", "\n#", "\n* ", "\n- ", "\n1. ", "\n> ", "\n|"} {
		if strings.Contains(text, sign) {
			return end
		}
	}
	return t.end
}

// hasBlockTag reports whether a line starts or ends with the tag of a block.
func hasBlockTag(line string) bool {
	line = strings.TrimSpace(line)
	for _, i := range []int{0, strings.LastIndex(line, "</")} {
		if i < 0 || !strings.HasPrefix(line[i:], "<") {
			continue
		}
		if t, ok := scanTag(line, i); ok && (i == 0 || t.end == len(line)) && IsElement(t.name) && displayOf(t.name) != inline && !isVoid(t.name) {
			return true
		}
	}
	return false
}
