package rewrite

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
	"bindery/internal/slug"
)

// findTOCs notes the lists that {:toc} and {:footnotes} use as placeholders.
func (e *editor) findTOCs() {
	if !strings.Contains(e.source, "{:") {
		return
	}
	e.tocs = map[ast.Node]bool{}
	ast.Walk(e.doc.Root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if attributes, ok := n.(*markdown.AttributeList); ok && attributes.IsTOC() && attributes.Target != nil {
			e.tocs[attributes.Target] = true
		}
		return ast.WalkContinue, nil
	})
}

// neighbour returns the block before or after n, attribute lists aside.
func neighbour(n ast.Node, step func(ast.Node) ast.Node) ast.Node {
	for {
		n = step(n)
		if _, isAttributes := n.(*markdown.AttributeList); !isAttributes {
			return n
		}
	}
}

// headsTOC reports whether a heading only announces the contents list below it.
func (e *editor) headsTOC(n *ast.Heading) bool {
	if !e.tocs[neighbour(n, ast.Node.NextSibling)] {
		return false
	}
	switch slug.Make(e.doc.Text(n)) {
	case "contents", "table-of-contents", "toc", "on-this-page", "in-this-article":
		return true
	}
	return false
}

func (e *editor) list(n *ast.List) {
	if !e.tocs[n] {
		e.children(n)
		return
	}
	// A list ends where the last line of text in it does.
	end := n.Pos()
	ast.Walk(n, func(inner ast.Node, entering bool) (ast.WalkStatus, error) {
		if inner.Type() == ast.TypeBlock {
			end = max(end, linesRange(inner, e.source).End)
		}
		return ast.WalkContinue, nil
	})
	e.removeBlock(n, markdown.Range{Start: n.Pos(), End: e.lineEnd(end)})
}

// extension drops {::comment} and {::options}, and converts the HTML that
// {::nomarkdown} protects.
func (e *editor) extension(n *markdown.Extension) {
	switch {
	case n.Name != "nomarkdown":
		e.remove(n, n.Range)
	case n.Type() == ast.TypeBlock:
		e.htmlBlock(n, n.Range, e.lines(n))
	default:
		e.replaceSpan(n.Range, e.convert(e.slice(n.Body)))
	}
}

func (e *editor) table(n ast.Node) {
	e.inTable = true
	defer func() { e.inTable = false }()
	table, isKramdown := n.(*markdown.Table)
	if !isKramdown || e.source[table.Range.Start] != '|' && !table.HasHeader {
		e.children(n) // GFM already, or prose that happens to hold a bar
		return
	}
	e.kramdownTable(table)
}

// kramdownTable gives a table the one header and one rule that GFM requires.
func (e *editor) kramdownTable(table *markdown.Table) {
	prefix := e.containerPrefix(table, table.Range.Start)
	columns := 0
	for row := table.FirstChild(); row != nil; row = row.NextSibling() {
		columns = max(columns, row.ChildCount())
	}
	rule := strings.Repeat("| --- ", columns) + "|"
	e.copyTo(table.Range.Start)
	if !table.HasHeader {
		e.emit(prose, strings.Repeat("| ", columns)+"|\n"+prefix+rule+"\n"+prefix)
	}
	separators := table.Separators
	for n := table.FirstChild(); n != nil; n = n.NextSibling() {
		row := n.(*markdown.TableRow)
		var between string
		for ; len(separators) > 0 && separators[0].Start < row.Range.Start; separators = separators[1:] {
			between = e.slice(separators[0])
		}
		if n != table.FirstChild() {
			e.emit(prose, "\n"+prefix)
		}
		if table.HasHeader && n == table.FirstChild().NextSibling() {
			if !isGFMRule(between, columns) {
				between = rule
			}
			e.emit(prose, between+"\n"+prefix)
		}
		e.skipTo(row.Range.Start)
		e.children(row)
		e.copyTo(row.Range.End)
	}
	e.skipTo(table.Range.End)
}

func isGFMRule(line string, columns int) bool {
	cells := strings.Split(strings.Trim(line, " \t|"), "|")
	for _, cell := range cells {
		if dashes := strings.Trim(strings.TrimSpace(cell), ":"); dashes == "" || strings.Trim(dashes, "-") != "" {
			return false
		}
	}
	return len(cells) == columns
}
