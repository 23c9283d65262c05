package sass

import (
	"iter"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

var (
	keyword = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`@import|@use|@forward|load-css\(|\$url:`) })
	quoted  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?s)^(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')`) })
	escape  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?s)\\(?:[0-9a-fA-F]{1,6} ?|.)`) })
)

// importsOf yields the offset and the path of all that could be an import, even
// in a comment. The compilers differ on where a rule ends, so it does not ask.
func importsOf(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		keywords := keyword().FindAllStringIndex(text, -1)
		for i, at := range keywords {
			end := len(text)
			if i+1 < len(keywords) {
				end = keywords[i+1][0]
			}
			for offset := at[1]; offset < end; offset++ {
				if c := text[offset]; c != '"' && c != '\'' || !canPrecedeName(text[at[1]:offset]) {
					continue
				}
				for _, name := range quotedNames(text[offset:]) {
					if !yield(offset, pathOf(name)) {
						return
					}
				}
			}
			for _, name := range bareNames(text[at[1]:]) {
				if !yield(at[0], pathOf(name)) {
					return
				}
			}
		}
	}
}

// canPrecedeName reports whether the text after a keyword is empty, or ends in
// a comma or what may be a comment.
func canPrecedeName(text string) bool {
	text = strings.TrimRight(text, " \t")
	return text == "" || strings.ContainsAny(text[len(text)-1:], ",/\n\r\f\v")
}

// quotedNames returns the string that starts text. sassc closes one that the
// indented syntax leaves open.
func quotedNames(text string) []string {
	if name := quoted().FindString(text); name != "" {
		return []string{name[1 : len(name)-1]}
	}
	return bareNames(text[1:])
}

// bareNames returns the names without quotes that the indented syntax could
// find in the first line of text. They may hold spaces.
func bareNames(text string) (names []string) {
	line, _, _ := strings.Cut(text, "\n")
	for item := range strings.SplitSeq(line, ",") {
		if item = strings.TrimSpace(item); item == "" || item[0] == '"' || item[0] == '\'' {
			continue
		}
		names = append(names, item)
		for _, end := range [...]string{" ", "\t", "\r", "\f", ";", `"`, "//", "/*"} {
			if name, _, found := strings.Cut(item, end); found {
				names = append(names, strings.TrimSpace(name))
			}
		}
	}
	return names
}

// pathOf undoes the escapes of an import's name.
func pathOf(name string) string {
	name = escape().ReplaceAllStringFunc(name, func(e string) string {
		if code, err := strconv.ParseInt(strings.TrimSpace(e[1:]), 16, 32); err == nil {
			return string(rune(code))
		}
		return strings.TrimPrefix(e[1:], "\n")
	})
	if address, err := url.Parse(name); err == nil && (address.Scheme == "file" || address.Scheme == "" && strings.Contains(name, "%")) {
		return address.Path
	}
	return name
}
