package htmlmd

import (
	"strings"

	"golang.org/x/net/html"
)

// A tag is a start or end tag in the source.
type tag struct {
	name       string // in lower case
	end        int    // the offset after ">"
	closing    bool
	selfClosed bool
}

// scanTag reads the tag that starts with the "<" at s[i].
func scanTag(s string, i int) (t tag, ok bool) {
	i++
	if t.closing = strings.HasPrefix(s[i:], "/"); t.closing {
		i++
	}
	start := i
	for i < len(s) && (isLetter(s[i]) || i > start && (isDigit(s[i]) || s[i] == '-')) {
		i++
	}
	if i == start || i == len(s) || !strings.ContainsRune(" \t\r\n/>", rune(s[i])) {
		return t, false
	}
	t.name = strings.ToLower(s[start:i])
	for ; i < len(s) && s[i] != '<'; i++ {
		switch c := s[i]; {
		case c == '>':
			t.end, t.selfClosed = i+1, s[i-1] == '/' && !endsInBareValue(s[start:i])
			return t, true
		case (c == '"' || c == '\'') && s[i-1] == '=':
			i += strings.IndexByte(s[i+1:], c) + 1
		}
	}
	return t, false
}

// endsInBareValue reports whether a tag's last slash belongs to an attribute,
// as in <a href=/docs/>.
func endsInBareValue(inside string) bool {
	return strings.Contains(inside[strings.LastIndexAny(inside, " \t\n\"'")+1:], "=")
}

// parseTag returns the element that a start tag opens, or nil.
func parseTag(source string) *html.Node {
	z := html.NewTokenizer(strings.NewReader(source))
	if kind := z.Next(); kind != html.StartTagToken && kind != html.SelfClosingTagToken {
		return nil
	}
	t := z.Token()
	return &html.Node{Type: html.ElementNode, Data: t.Data, DataAtom: t.DataAtom, Attr: t.Attr}
}

// prepare rewrites what kramdown reads otherwise than a browser would: Markdown
// regions are escaped, self-closed elements get an end tag, and rows or cells
// that were cut from their table get a new one.
func prepare(source string) string {
	var out strings.Builder
	copied, hasTable := 0, false
	replace := func(from, to int, with string) {
		out.WriteString(source[copied:from])
		out.WriteString(with)
		copied = to
	}
	markLoose := func(t tag) int {
		end := looseMarkdownEnd(source, t)
		if end > t.end {
			replace(t.end, end, `<div markdown="1">`+html.EscapeString(source[t.end:end])+"</div>")
		}
		return end
	}
	for i := nextTag(source, 0); i < len(source); i = nextTag(source, i) {
		t, ok := scanTag(source, i)
		if !ok {
			i++
			continue
		}
		if t.closing {
			i = markLoose(t)
			continue
		}
		if !hasTable && oneOf(t.name, "table", "thead", "tbody", "tr", "td", "th") {
			if hasTable = true; t.name != "table" {
				replace(i, i, "<table>")
			}
		}
		open := source[i:t.end]
		i = t.end
		switch {
		case isVoid(t.name):
		case t.selfClosed:
			replace(i-len("/>"), i, "></"+t.name+">")
		case t.name == "iframe":
			// A browser takes all up to the end tag as raw text, even if that is missing.
			if next := nextTag(source, i); !hasPrefixFold(source[next:], "</iframe") && !closedSoon(source[i:], "</iframe") {
				replace(i, i, "</iframe>")
			}
		case oneOf(t.name, "script", "style", "textarea"):
			i = rawTextEnd(source, i, t.name)
		case strings.Contains(open, "markdown") && holdsMarkdown(parseTag(open)):
			end := markdownEnd(source, i, t.name)
			if header := cardHeaderEnd(source[:end], i, open); header > i {
				// A card is known by its header, so that stays HTML.
				replace(i-len(open), i, strings.Replace(open, "markdown", "data-markdown", 1))
				replace(header, end, `<div markdown="1">`+html.EscapeString(source[header:end])+"</div>")
			} else {
				replace(i, end, html.EscapeString(source[i:end]))
			}
			i = end
		default:
			i = markLoose(t)
		}
	}
	if out.Len() == 0 {
		return source
	}
	return out.String() + source[copied:]
}

// cardHeaderEnd returns the end of the header with which the card that starts
// with the tag open begins at s[i], or else i.
func cardHeaderEnd(s string, i int, open string) int {
	start := len(s) - len(strings.TrimLeft(s[i:], " \t\n"))
	if !isCard(parseTag(open)) || !strings.HasPrefix(s[start:], "<") {
		return i
	}
	t, ok := scanTag(s, start)
	if !ok || t.closing || !isCardHeader(parseTag(s[start:t.end])) {
		return i
	}
	return min(indexFrom(s, markdownEnd(s, t.end, t.name), ">")+1, len(s))
}

// lookahead bounds the search for an end that may be missing, to keep scans linear.
const lookahead = 2048

func closedSoon(s, end string) bool { return strings.Contains(s[:min(len(s), lookahead)], end) }

// nextTag returns the offset of the first "<" from i on that is outside
// comments, or len(s).
func nextTag(s string, i int) int {
	for {
		i = indexFrom(s, i, "<")
		if !strings.HasPrefix(s[i:], "<!--") {
			return i
		}
		i = indexFrom(s, i+len("<!"), "-->")
	}
}

// indexFrom returns the offset of the first sub from i on, or len(s).
func indexFrom(s string, i int, sub string) int {
	if at := strings.Index(s[i:], sub); at >= 0 {
		return i + at
	}
	return len(s)
}

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

func rawTextEnd(s string, i int, name string) int {
	for i = indexFrom(s, i, "</"); i < len(s) && !hasPrefixFold(s[i+2:], name); {
		i = indexFrom(s, i+2, "</")
	}
	return i
}

// holdsMarkdown reports whether the source inside n is Markdown. The attribute
// has no effect on elements that hold only code or other elements.
func holdsMarkdown(n *html.Node) bool {
	return n != nil && oneOf(attr(n, "markdown"), "1", "block", "span") && !isRaw(n.Data) &&
		!oneOf(n.Data, "table", "thead", "tbody", "tfoot", "tr", "ul", "ol", "dl")
}

// isRaw reports whether the content of an element is never Markdown.
func isRaw(name string) bool {
	return oneOf(name, "audio", "code", "iframe", "kbd", "math", "object", "picture", "pre", "samp",
		"script", "select", "style", "svg", "textarea", "tt", "video")
}

// markdownEnd returns the offset of the end tag of the element called name
// whose Markdown starts at s[i], or len(s). Tags in code do not count.
func markdownEnd(s string, i int, name string) int {
	depth, fence := 0, ""
	for lineStart := true; i < len(s); lineStart = s[i-1] == '\n' {
		if lineStart {
			line, _, _ := strings.Cut(s[i:min(i+lookahead, len(s))], "\n")
			wasOpen := fence != ""
			if fence = fenceAfter(fence, line); wasOpen || fence != "" {
				i = min(indexFrom(s, i, "\n")+1, len(s))
				continue
			}
		}
		switch s[i] {
		case '\\':
			i = min(i+2, len(s))
		case '`':
			i += codeSpanLength(s[i:])
		case '<':
			if strings.HasPrefix(s[i:], "<!--") {
				i = indexFrom(s, i+1, "-->")
				continue
			}
			if t, ok := scanTag(s, i); ok && t.name == name && !t.selfClosed {
				if !t.closing {
					depth++
				} else if depth--; depth < 0 {
					return i
				}
			}
			i++
		default:
			i++
		}
	}
	return len(s)
}

// fenceAfter returns the code fence that is open after line, given the one
// that was open before it.
func fenceAfter(open, line string) string {
	line = strings.TrimSpace(strings.TrimLeft(line, " \t>"))
	if open == "" {
		line = strings.TrimLeft(line, "0123456789.*+- ") // a fence may start a list item
	}
	if !strings.HasPrefix(line, "```") && !strings.HasPrefix(line, "~~~") {
		return open
	}
	info := strings.TrimLeft(line, line[:1])
	run := line[:len(line)-len(info)]
	switch {
	case open == "" && !strings.Contains(info, "`"):
		return run
	case open != "" && info == "" && strings.HasPrefix(run, open):
		return ""
	}
	return open
}

// codeSpanLength returns the length of the code span that starts s, or of its
// opening backticks if the paragraph does not close them.
func codeSpanLength(s string) int {
	opening := runLength(s, '`')
	s = s[:min(len(s), opening+lookahead)]
	for i := opening; i < len(s) && !strings.HasPrefix(s[i:], "\n\n"); {
		run := runLength(s[i:], '`')
		if run == opening {
			return i + run
		}
		i += max(run, 1)
	}
	return opening
}

func runLength(s string, c byte) int {
	n := 0
	for n < len(s) && s[n] == c {
		n++
	}
	return n
}

// dedent removes blank lines around a Markdown region, and the indentation that
// its lines share. Text on the start tag's own line has none to share.
func dedent(s string) string {
	first, rest, _ := strings.Cut(strings.TrimRight(s, " \t\n"), "\n")
	shared := len(rest)
	for line := range strings.Lines(rest) {
		if !isBlank(line) {
			shared = min(shared, indentOf(line))
		}
	}
	var b strings.Builder
	b.WriteString(strings.TrimLeft(first, " \t") + "\n")
	for line := range strings.Lines(rest) {
		b.WriteString(line[min(shared, indentOf(line)):])
	}
	return strings.Trim(b.String(), "\n")
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
