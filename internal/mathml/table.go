package mathml

import "strings"

// A layout says how an environment sets its cells.
type layout struct {
	left, right string // delimiters
	columns     string // l, c or r for each, repeated as needed, with | for rules
	padding     string // of a cell; empty for the browser's
	isDisplay   bool
}

var (
	aligned  = layout{columns: "rl", padding: "0.3em 0", isDisplay: true}
	gathered = layout{columns: "c", padding: "0.3em 0", isDisplay: true}
)

type tableRow struct {
	cells      []string
	ruledAbove bool
}

func (p *parser) environment() string {
	name := p.verbatim(`\begin`)
	layout := p.layout(name)
	rows := p.rows()
	if !p.accept(`\end`) || p.verbatim(`\end`) != name {
		p.fail(`\begin{%s} lacks its \end{%[1]s}`, name)
	}
	return fenced(layout.left, layout.table(rows), layout.right)
}

func (p *parser) layout(environment string) layout {
	switch strings.TrimSuffix(environment, "*") {
	case "matrix", "smallmatrix":
		return layout{columns: "c"}
	case "pmatrix":
		return layout{columns: "c", left: "(", right: ")"}
	case "bmatrix":
		return layout{columns: "c", left: "[", right: "]"}
	case "Bmatrix":
		return layout{columns: "c", left: "{", right: "}"}
	case "vmatrix":
		return layout{columns: "c", left: "|", right: "|"}
	case "Vmatrix":
		return layout{columns: "c", left: "‖", right: "‖"}
	case "cases", "dcases":
		return layout{columns: "l", left: "{", isDisplay: environment == "dcases"}
	case "rcases":
		return layout{columns: "l", right: "}"}
	case "align", "aligned", "split":
		return aligned
	case "eqnarray":
		return layout{columns: "rcl", isDisplay: true}
	case "equation", "gather", "gathered", "multline":
		return gathered
	case "array":
		columns := strings.ReplaceAll(p.verbatim(`\begin{array}`), " ", "")
		if strings.Trim(columns, "lcr|") == "" && strings.ContainsAny(columns, "lcr") {
			return layout{columns: columns}
		}
		p.fail(`\begin{array} takes only l, c, r and | as columns`)
	default:
		p.fail(`\begin{%s} is not supported`, environment)
	}
	return gathered
}

// rows reads cells. A last row without any holds the rule below the table.
func (p *parser) rows() []tableRow {
	var rows []tableRow
	for {
		var r tableRow
		for p.accept(`\hline`) {
			r.ruledAbove = true
		}
		if token := p.peek(); len(rows) > 0 && (token == "" || token == "}" || token == `\end`) {
			if r.ruledAbove {
				rows = append(rows, r)
			}
			return rows
		}
		for more := true; more; more = p.accept("&") {
			r.cells = append(r.cells, p.list(""))
		}
		rows = append(rows, r)
		if !p.accept(`\\`) && !p.accept(`\cr`) {
			return rows
		}
		p.skipRowSpacing()
	}
}

// skipRowSpacing passes the [2pt] of \\[2pt].
func (p *parser) skipRowSpacing() {
	const longest = 16
	if inside, ok := strings.CutPrefix(p.rest[:min(len(p.rest), longest)], "["); ok {
		if length, _, closed := strings.Cut(inside, "]"); closed && isLength(length) {
			p.rest = p.rest[len(length)+len("[]"):]
		}
	}
}

func (l layout) table(rows []tableRow) string {
	styles := l.columnStyles()
	var body strings.Builder
	for i, r := range rows {
		if len(r.cells) == 0 {
			continue
		}
		rules := ""
		if r.ruledAbove {
			rules = "border-top:1px solid;"
		}
		if i+1 < len(rows) && len(rows[i+1].cells) == 0 {
			rules += "border-bottom:1px solid;"
		}
		body.WriteString("<mtr>")
		for column, cell := range r.cells {
			if l == aligned && column%2 == 1 {
				cell = withLeftOperand(cell)
			} else if l == aligned && column > 0 {
				cell = row(space("2em"), cell)
			}
			body.WriteString(element("mtd", ` style="`+styles[column%len(styles)]+rules+`"`, cell))
		}
		body.WriteString("</mtr>")
	}
	if l.isDisplay {
		return element("mtable", ` displaystyle="true"`, body.String())
	}
	return element("mtable", "", body.String())
}

// withLeftOperand gives the operator that opens a cell its space on both sides.
func withLeftOperand(cell string) string {
	if rest, ok := strings.CutPrefix(cell, "<mrow>"); ok {
		return "<mrow><mi></mi>" + rest
	}
	return cell
}

// columnStyles uses CSS because MathML Core has no columnalign. Chromium moves
// a cell's content only for the prefixed values.
func (l layout) columnStyles() []string {
	var styles []string
	for i, c := range l.columns {
		style := ""
		switch c {
		case '|':
			if len(styles) > 0 && l.columns[i-1] != '|' {
				styles[len(styles)-1] += "border-right:1px solid;"
			}
			continue
		case 'l':
			style = "text-align:left;text-align:-webkit-left;"
		case 'r':
			style = "text-align:right;text-align:-webkit-right;"
		}
		if len(styles) == 0 && i > 0 {
			style += "border-left:1px solid;"
		}
		if l.padding != "" {
			style += "padding:" + l.padding + ";"
		}
		styles = append(styles, style)
	}
	return styles
}
