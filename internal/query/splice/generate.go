package splice

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/util"

	"bindery/internal/htmlmd"
	"bindery/internal/markdown"
	"bindery/internal/mdtree"
	"bindery/internal/rewrite"
	"bindery/internal/textenc"
)

// generate writes the node's own marks anew. Its children keep theirs.
func (d *Draft) generate() string {
	switch d.Kind {
	case mdtree.Root:
		return textenc.EndLine(d.blocks())
	case mdtree.FrontMatter:
		fence := map[string]string{"yaml": "---", "toml": "+++"}[d.Info]
		return fence + "\n" + textenc.EndLine(d.Value) + fence
	case mdtree.Heading:
		text := strings.Repeat("#", d.Level) + " " + strings.ReplaceAll(d.inlines(), "\n", " ")
		if d.ID != "" {
			text += " {#" + d.ID + "}"
		}
		return text
	case mdtree.Paragraph:
		return htmlmd.EscapeLineStarts(d.inlines())
	case mdtree.Quote:
		return "> " + indent(d.blocks(), "> ")
	case mdtree.List:
		return d.list()
	case mdtree.Item:
		margin := strings.Repeat("  ", d.Depth)
		return margin + indent(d.item("- "), margin)
	case mdtree.Code:
		return d.fencedCode("```")
	case mdtree.Math:
		return "$$\n" + d.Value + "\n$$"
	case mdtree.Table:
		return d.table()
	case mdtree.Row:
		return "|" + strings.Join(d.cellTexts(0), "|") + "|"
	case mdtree.Cell:
		return cellText(d.inlines())
	case mdtree.Rule:
		return "---"
	case mdtree.Definition:
		return "[" + d.Target.Label + "]: " + cmp.Or(destination(d.Target.URL, false), "<>") + title(d.Target.Title)
	case mdtree.Footnote:
		return "[^" + d.Value + "]: " + indent(d.blocks(), "    ")
	case mdtree.JSXBlock:
		return "<" + d.Info + ">\n" + textenc.EndLine(d.blocks()) + "</" + d.Info + ">"
	}
	return d.generateInline()
}

func (d *Draft) generateInline() string {
	switch d.Kind {
	case mdtree.Text:
		return Escape(d.Value)
	case mdtree.Emphasis:
		return "*" + d.inlines() + "*"
	case mdtree.Strong:
		return "**" + d.inlines() + "**"
	case mdtree.Strikethrough:
		return "~~" + d.inlines() + "~~"
	case mdtree.InlineCode:
		return htmlmd.CodeSpan(d.Value)
	case mdtree.InlineMath:
		return "$" + d.Value + "$"
	case mdtree.Link:
		return d.link()
	case mdtree.Image:
		return "!" + d.link()
	case mdtree.FootnoteRef:
		return "[^" + d.Value + "]"
	case mdtree.SoftBreak:
		return "\n"
	case mdtree.HardBreak:
		return "\\\n"
	case mdtree.JSXInline:
		return "<" + d.Info + ">" + d.inlines() + "</" + d.Info + ">"
	case mdtree.ExpressionBlock, mdtree.ExpressionInline:
		return "{" + d.Value + "}"
	}
	return d.Value
}

func (d *Draft) inlines() string {
	var out strings.Builder
	for _, part := range d.Parts() {
		if part.Kind == mdtree.SoftBreak {
			out.WriteByte('\n')
		} else {
			out.WriteString(part.Markdown())
		}
	}
	return out.String()
}

// separator returns the line ends between parts i-1 and i.
func (d *Draft) separator(i int) string {
	before, after := d.parts[i-1], d.parts[i]
	switch {
	case !after.Kind.IsBlock():
		return ""
	case d.Kind == mdtree.Table, d.Kind == mdtree.List && d.Tight,
		d.Kind == mdtree.Item && before.Kind == mdtree.Paragraph && after.Kind == mdtree.List,
		before.Kind == mdtree.Definition && after.Kind == mdtree.Definition:
		return "\n"
	}
	return "\n\n"
}

// blocks joins the children. Those that were neighbours keep their distance.
func (d *Draft) blocks() string {
	d.parts, d.intact = d.Parts(), false
	var out strings.Builder
	for i, part := range d.parts {
		if i > 0 {
			out.WriteString(d.distance(i))
		}
		out.WriteString(strings.TrimSuffix(part.Markdown(), "\n"))
	}
	return out.String()
}

func (d *Draft) distance(i int) string {
	before, after := d.parts[i-1].Origin, d.parts[i].Origin
	if before != nil && after != nil && before.Parent == after.Parent && before.Index+1 == after.Index {
		return strings.Repeat("\n", max(1, strings.Count(after.File.Text[before.End:after.Start], "\n")))
	}
	return d.separator(i)
}

func (d *Draft) list() string {
	var out strings.Builder
	sign := "-"
	if d.Ordered {
		sign = "."
	}
	for i, item := range d.parts {
		if i > 0 {
			out.WriteString(d.separator(i))
		}
		out.WriteString(item.item(d.marker(i, sign)))
	}
	return out.String()
}

// marker returns what starts item i of a list.
func (d *Draft) marker(i int, sign string) string {
	if d.Ordered {
		return strconv.Itoa(d.Number+i) + sign + " "
	}
	return sign + " "
}

func (d *Draft) item(marker string) string {
	return strings.TrimRight(marker+checkBox(d.Task)+indent(d.blocks(), strings.Repeat(" ", len(marker))), " ")
}

func checkBox(task mdtree.Task) string {
	return [...]string{mdtree.NoTask: "", mdtree.Open: "[ ] ", mdtree.Done: "[x] "}[task]
}

// fencedCode lengthens the fence until the code cannot close it.
func (d *Draft) fencedCode(fence string) string {
	for line := range strings.Lines(d.Value) {
		if line = strings.TrimSpace(line); len(line) >= len(fence) && strings.Trim(line, fence[:1]) == "" {
			fence = line + fence[:1]
		}
	}
	return fence + d.Info + "\n" + textenc.EndLine(d.Value) + fence
}

func (d *Draft) table() string {
	if len(d.parts) == 0 {
		return ""
	}
	header := d.parts[0].cellTexts(0)
	rules := make([]string, len(header))
	for i := range rules {
		if rules[i] = "---"; i < len(d.Aligns) {
			rules[i] = cmp.Or(map[mdtree.Align]string{"left": ":--", "right": "--:", "center": ":-:"}[d.Aligns[i]], "---")
		}
	}
	lines := []string{tableLine(header), tableLine(rules)}
	for _, row := range d.parts[1:] {
		lines = append(lines, tableLine(row.cellTexts(len(header))))
	}
	return strings.Join(lines, "\n")
}

// cellTexts returns a row's cells, and empty ones up to the given number.
func (d *Draft) cellTexts(least int) []string {
	cells := d.Parts()
	texts := make([]string, max(least, len(cells)))
	for i, cell := range cells {
		texts[i] = cellText(cell.Markdown())
	}
	return texts
}

func tableLine(cells []string) string { return "| " + strings.Join(cells, " | ") + " |" }

func cellText(text string) string {
	return htmlmd.EscapePipes(strings.ReplaceAll(strings.ReplaceAll(text, "\r", ""), "\n", "<br>"))
}

func (d *Draft) link() string {
	t := d.Target
	if address, ok := d.autolink(); ok {
		return "<" + address + ">"
	}
	if old := d.Origin; t.Style != mdtree.Inline && t.Label != "" && (old == nil || old.Target == nil || old.Target.Label != t.Label) {
		return "[" + d.inlines() + "][" + t.Label + "]"
	}
	address := destination(t.URL, false)
	if t.Title != "" {
		address = cmp.Or(address, "<>") + title(t.Title)
	}
	return "[" + d.inlines() + "](" + address + ")"
}

// autolink returns what a link that was written <address> still can be.
func (d *Draft) autolink() (string, bool) {
	t, address := d.Target, d.PlainText()
	fits := address == t.URL && strings.Index(address, ":") > 1 || "mailto:"+address == t.URL && isEmail(address)
	return address, fits && d.Kind == mdtree.Link && t.Style == mdtree.Auto && t.Title == "" && !strings.ContainsAny(address, " <>\n")
}

// isEmail reports whether <address> is read as a link to a mailbox.
func isEmail(address string) bool {
	return util.FindEmailIndex([]byte(address)) == len(address)
}

// literal escapes the given characters, and those that would make an escape or an entity.
func literal(text, special string) string {
	if markdown.Unescape(text+`"`) != text+`"` {
		special += `\&`
	}
	var out strings.Builder
	for _, c := range []byte(text) {
		if strings.IndexByte(special, c) >= 0 {
			out.WriteByte('\\')
		}
		out.WriteByte(c)
	}
	return out.String()
}

func destination(url string, isBracketed bool) string {
	switch {
	case isBracketed:
		return literal(url, "<>")
	case strings.ContainsAny(url, " \t") || strings.HasPrefix(url, "<"):
		return "<" + literal(url, "<>") + ">"
	case !htmlmd.HasBalancedParentheses(url):
		return literal(url, "()")
	}
	return literal(url, "")
}

func title(text string) string {
	if text == "" {
		return ""
	}
	return ` "` + literal(text, `"`) + `"`
}

// Escape returns inline Markdown that reads as text.
func Escape(text string) string { return escapeSpan(text, 0, len(text)) }

func escapeSpan(text string, start, end int) string {
	var out strings.Builder
	for i := start; i < end; i++ {
		// Whether a mark has a partner is judged nearby, to bound the work.
		const reach = 1000
		from := max(0, i-reach)
		// A star or a backtick may find its partner in another node.
		if text[i] == '*' || text[i] == '`' || rewrite.IsMarkup(text[from:min(len(text), i+reach)], i-from) {
			out.WriteByte('\\')
		}
		out.WriteByte(text[i])
	}
	return out.String()
}
