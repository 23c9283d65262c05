package outline

import (
	"cmp"
	"path"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/yuin/goldmark"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"bindery/internal/site"
)

// Title returns what a page calls itself, as plain text: the title in its front
// matter, else its first heading, else words made from its file's name.
func Title(p *site.Page) string {
	if title := PlainText(p.Title); title != "" {
		return title
	}
	// What a template in a heading yields is not known yet.
	if title := firstHeading(p); title != "" && !strings.Contains(title, "{{") && !strings.Contains(title, "{%") {
		return title
	}
	if IndexRank(p.Path) < 0 {
		return Humanize(Stem(p.Path))
	}
	if dir := path.Dir(p.Path); dir != "." && p.URL != "/" {
		return Humanize(path.Base(dir))
	}
	return "Home"
}

// PlainText returns a title on one line, with its entities decoded and its
// markup gone. A tag that nothing closes is text, as in "The <details> element".
func PlainText(title string) string {
	if strings.Contains(title, "<") {
		title = stripTags(title)
	} else {
		title = html.UnescapeString(title)
	}
	return strings.Join(strings.Fields(title), " ")
}

func stripTags(markup string) string {
	var text strings.Builder
	lower := strings.ToLower(markup)
	tokens := html.NewTokenizer(strings.NewReader(markup))
	for {
		kind := tokens.Next()
		raw := string(tokens.Raw())
		switch name, hasAttributes := tokens.TagName(); {
		case kind == html.ErrorToken:
			return text.String() + raw
		case atom.Lookup(name) == atom.Br:
			text.WriteByte(' ')
		case kind == html.TextToken:
			text.WriteString(html.UnescapeString(raw))
		case kind == html.StartTagToken && !(hasAttributes && strings.Contains(raw, "=")) && !strings.Contains(lower, "</"+string(name)):
			tokens.NextIsNotRawText()
			text.WriteString(raw)
		}
	}
}

// Unnumbered returns a file's name without the date or number that orders it.
func Unnumbered(name string) string {
	rest := name
	if startsWithDate(name) {
		rest = name[len(time.DateOnly):]
	} else {
		_, rest = cutNumber(name)
	}
	words := strings.TrimLeft(rest, "-_. ")
	if rest == name || words == rest || words == "" || isDigit(words[0]) {
		return name
	}
	return words
}

// Humanize makes "Getting started" of "01-getting_started".
func Humanize(name string) string {
	if startsWithDate(name) && len(name) == len(time.DateOnly) {
		return name
	}
	words := strings.FieldsFunc(Unnumbered(name), func(r rune) bool { return r == '-' || r == '_' || unicode.IsSpace(r) })
	if len(words) == 0 {
		return cmp.Or(strings.TrimSpace(name), "Untitled")
	}
	text := strings.Join(words, " ")
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToTitle(first)) + text[size:]
}

// firstHeading scans lines rather than parse the page, since a tree needs the
// titles of all pages and the heading is nearly always on the first line.
func firstHeading(p *site.Page) string {
	var above, closer string // closer ends the code or comment that is open
	offset := 0
	for raw := range strings.Lines(p.Body) {
		line, rest := strings.TrimSpace(raw), p.Body[offset:]
		offset += len(raw)
		text := ""
		switch {
		case closer != "":
			if strings.Contains(line, closer) {
				closer = ""
			}
		case opens(line) != "":
			closer = opens(line)
		case !p.IsHTML && (strings.HasPrefix(raw, "    ") || raw[0] == '\t'):
		case headingTag(line) >= 0 && (p.IsHTML || line[0] == '<'):
			return htmlHeading(rest[headingTag(rest):])
		case p.IsHTML || line == "":
		case isATX(line):
			return markdownHeading(line)
		case above != "" && (strings.Trim(line, "=") == "" || strings.Trim(line, "-") == ""):
			return markdownHeading("# " + above)
		case !strings.Contains("<{>|-*", line[:1]):
			text = line
		}
		above = text
	}
	return ""
}

// opens returns what closes the fence or comment that line leaves open, or "".
func opens(line string) string {
	for _, mark := range []string{"```", "~~~"} {
		if info := strings.TrimLeft(line, mark[:1]); strings.HasPrefix(line, mark) && !strings.Contains(info, "`") {
			return line[:len(line)-len(info)]
		}
	}
	for _, block := range [][2]string{{"<!--", "-->"}, {"<pre", "</pre>"}, {"{% comment", "endcomment"}, {"{% highlight", "endhighlight"}} {
		if strings.HasPrefix(line, block[0]) && !strings.Contains(line, block[1]) {
			return block[1]
		}
	}
	return ""
}

func isATX(line string) bool {
	text := strings.TrimLeft(line, "#")
	level := len(line) - len(text)
	return 1 <= level && level <= 6 && text != "" && (text[0] == ' ' || text[0] == '\t')
}

// headingTag returns the offset of the first <h1> to <h6> in text, or -1.
func headingTag(text string) int {
	for i := 0; i+2 < len(text); i++ {
		if text[i] == '<' && text[i+1] == 'h' && '1' <= text[i+2] && text[i+2] <= '6' {
			return i
		}
	}
	return -1
}

func htmlHeading(markup string) string {
	endTag := "</" + markup[1:3] + ">"
	heading, _, closed := strings.Cut(markup, endTag)
	if !closed {
		return ""
	}
	return PlainText(heading + endTag)
}

func markdownHeading(line string) string {
	if i := strings.LastIndex(line, " {"); i > 0 && strings.HasSuffix(line, "}") && strings.IndexAny(strings.TrimSpace(line[i+2:]), "#:.") == 0 {
		line = line[:i]
	}
	text := strings.TrimLeft(line, "#")
	var markup strings.Builder
	if !strings.ContainsAny(text, "*_`[<\\#") || goldmark.Convert([]byte(line), &markup) != nil {
		return PlainText(text)
	}
	return PlainText(markup.String())
}
