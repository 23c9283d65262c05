package markdown

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// maxBraces bounds the length of a "{: ...}", and so the search for its end.
const maxBraces = 4096

// closingBrace returns the index of the first "}" that is not escaped, or -1.
func closingBrace(s []byte) int {
	for i := range min(len(s), maxBraces) {
		if s[i] == '}' && byteAt(s, i-1) != '\\' {
			return i
		}
	}
	return -1
}

// attributeListLength returns the length of the "{: ...}" that s starts with, or 0.
func attributeListLength(s []byte) int {
	if !hasPrefix(s, "{:") || len(s) < 4 || s[2] == ':' || s[2] == '/' || s[2] == '}' {
		return 0
	}
	return closingBrace(s) + 1
}

func isAttributeLine(t content) bool {
	return t.mark() == '{' && attributeListLength(t.text) == len(t.text)
}

// definitionName returns the name in "{:name: ...}", or "".
func definitionName(list []byte) string {
	end := skip(list, 2, isName)
	if !isWord(list[2]) || byteAt(list, end) != ':' {
		return ""
	}
	return string(list[2:end])
}

// newAttributeList parses written, a whole "{: ...}" found at offset start.
func newAttributeList(written []byte, start int) *AttributeList {
	n := &AttributeList{leaf: leaf{Range: Range{start, start + len(written)}}, Name: definitionName(written)}
	n.SetPos(start)
	body := written[2 : len(written)-1]
	if n.Name != "" {
		body = body[len(n.Name)+1:]
	}
	n.read(body)
	return n
}

// read takes in the words of an attribute list, and skips those it cannot read.
func (n *AttributeList) read(s []byte) {
	for i := skip(s, 0, isSpace); i < len(s); i = skip(s, i, isSpace) {
		if pair, length := scanPair(s[i:]); length > 0 {
			n.Keys = append(n.Keys, pair)
			n.set(pair)
			i += length
			continue
		}
		word := s[i:skip(s, i, func(c byte) bool { return !isSpace(c) })]
		if isWord(word[0]) && skip(word, 0, isName) == len(word) {
			n.Refs = append(n.Refs, string(word))
		} else {
			n.readSelectors(word)
		}
		i += len(word)
	}
}

// readSelectors takes in a word such as ".a.b#c".
func (n *AttributeList) readSelectors(word []byte) {
	for len(word) > 1 && (word[0] == '.' || word[0] == '#' && isLetter(word[1])) {
		end := skip(word, 1, func(c byte) bool { return c != '.' && c != '#' })
		if name := string(word[1:end]); word[0] == '#' {
			n.set(Attribute{"id", name})
		} else if name != "" {
			n.Classes = append(n.Classes, name)
			n.set(Attribute{addClass, name})
		}
		word = word[end:]
	}
}

func (n *AttributeList) set(a Attribute) {
	if a.Key == "id" {
		n.ID = a.Value
	}
	n.written = append(n.written, a)
}

// scanPair reads the key="value" that s starts with. The length is 0 if there is none.
func scanPair(s []byte) (pair Attribute, length int) {
	equals := skip(s, 0, isName)
	quote := byteAt(s, equals+1)
	if !isWord(s[0]) || byteAt(s, equals) != '=' || !isQuote(quote) {
		return Attribute{}, 0
	}
	for i := equals + 2; i < len(s); i++ {
		if s[i] == quote && s[i-1] != '\\' && (i+1 == len(s) || isSpace(s[i+1])) {
			value := strings.ReplaceAll(string(s[equals+2:i]), `\}`, "}")
			value = strings.ReplaceAll(value, `\`+string(quote), string(quote))
			return Attribute{string(s[:equals]), value}, i + 1
		}
	}
	return Attribute{}, 0
}

func (c *container) attributeLine(t content) bool {
	if !isAttributeLine(t) {
		return false
	}
	list := newAttributeList(t.text, t.start)
	c.append(list)
	c.next++
	switch {
	case list.Name != "":
		put(&c.doc.namedLists, list.Name, append(c.doc.namedLists[list.Name], list))
		c.atBoundary, c.previous = false, nil
	case c.previous != nil:
		c.doc.apply(list, c.previous)
	default:
		c.pending = append(c.pending, list)
		c.atBoundary = true
	}
	return true
}

// apply makes target the node that list speaks of.
func (d *Document) apply(list *AttributeList, target ast.Node) {
	list.Target = target
	put(&d.attributes, target, append(d.attributes[target], list))
	if span, isHeading := d.headings[target]; isHeading && list.ID != "" {
		span.ID = list.ID
		d.headings[target] = span
	}
}

// attributes are those of one HTML element, in the order of their first mention.
type attributes []Attribute

// addClass is the key of a ".name", which adds to the class where class="name"
// replaces it.
const addClass = "."

func (as attributes) get(key string) (value string, found bool) {
	for _, a := range as {
		if a.Key == key {
			return a.Value, true
		}
	}
	return "", false
}

// maxAttributes bounds the attributes of an element, as each new one is
// compared with those before.
const maxAttributes = 256

func (as attributes) with(key, value string) attributes {
	if key == addClass {
		key = "class"
		if class, _ := as.get(key); class != "" && len(class) < maxBraces {
			value = class + " " + value
		}
	}
	if i := slices.IndexFunc(as, func(a Attribute) bool { return a.Key == key }); i >= 0 {
		as[i].Value = value
	} else if len(as) < maxAttributes {
		as = append(as, Attribute{key, value})
	}
	return as
}

// withAttributesOf adds to as what attribute lists say of n.
func (d *Document) withAttributesOf(n ast.Node, as attributes) attributes {
	if lists := d.attributes[n]; len(lists) > 0 {
		return d.withLists(lists, as, map[string]bool{})
	}
	return as
}

// withLists follows each name once, so that definitions may refer to each other.
func (d *Document) withLists(lists []*AttributeList, as attributes, followed map[string]bool) attributes {
	for _, list := range lists {
		for _, name := range list.Refs {
			if !followed[name] && len(followed) < maxDepth {
				followed[name] = true
				as = d.withLists(d.namedLists[name], as, followed)
			}
		}
		for _, a := range list.written {
			as = as.with(a.Key, a.Value)
		}
	}
	return as
}

// hasRef reports whether an attribute list of n holds the bare word name.
func (d *Document) hasRef(n ast.Node, name string) bool {
	return slices.ContainsFunc(d.attributes[n], func(list *AttributeList) bool { return slices.Contains(list.Refs, name) })
}
