package check

import (
	"bytes"
	"iter"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/link"
	"bindery/internal/markdown"
	"bindery/internal/site"
)

// index has the lines of a file on which each of its words may be an address.
type index map[string][]int

// newIndex indexes text by [keyOf]. A word is also found after certain if it
// is marked as an address, and by its fragment alone after anyPage.
func newIndex(s *site.Site, text string) index {
	x := index{}
	number := 0
	for line := range strings.Lines(withoutComments(text)) {
		number++
		for start, word := range words(line) {
			if !opensAddress(line[:start]) {
				continue
			}
			key := keyOf(s, word)
			x[key] = append(x[key], number)
			if namesAddress(line[:start]) {
				x[certain+key] = append(x[certain+key], number)
			}
			if _, fragment, ok := strings.Cut(key, "#"); ok {
				x[anyPage+fragment] = append(x[anyPage+fragment], number)
			}
		}
	}
	return x
}

// These prefixes of keys hold a space, which no word does.
const (
	certain = "! "
	anyPage = "# "
)

const wordEnds = " \t\n\"'`()[]{}<>|,="

// words yields the runs of text that can be an address, with their offsets.
func words(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for start := 0; start < len(text); {
			length := strings.IndexAny(text[start:], wordEnds)
			if length < 0 {
				length = len(text) - start
			}
			if length > 0 && !yield(start, text[start:start+length]) {
				return
			}
			start += length + 1
		}
	}
}

// opensAddress tells an address, which follows a mark of Markdown, HTML, YAML
// or a template, from a word of a sentence.
func opensAddress(before string) bool {
	before = strings.TrimRight(before, " \t")
	return before == "" || strings.IndexByte("\"'(=}:<-,", before[len(before)-1]) >= 0 ||
		strings.HasSuffix(before, " link") || strings.HasSuffix(before, " post_url")
}

// namesAddress reports whether the word after this text can only be an address.
func namesAddress(before string) bool {
	before = strings.TrimRight(before, " \t\"'=:<")
	return slices.ContainsFunc([]string{"](", "]", "}}", "href", "src", "url", "link"},
		func(mark string) bool { return strings.HasSuffix(before, mark) })
}

// keyOf strips an address of what templates tend to put around it.
func keyOf(s *site.Site, address string) string {
	address = strings.TrimPrefix(address, s.Origin)
	if rest, ok := strings.CutPrefix(address, s.BasePath+"/"); ok {
		address = rest
	}
	return strings.Trim(decode(strings.ReplaceAll(address, "&amp;", "&")), "/")
}

func withoutComments(text string) string {
	blanked := []byte(text)
	for _, marks := range [...][2]string{{"<!--", "-->"}, {"{% comment %}", "{% endcomment %}"}, {"{% highlight ", "{% endhighlight"}} {
		for rest := blanked; ; {
			_, inside, _ := bytes.Cut(rest, []byte(marks[0]))
			end := bytes.Index(inside, []byte(marks[1]))
			if end < 0 {
				break
			}
			blank(inside[:end])
			rest = inside[end:]
		}
	}
	return string(blanked)
}

// blank turns text into spaces, and keeps its lines.
func blank(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}

// pageIndex has the lines of a page's addresses.
type pageIndex struct {
	written  index // Markdown's inline links, by their destination
	resolved index // the same, by where that leads
	others   index // the words that are neither those nor code
}

// maxNesting bounds how many blocks within blocks are searched.
const maxNesting = 12

// newPageIndexes indexes a page, whose file starts with frontMatter. Some
// generators nest prose in what is code to a Markdown parser, so each further
// index is of the blocks of that kind in the one before.
func newPageIndexes(s *site.Site, page *site.Page, frontMatter string) (levels []pageIndex) {
	_, nestsNothing := s.Generator.(site.Builder)
	for body := page.Body; ; {
		x, rest, nested := pageIndex{written: index{}, resolved: index{}}, []byte(body), ""
		if !page.IsHTML {
			nested = x.takeLinks(s, page, body, rest)
		}
		x.others = newIndex(s, frontMatter+string(rest))
		if levels = append(levels, x); nestsNothing || strings.TrimSpace(nested) == "" || len(levels) > maxNesting {
			return levels
		}
		body, frontMatter = nested, strings.Repeat("\n", strings.Count(frontMatter, "\n"))
	}
}

// takeLinks indexes the links of body, and blanks them and its code in rest.
// It returns the code that may be prose, each line of it at its own number.
func (x pageIndex) takeLinks(s *site.Site, page *site.Page, body string, rest []byte) string {
	doc := markdown.Parse([]byte(body), s.Markdown)
	defer doc.Release()
	lines := findLineEnds(body)
	nested := make([]string, len(lines)+1)
	// The walker returns no error.
	_ = ast.Walk(doc.Root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch n := n.(type) {
		case *ast.FencedCodeBlock, *ast.CodeBlock:
			fence, isFenced := n.(*ast.FencedCodeBlock)
			mayBeProse := !isFenced || bytes.HasPrefix(fence.Language(doc.Source), []byte("admonish"))
			for i := range n.Lines().Len() {
				line := n.Lines().At(i)
				if mayBeProse {
					nested[lines.before(line.Start)] = strings.TrimSuffix(string(line.Value(doc.Source)), "\n")
				}
				blank(rest[line.Start:line.Stop])
			}
		case *ast.Text:
			if n.Parent().Kind() == ast.KindCodeSpan {
				blank(rest[n.Segment.Start:n.Segment.Stop])
			}
		case *ast.Link, *ast.Image:
			at := doc.Link(n).Destination
			if destination, _ := doc.Destination(n); !at.IsEmpty() && !strings.Contains(destination, "{") {
				line := max(page.BodyLine, 1) + lines.before(at.Start)
				written, resolved := decode(destination), decode(link.Resolve(s, page, destination).URL)
				x.written[written] = append(x.written[written], line)
				x.resolved[resolved] = append(x.resolved[resolved], line)
				blank(rest[at.Start:at.End])
			}
		}
		return ast.WalkContinue, nil
	})
	return strings.Join(nested, "\n")
}

// lineEnds holds the offsets of a text's newlines.
type lineEnds []int

func findLineEnds(text string) (ends lineEnds) {
	for i := range len(text) {
		if text[i] == '\n' {
			ends = append(ends, i)
		}
	}
	return ends
}

// before counts the lines that end before an offset.
func (ends lineEnds) before(offset int) int {
	n, _ := slices.BinarySearch(ends, offset)
	return n
}
