package dialect

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/yuin/goldmark/ast"
)

// Obsidian returns a text with callouts for its cards and admonitions, and with
// what Obsidian would take for its own syntax escaped.
func Obsidian(text string) string {
	e := newEditor(text)
	e.walk(func(n ast.Node) {
		switch n := n.(type) {
		case *ast.Blockquote:
			e.callout(n)
		case *ast.Text:
			if !n.IsRaw() && !within(n, ast.KindCodeSpan) {
				e.escapeObsidian(n.Segment.Start, n.Segment.Stop)
			}
		}
	})
	return e.String()
}

func isCalloutKind(word string) bool {
	switch strings.ToLower(word) {
	case "note", "abstract", "summary", "tldr", "info", "todo", "tip", "hint", "important", "success", "check", "done",
		"question", "help", "faq", "warning", "caution", "attention", "failure", "fail", "missing", "danger", "error",
		"bug", "example", "quote", "cite":
		return true
	}
	return false
}

// callout marks a quote that opens with a line in bold: **_Title_** for a card,
// **Kind** or **Kind: Title**. A kind that Obsidian lacks stays in a note's title.
func (e *editor) callout(quote *ast.Blockquote) {
	paragraph, start, end := e.firstLine(quote)
	if paragraph == nil || !isBoldUpTo(paragraph.FirstChild(), end) {
		return
	}
	label, opens := strings.CutPrefix(e.source[start:end], "**")
	label, closes := strings.CutSuffix(label, "**")
	if !opens || !closes {
		return
	}
	kind, title, hasKind := strings.Cut(label, ":")
	closing := len("**")
	switch {
	case len(label) > 2 && label[0] == '_' && label[len(label)-1] == '_':
		kind, title, closing = "example", label[1:len(label)-1], len("_**")
	case isCalloutKind(kind):
	case paragraph.Lines().Len() == 1 && (paragraph.NextSibling() != nil || hasKind) && label[0] != '*':
		kind, title = "note", label
	default:
		return
	}
	mark := "[!" + strings.ToLower(kind) + "]"
	if title = strings.TrimLeft(title, " "); title != "" {
		mark += " "
	}
	e.replace(start, end-closing-len(title), mark)
	rest := end
	if next := paragraph.NextSibling(); paragraph.Lines().Len() == 1 && next != nil && next.Kind() == ast.KindParagraph {
		rest = strings.LastIndexByte(e.source[:next.Lines().At(0).Start], '\n')
	}
	e.replace(end-closing, rest, "")
}

// isBoldUpTo reports whether n is emphasis that runs to the end of its line.
func isBoldUpTo(n ast.Node, lineEnd int) bool {
	if n == nil || n.Kind() != ast.KindEmphasis {
		return false
	}
	next, isText := n.NextSibling().(*ast.Text)
	return n.NextSibling() == nil || isText && next.Segment.Start >= lineEnd
}

// escapeObsidian escapes the tags, wiki links, highlights, comments, formulas,
// inline footnotes and block ids that a run of prose would otherwise hold.
func (e *editor) escapeObsidian(start, end int) {
	for i := start; i < end; i++ {
		if strings.IndexByte("#[=%$^", e.source[i]) < 0 {
			continue
		}
		before, after := e.source[:i], e.source[i+1:]
		if backslashes := len(before) - len(strings.TrimRight(before, `\`)); backslashes%2 == 0 && isObsidianMark(before, e.source[i], after) && !inAddress(before) {
			e.replace(i, i, `\`)
		}
	}
}

func isObsidianMark(before string, c byte, after string) bool {
	previous, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	startsWord := before == "" || unicode.IsSpace(previous)
	switch c {
	case '#':
		tag := after[:len(after)-len(strings.TrimLeftFunc(after, inTag))]
		return (startsWord || strings.ContainsRune("*_~[(|>", previous)) && strings.Trim(tag, "0123456789") != ""
	case '[', '=', '%':
		return next == rune(c) || previous == rune(c)
	case '^':
		rest := strings.TrimLeftFunc(after, inTag)
		return next == '[' || startsWord && len(rest) < len(after) && (rest == "" || rest[0] == '\n')
	}
	return true
}

func inTag(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || r == '_' || r == '-' || r == '/' || r > unicode.MaxLatin1 && unicode.IsSymbol(r)
}

// inAddress reports whether a text ends inside a bare URL, where a backslash would stay.
func inAddress(text string) bool {
	const longest = 2000
	text = text[max(0, len(text)-longest):]
	return strings.Contains(text[strings.LastIndexAny(text, " \t\n()<>")+1:], "://")
}

// Outline finds the headings of one note as Obsidian does.
type Outline struct {
	headings []Heading
	names    []string         // as they are compared
	parents  []int            // -1 for none
	byName   map[string][]int // ascending
}

// NewOutline indexes all the headings of a note.
func NewOutline(headings []Heading) *Outline {
	o := &Outline{headings: headings, byName: map[string][]int{}}
	for i, h := range headings {
		name := strings.ToLower(withoutMarks(h.Source, "!\"#$%&()*+,.:;<=>?@^`{|}~/[]\\"))
		parent := i - 1
		for parent >= 0 && headings[parent].Level >= h.Level {
			parent = o.parents[parent]
		}
		o.names, o.parents, o.byName[name] = append(o.names, name), append(o.parents, parent), append(o.byName[name], i)
	}
	return o
}

// Subpath returns the shortest "#Parent#Heading" that reaches heading i, or ""
// if none does, as for the second of two siblings of one name.
func (o *Outline) Subpath(i int) string {
	var path []int
	subpath := ""
	for h := i; h >= 0; h = o.parents[h] {
		if o.names[h] == "" {
			if h == i {
				break
			}
			continue
		}
		path = slices.Insert(path, 0, h)
		subpath = "#" + withoutMarks(o.headings[h].Source, ":#|^\\[]%`*$<>=") + subpath
		if o.resolve(path) == i {
			return subpath
		}
	}
	return ""
}

// resolve takes for each step the next deeper heading of that name.
func (o *Outline) resolve(path []int) int {
	found, level := -1, 0
	for _, step := range path {
		same := o.byName[o.names[step]]
		from, _ := slices.BinarySearch(same, found+1)
		next := slices.IndexFunc(same[from:], func(h int) bool { return o.headings[h].Level > level })
		if next < 0 {
			return -1
		}
		found = same[from+next]
		level = o.headings[found].Level
	}
	return found
}

func withoutMarks(text, marks string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(marks, r) }), " ")
}
