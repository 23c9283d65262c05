package data

import (
	"bufio"
	"encoding/json"
	"strings"
	"sync"

	"github.com/adrg/frontmatter"

	"bindery/internal/value"
)

// Page is a text split at the end of its front matter.
type Page struct {
	FrontMatter *value.Map // nil if the text has none
	Body        string     // without the blank lines that follow front matter
	BodyLine    int        // the line of the file on which Body starts
}

// blockEnd takes the place of the closing fence in what the frontmatter package
// is given. Left to find the fence itself, it overlooks "..." and stops at an
// indented "---" inside a block scalar.
const blockEnd = "\x00end"

var formats = []*frontmatter.Format{
	format("---", source.yaml),
	format("---yaml", source.yaml),
	format("+++", source.toml),
	format("---toml", source.toml),
	format(";;;", source.json),
	format("---json", source.json),
}

// readers spare the frontmatter package a buffer of its own for each page.
var readers = sync.Pool{New: func() any { return bufio.NewReader(nil) }}

// block is what a format decodes into.
type block struct {
	source
	value any
}

func format(fence string, decode func(source) (any, error)) *frontmatter.Format {
	return frontmatter.NewFormat(fence, blockEnd, func(text []byte, into any) (err error) {
		b := into.(*block)
		b.text = string(text)
		b.value, err = decode(b.source)
		return err
	})
}

// FrontMatter splits text. Front matter is YAML between "---" and "---" or
// "...", TOML between "+++" lines, or a JSON object, bare or between ";;;" lines.
// With an error, the Page has all of text as its body.
func FrontMatter(file, text string) (Page, error) {
	whole := Page{Body: text, BodyLine: 1}
	start := skipBlankLines(text, 0)
	s := source{file: file, text: text[start:], offset: strings.Count(text[:start], "\n")}
	split := s.fenced
	if strings.HasPrefix(s.text, "{") {
		split = s.bareJSON
	}
	values, length, err := split()
	if start > 0 && values.Len() == 0 {
		// Below blank lines, a rule is likelier than broken front matter.
		return whole, nil
	}
	if values == nil {
		return whole, err
	}
	end := skipBlankLines(text, start+length)
	return Page{values, text[end:], 1 + strings.Count(text[:end], "\n")}, nil
}

// fenced returns the front matter between fences and its length, if there is any.
func (s source) fenced() (*value.Map, int, error) {
	first, rest, _ := strings.Cut(s.text, "\n")
	fence := strings.TrimRight(first, " \t")
	if !isFence(fence) {
		return nil, 0, nil
	}
	closing, at := fence[:3], len(first)+1
	for line := range strings.Lines(rest) {
		if text := strings.TrimRight(line, " \t\n"); text == closing || text == "..." && closing == "---" {
			values, err := s.decodeBlock(at)
			return values, at + len(line), err
		}
		at += len(line)
	}
	if !startsWithKey(rest) {
		return nil, 0, nil
	}
	return nil, 0, s.errorf(1, "front matter opens here and is never closed; add a line of %s below it", closing)
}

func (s source) decodeBlock(end int) (*value.Map, error) {
	b := block{source: source{file: s.file, offset: s.offset + 1}}
	in := readers.Get().(*bufio.Reader)
	defer readers.Put(in)
	in.Reset(strings.NewReader(s.text[:end] + blockEnd))
	if _, err := frontmatter.MustParse(in, &b, formats...); err != nil {
		return nil, err
	}
	switch v := b.value.(type) {
	case nil:
		return &value.Map{}, nil
	case *value.Map:
		return v, nil
	}
	return nil, b.errorf(1, `front matter must be "key: value" lines, with a space after each colon`)
}

// bareJSON returns an object that has the first lines to itself, and its length.
// Templates and attribute lists start with a brace too, but never with a key.
func (s source) bareJSON() (*value.Map, int, error) {
	if !strings.HasPrefix(strings.TrimLeft(s.text[1:], " \t\n"), `"`) {
		return nil, 0, nil
	}
	var object json.RawMessage
	if err := json.NewDecoder(strings.NewReader(s.text)).Decode(&object); err != nil {
		return nil, 0, s.explainJSON(err)
	}
	if after, _, _ := strings.Cut(s.text[len(object):], "\n"); strings.TrimSpace(after) != "" {
		return nil, 0, nil
	}
	s.text = s.text[:len(object)]
	v, err := s.json()
	values, _ := v.(*value.Map)
	return values, len(object), err
}

func isFence(line string) bool {
	for _, f := range formats {
		if f.Start == line {
			return true
		}
	}
	return false
}

// startsWithKey tells front matter that lacks its end from text below a rule.
func startsWithKey(text string) bool {
	line, _, _ := strings.Cut(text, "\n")
	end := strings.IndexAny(line, ":=")
	return end > 0 && !strings.ContainsAny(strings.TrimSpace(line[:end]), " #*[<{") && !strings.HasPrefix(line[end:], "://")
}

// skipBlankLines returns the start of the first line with text at or after at.
func skipBlankLines(text string, at int) int {
	blank := len(text) - len(strings.TrimLeft(text[at:], " \t\n"))
	return at + strings.LastIndexByte(text[at:blank], '\n') + 1
}
