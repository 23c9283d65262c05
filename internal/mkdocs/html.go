package mkdocs

import (
	"slices"
	"strings"

	"bindery/internal/source"
)

// tagName returns the name of the start or end tag with which text opens.
func tagName(text string) string {
	rest, isTag := strings.CutPrefix(text, "<")
	rest = strings.TrimPrefix(rest, "/")
	if end := strings.IndexAny(rest+" ", " \t/>"); isTag {
		return strings.ToLower(rest[:end])
	}
	return ""
}

func opensHTML(text string) bool {
	switch tagName(text) {
	case "address", "article", "aside", "blockquote", "center", "dd", "details", "div", "dl", "dt", "fieldset",
		"figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "iframe",
		"li", "main", "nav", "ol", "p", "pre", "script", "section", "style", "summary", "table", "tbody", "td",
		"textarea", "tfoot", "th", "thead", "tr", "ul":
		return true
	}
	return strings.HasPrefix(text, "<!--")
}

// html passes a block of HTML through. GitHub reads Markdown in an element
// where blank lines set it off, so those take the place of the markdown attribute.
func (t *translator) html(text string, lines []source.Line) ([]string, int) {
	if !opensHTML(text) {
		return nil, 0
	}
	if closer := rawTextCloser(text); closer != "" {
		n := slices.IndexFunc(lines, func(l source.Line) bool { return strings.Contains(l.Text, closer) }) + 1
		if n == 0 {
			return []string{`\` + text}, 1 // it would swallow the rest of the page
		}
		return texts(lines[:n]), n
	}
	var out []string
	n := 0
	for n < len(lines) {
		if isBlank(lines[n]) {
			// Indented tags after a blank line would be code to GitHub.
			next := nextText(lines, n)
			if next == len(lines) || indentOf(lines[next]) < step || !strings.HasPrefix(strings.TrimSpace(lines[next].Text), "<") {
				break
			}
			n = next
		}
		if element, used := t.markdownElement(lines[n:]); used > 0 {
			out, n = append(out, element...), n+used
		} else {
			out, n = append(out, lines[n].Text), n+1
		}
		if n < len(lines) && resumesMarkdown(tagName(text), out[len(out)-1], lines[n]) {
			return append(out, ""), n
		}
	}
	return out, n
}

// resumesMarkdown reports whether the HTML that opened with an element of this
// name ends between two lines. Python-Markdown goes on right after an element.
func resumesMarkdown(name, last string, next source.Line) bool {
	text, endTag := strings.TrimSpace(next.Text), "</"+name
	if indentOf(next) < step && opensPanel(text) {
		return true
	}
	isClosed := strings.HasPrefix(last, endTag) || indentOf(next) < step && strings.HasSuffix(strings.TrimSpace(last), endTag+">")
	return isClosed && !strings.HasPrefix(text, "<")
}

func rawTextCloser(text string) string {
	switch name := tagName(text); {
	case strings.HasPrefix(text, "<!--"):
		return "-->"
	case text[1] != '/' && (name == "pre" || name == "script" || name == "style" || name == "textarea"):
		return "</" + name
	}
	return ""
}

// markdownElement translates the element with a markdown attribute that starts lines.
func (t *translator) markdownElement(lines []source.Line) (out []string, used int) {
	text := strings.TrimSpace(lines[0].Text)
	start, rest, isTag := strings.Cut(text, ">")
	words := splitWords(start)
	i := slices.IndexFunc(words, func(word string) bool {
		key, value, _ := strings.Cut(word, "=")
		return key == "markdown" && unquote(value) != "0"
	})
	if !isTag || i < 0 || !opensHTML(text) {
		return nil, 0
	}
	name := tagName(text)
	body, after, used := elementBody(name, rest, lines)
	head := 1 // the lines that are indented apart from the content
	if i := nextText(body, 1); i < len(body) && tagName(strings.TrimSpace(body[i].Text)) == "summary" && strings.Contains(body[i].Text, "</summary>") {
		body[i].Text, head = strings.TrimSpace(body[i].Text), i+1
	}
	body = append(body[:head], dedent(body[head:], sharedIndent(body[head:]))...)
	out = append([]string{strings.Join(slices.Delete(words, i, i+1), " ") + ">"}, apart(t.blocks(body)...)...)
	return append(out, after), used
}

// elementBody returns the lines in an element, of which first is the rest of the
// start tag's line, and its last line from the end tag on.
func elementBody(name, first string, lines []source.Line) (body []source.Line, after string, used int) {
	endTag, depth := "</"+name+">", 1
	for i := 0; i < len(lines); i++ {
		l := lines[i]
		if i == 0 {
			l.Text = strings.TrimSpace(first)
		} else if fence := opensFence(strings.TrimSpace(l.Text)); fence != "" {
			n, _ := fenceLength(fence, lines[i:])
			body, i = append(body, lines[i:i+n]...), i+n-1
			continue
		}
		for j, outsideCode := range strings.Split(l.Text, "`") {
			if j%2 == 0 {
				depth += strings.Count(outsideCode, "<"+name+" ") + strings.Count(outsideCode, "<"+name+">") - strings.Count(outsideCode, endTag)
			}
		}
		if depth <= 0 {
			end := strings.LastIndex(l.Text, endTag)
			return append(body, source.Line{Text: l.Text[:end], At: l.At}), l.Text[end:], i + 1
		}
		body = append(body, l)
	}
	return body, endTag, len(lines)
}
