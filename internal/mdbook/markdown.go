package mdbook

import (
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
	"bindery/internal/source"
)

// maxNotices bounds notices within notices. What lies deeper stays code.
const maxNotices = 8

// editor copies a parsed page and replaces ranges on the way.
type editor struct {
	*generator
	text   string
	doc    *markdown.Document
	out    strings.Builder
	copied int
	depth  int // of the notices around text
}

// toGFM removes what only mdBook reads: the options and hidden lines of code,
// and the classes of headings.
func (g *generator) toGFM(text string) string { return g.edit(text, 0) }

func (g *generator) edit(text string, depth int) string {
	e := editor{generator: g, depth: depth, text: text, doc: markdown.Parse([]byte(text), markdown.Options{})}
	defer e.doc.Release()
	e.blocks(e.doc.Root)
	return e.out.String() + text[e.copied:]
}

func (e *editor) blocks(parent ast.Node) {
	for n := parent.FirstChild(); n != nil && n.Type() == ast.TypeBlock; n = n.NextSibling() {
		switch n := n.(type) {
		case *ast.Heading:
			e.heading(e.doc.Heading(n).Content)
		case *ast.FencedCodeBlock:
			e.code(n)
		default:
			e.blocks(n)
		}
	}
}

func (e *editor) replace(start, end int, with string) {
	if start >= e.copied {
		e.out.WriteString(e.text[e.copied:start])
		e.out.WriteString(with)
		e.copied = end
	}
}

// heading leaves only the id of a closing "{ #id .class key=value }".
func (e *editor) heading(content markdown.Range) {
	title, isClosed := strings.CutSuffix(e.text[content.Start:content.End], "}")
	open := strings.LastIndexByte(title, '{')
	if !isClosed || open <= 0 || strings.TrimSpace(title[open+1:]) == "" {
		return
	}
	id := ""
	for word := range strings.FieldsSeq(title[open+1:]) {
		if word[0] == '#' {
			id = word[1:]
		} else if word[0] != '.' && !strings.Contains(word, "=") {
			return
		}
	}
	e.replace(content.Start+len(strings.TrimRight(title[:open], " ")), content.End, source.WithID("", id))
}

func (e *editor) code(n *ast.FencedCodeBlock) {
	if n.Info == nil {
		return
	}
	info := n.Info.Segment
	words := strings.FieldsFunc(e.text[info.Start:info.Stop], func(r rune) bool { return r == ',' || r == ' ' || r == '\t' })
	if len(words) == 0 {
		return
	}
	language, prefix := words[0], e.hiddenPrefixes.Text(words[0])
	for _, word := range words {
		if own, ok := strings.CutPrefix(word, "hidelines="); ok {
			prefix = own
		}
	}
	if language == "admonish" && e.depth < maxNotices {
		e.admonish(n, strings.TrimPrefix(e.text[info.Start:info.Stop], language))
		return
	}
	e.replace(info.Start, info.Stop, language)
	for i := range n.Lines().Len() {
		line := n.Lines().At(i)
		code := strings.TrimLeft(e.text[line.Start:line.Stop], " \t")
		switch isRust := language == "rust" && prefix == ""; {
		case isRust && strings.HasPrefix(code, "##"):
			e.replace(line.Stop-len(code), line.Stop-len(code)+1, "")
		case isRust && (strings.HasPrefix(code, "# ") || strings.TrimSpace(code) == "#"),
			prefix != "" && strings.HasPrefix(code, prefix):
			e.replace(strings.LastIndexByte(e.text[:line.Start], '\n')+1, line.Stop, "")
		}
	}
}

// admonish makes a quote of the fence with which mdbook-admonish marks a notice.
func (e *editor) admonish(n *ast.FencedCodeBlock, options string) {
	kind := "note"
	if words := strings.Fields(options); len(words) > 0 && !strings.ContainsAny(words[0], `="`) {
		kind = strings.TrimSuffix(words[0], ",")
	}
	title := quotedAfter(options, "title=")
	if !strings.Contains(options, "=") {
		title = quotedAfter(options, " ") // as older versions write it
	}
	span := e.doc.Fence(n).Range
	margin := markdown.Margin(e.text[strings.LastIndexByte(e.text[:span.Start], '\n')+1 : span.Start])
	body := strings.Split(e.edit(string(n.Lines().Value(e.doc.Source)), e.depth+1), "\n")
	e.replace(span.Start, span.End, strings.Join(source.Admonition(kind, title, body), "\n"+margin)+"\n"+margin)
}

// quotedAfter returns the first string in double or single quotes that follows a key.
func quotedAfter(options, key string) string {
	if _, rest, found := strings.Cut(options, key+`"`); found {
		quoted, _ := strconv.QuotedPrefix(`"` + rest)
		if text, err := strconv.Unquote(quoted); err == nil {
			return strings.Join(strings.Fields(text), " ")
		}
		text, _, _ := strings.Cut(rest, `"`)
		return text
	}
	_, rest, _ := strings.Cut(options, key+"'")
	text, _, _ := strings.Cut(rest, "'")
	return text
}
