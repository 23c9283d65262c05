package prose

import (
	"cmp"
	"strings"
)

// alertKind returns which of GitHub's five kinds a generator's word means, or "".
func alertKind(word string) string {
	switch word = strings.ToLower(word); word {
	case "note", "tip", "important", "warning", "caution":
		return word
	case "info", "abstract", "summary", "todo", "question", "example", "quote", "see also":
		return "note"
	case "hint", "success":
		return "tip"
	case "attention", "deprecated":
		return "warning"
	case "danger", "error", "failure", "bug":
		return "caution"
	}
	return ""
}

// alert turns a quote into an alert if it opens with "[!NOTE]" or a bold title.
func (p *page) alert(start int) {
	quote, paragraph := &p.tokens[start], p.tokens.skipBlank(start+1)
	if quote.partner == 0 || !p.tokens.at(paragraph).opens("p") {
		return
	}
	kind, rest := p.markedTitle(paragraph + 1)
	if kind == "" {
		kind, rest = p.boldTitle(paragraph + 1)
	}
	if kind == "" {
		return
	}
	quote.name = "div"
	quote.addClass("alert")
	quote.addClass("alert-" + kind)
	quote.setAttribute("role", "note")
	p.tokens[quote.partner].raw = "</div>"
	p.tokens[paragraph].addClass("alert-title")

	if rest = p.tokens.skipBlank(rest); p.tokens.at(rest).name == "br" {
		p.tokens[rest].erase()
		rest = p.tokens.skipBlank(rest + 1)
	}
	if body := p.tokens.at(rest); !body.closes("p") {
		body.before += "</p>\n<p>"
		body.raw = strings.TrimLeft(body.raw, " \n")
	}
}

// markedTitle reads "[!NOTE]" and any title on its line. It returns the kind
// and the token at which the body starts.
func (p *page) markedTitle(first int) (kind string, rest int) {
	t := p.tokens.at(first)
	marked, ok := strings.CutPrefix(t.raw, "[!")
	word, after, closed := strings.Cut(marked, "]")
	if kind = alertKind(word); !ok || !closed || kind == "" {
		return "", 0
	}
	title, body, endsLine := strings.Cut(after, "\n")
	next := p.tokens.at(first + 1)
	if !endsLine && next.name != "br" && !next.closes("p") {
		title, body = "", after // a sentence with markup in it, and no title
	}
	title = cmp.Or(strings.TrimSpace(title), strings.ToUpper(word[:1])+strings.ToLower(word[1:]))
	p.tokens[first-1].after, t.raw = title, body
	return kind, first
}

// boldTitle reads a bold "Note" or "Warning: Title" that ends its line, or a
// bold "Note:" before a sentence.
func (p *page) boldTitle(first int) (kind string, rest int) {
	bold, text := p.tokens.at(first), p.tokens.at(first+1)
	if !bold.opens("strong") || bold.partner == 0 || !text.isText() {
		return "", 0
	}
	word, title, hasColon := strings.Cut(text.raw, ":")
	isWord := strings.TrimSpace(title) == "" && bold.partner == first+2
	if kind = alertKind(word); kind == "" || !isWord && !hasColon {
		return "", 0
	}
	rest = bold.partner + 1
	next := p.tokens.at(rest)
	endsLine := next.closes("p") || next.name == "br" || strings.HasPrefix(next.raw, "\n")
	if !endsLine && !(isWord && (hasColon || strings.HasPrefix(next.raw, ":"))) {
		return "", 0
	}
	if isWord {
		text.raw, next.raw = word, strings.TrimPrefix(next.raw, ":")
	}
	p.tokens[bold.partner].erase()
	bold.erase()
	return kind, rest
}
