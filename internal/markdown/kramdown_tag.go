package markdown

import (
	"bytes"
	"strings"
)

// ElementContent returns how kramdown reads the inside of the element with this
// lower-case name when it has markdown="1".
func ElementContent(name string) ContentModel {
	switch name {
	case "address", "applet", "article", "aside", "blockquote", "body", "dd", "details", "div", "dl",
		"fieldset", "figcaption", "figure", "footer", "form", "header", "hgroup", "iframe", "li", "main",
		"map", "menu", "nav", "noscript", "object", "section", "summary", "td":
		return BlockContent
	case "a", "abbr", "acronym", "b", "bdo", "big", "button", "caption", "cite", "del", "dfn", "dt", "em",
		"h1", "h2", "h3", "h4", "h5", "h6", "i", "ins", "label", "legend", "optgroup", "p", "q", "rb", "rbc",
		"rp", "rt", "rtc", "ruby", "select", "small", "span", "strong", "sub", "sup", "th", "tt":
		return SpanContent
	}
	return RawContent
}

// isSpanElement reports whether an element never starts a block. One that is
// neither this nor block-level is a block at the start of a line, and a span
// elsewhere.
func isSpanElement(name string) bool {
	switch name {
	case "a", "abbr", "acronym", "b", "bdo", "big", "br", "button", "cite", "code", "del", "dfn", "em", "i",
		"img", "input", "ins", "kbd", "label", "mark", "option", "q", "rb", "rbc", "rp", "rt", "rtc", "ruby",
		"samp", "select", "small", "span", "strong", "sub", "sup", "tt", "u", "var":
		return true
	}
	return false
}

// A startTag is an HTML start tag by kramdown's syntax, which is XML's with
// optional values and quotes.
type startTag struct {
	name         string // in lower case
	nameEnd, end int
	isSelfClosed bool
	markdown     string // the value of that attribute
}

// isBlockLevel reports whether the tag is text when it is inside a paragraph.
func (t startTag) isBlockLevel() bool {
	switch t.name {
	case "address", "applet", "article", "aside", "blockquote", "body", "caption", "col", "colgroup", "dd",
		"div", "dl", "dt", "fieldset", "figcaption", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6",
		"head", "header", "hgroup", "hr", "html", "iframe", "legend", "li", "main", "map", "menu", "nav", "ol",
		"optgroup", "p", "pre", "section", "summary", "table", "tbody", "td", "tfoot", "th", "thead", "tr", "ul":
		return true
	}
	return false
}

func (t startTag) isVoid() bool {
	switch t.name {
	case "area", "base", "br", "col", "command", "embed", "hr", "img", "input", "keygen", "link", "meta",
		"param", "source", "track", "wbr":
		return true
	}
	return false
}

// isEmpty reports whether the tag is the whole element.
func (t startTag) isEmpty() bool { return t.isSelfClosed || t.isVoid() }

// holdsCode reports whether no tag counts inside the element but its own end tag.
func (t startTag) holdsCode() bool { return t.name == "script" || t.name == "style" }

// content returns how the inside is read, which is inherited unless the
// markdown attribute says otherwise.
func (t startTag) content(inherited ContentModel) ContentModel {
	switch t.markdown {
	case "0":
		return RawContent
	case "1":
		return ElementContent(t.name)
	case "span":
		return SpanContent
	case "block":
		return BlockContent
	}
	return inherited
}

// xmlNameEnd returns the end of the tag or attribute name at s[i:], or i.
func xmlNameEnd(s []byte, i int) int {
	if c := byteAt(s, i); !isLetter(c) && c != '_' {
		return i
	}
	return skip(s, i, func(c byte) bool { return isName(c) || c == '.' || c == ':' })
}

// scanStartTag reads the start tag at s[start:].
func scanStartTag(s []byte, start int, lookahead *budget) (tag startTag, ok bool) {
	tag.nameEnd = xmlNameEnd(s, start+1)
	if tag.nameEnd == start+1 || s[tag.nameEnd-1] == ':' {
		return tag, false
	}
	i := eachAttribute(s, tag.nameEnd, lookahead, func(name, value []byte) {
		if string(name) == "markdown" {
			tag.markdown = string(value)
		}
	})
	if tag.isSelfClosed = byteAt(s, i) == '/'; tag.isSelfClosed {
		i++
	}
	if byteAt(s, i) != '>' {
		return tag, false
	}
	tag.name, tag.end = strings.ToLower(string(s[start+1:tag.nameEnd])), i+1
	return tag, true
}

// eachAttribute visits the attributes from s[i:] on, and returns where they end.
func eachAttribute(s []byte, i int, lookahead *budget, visit func(name, value []byte)) int {
	for {
		start := skip(s, i, isSpace)
		nameEnd := xmlNameEnd(s, start)
		if start == i || nameEnd == start {
			return start
		}
		var value []byte
		i = nameEnd
		if equals := skip(s, i, isSpace); byteAt(s, equals) == '=' {
			if value, i = scanValue(s, skip(s, equals+1, isSpace), lookahead); i < 0 {
				return equals
			}
		}
		visit(s[start:nameEnd], value)
	}
}

// scanValue reads the attribute value at s[i:]. The end is -1 if there is none.
func scanValue(s []byte, i int, lookahead *budget) (value []byte, end int) {
	quote := byteAt(s, i)
	if !isQuote(quote) {
		if end = skip(s, i, func(c byte) bool { return isWord(c) || c >= 0x80 }); end == i {
			return nil, -1
		}
		return s[i:end], end
	}
	// A value may hold its own quote wherever that cannot be its end.
	for end = i + 1; ; {
		length := lookahead.index(s[end:], string(quote))
		if length < 0 {
			return nil, -1
		}
		end += length + 1
		if endsValue(s, end) {
			return s[i+1 : end-1], end
		}
		lookahead.spend(1)
	}
}

func endsValue(s []byte, i int) bool {
	next := skip(s, i, isSpace)
	return byteAt(s, next) == '>' || hasPrefix(s[next:], "/>") || next > i && xmlNameEnd(s, next) > next
}

// scanEndTag reads the end tag at s[start:]. The end is 0 if there is none.
func scanEndTag(s []byte, start int) (name []byte, end int) {
	if !hasPrefix(s[start:], "</") {
		return nil, 0
	}
	nameEnd := xmlNameEnd(s, start+2)
	end = skip(s, nameEnd, isSpace)
	if nameEnd == start+2 || byteAt(s, end) != '>' {
		return nil, 0
	}
	return s[start+2 : nameEnd], end + 1
}

// endTagEnd returns the end of the end tag of name at s[start:], or 0.
func endTagEnd(s []byte, start int, name string) int {
	found, end := scanEndTag(s, start)
	if !bytes.EqualFold(found, []byte(name)) {
		return 0
	}
	return end
}

// findEndTag returns the first end tag of name from s[i:] on, or else the empty
// range at the end of s.
func findEndTag(s []byte, i int, name string, lookahead *budget) Range {
	for {
		length := lookahead.index(s[i:], "</")
		if length < 0 {
			return Range{len(s), len(s)}
		}
		if end := endTagEnd(s, i+length, name); end > 0 {
			return Range{i + length, end}
		}
		i += length + 2
	}
}

// commentEnd returns the end of the comment at s[start:], or 0.
func commentEnd(s []byte, start int, lookahead *budget) int {
	return delimitedEnd(s, start, "<!--", "-->", lookahead)
}

func delimitedEnd(s []byte, start int, opener, closer string, lookahead *budget) int {
	if !hasPrefix(s[start:], opener) {
		return 0
	}
	length := lookahead.index(s[start+len(opener):], closer)
	if length < 0 {
		return 0
	}
	return start + len(opener) + length + len(closer)
}

// startsWithBlockTag reports whether a line starts with a tag, opening or
// closing, that ends the paragraph before it.
func startsWithBlockTag(t content) bool {
	if t.mark() != '<' {
		return false
	}
	name, end := scanEndTag(t.text, 0)
	if end == 0 {
		name = t.text[1:xmlNameEnd(t.text, 1)]
	}
	name = name[:skip(name, 0, isWord)]
	return len(name) > 0 && !isSpanElement(string(name)) && string(name) != "script"
}
