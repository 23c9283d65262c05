package mathml

import (
	"strings"
)

func (p *parser) command(name string) node {
	if s, ok := symbols()[name[1:]]; ok {
		return p.symbol(name, s)
	}
	if _, ok := alphabetOf(name); ok {
		defer func(outer string) { p.alphabet = outer }(p.alphabet)
		p.alphabet = name
		return node{markup: p.argument(name)}
	}
	switch name {
	case `\operatorname`:
		hasLimits := p.accept("*") && p.display
		return node{markup: functionName(p.plainText(p.verbatim(name))), hasLimits: hasLimits, isFunction: true}
	case `\mathop`:
		return node{markup: p.argument(name), hasLimits: p.display, isFunction: true}
	}
	return node{markup: p.construct(name)}
}

func (p *parser) symbol(name string, s symbol) node {
	switch s.role {
	case letter:
		return node{markup: p.identifier(s.text)}
	case constant:
		return node{markup: leaf("mi", ` mathvariant="normal"`, s.text)}
	case largeOperator:
		return node{markup: leaf("mo", ` movablelimits="false"`, s.text), hasLimits: p.display}
	case function, limitFunction:
		return node{markup: functionName(s.text), isFunction: true, hasLimits: s.role == limitFunction && p.display}
	case gap:
		return node{markup: space(s.text)}
	case accent:
		return node{markup: element("mover", ` accent="true"`, p.argument(name), leaf("mo", ` stretchy="false"`, s.text))}
	case wideAbove, wideBelow:
		tag, attributes := "mover", ` accent="true"`
		if s.role == wideBelow {
			tag, attributes = "munder", ` accentunder="true"`
		}
		markup := element(tag, attributes, p.argument(name), leaf("mo", ` stretchy="true"`, s.text))
		return node{markup: markup, hasLimits: strings.HasSuffix(name, "brace")}
	case labelledArrow:
		below := p.optional(name)
		return node{markup: attach(node{markup: leaf("mo", ` stretchy="true"`, s.text), hasLimits: true}, below, p.argument(name))}
	case size:
		return node{markup: leaf("mo", ` stretchy="true" symmetric="true" lspace="0" rspace="0" minsize="`+s.text+`" maxsize="`+s.text+`"`, p.delimiter(name))}
	case decoration:
		return node{markup: element("mrow", ` style="`+s.text+`"`, p.argument(name))}
	}
	return node{markup: operator(s.text)}
}

func functionName(name string) string { return leaf("mi", ` mathvariant="normal"`, name) }

// construct reads the commands that have a syntax of their own.
func (p *parser) construct(name string) string {
	switch name {
	case `\frac`, `\dfrac`, `\cfrac`, `\tfrac`:
		return element("mfrac", fractionStyle(name), p.argument(name), p.argument(name))
	case `\binom`, `\dbinom`, `\tbinom`:
		return binomial(fractionStyle(name), p.argument(name), p.argument(name))
	case `\sqrt`:
		if index := p.optional(name); index != "" {
			return element("mroot", "", p.argument(name), index)
		}
		return element("msqrt", "", p.argument(name))
	case `\left`:
		left, content := p.delimiter(name), p.list("")
		p.expect(`\right`, name)
		return fenced(left, content, p.delimiter(`\right`))
	case `\middle`:
		return fence(p.delimiter(name), "infix")
	case `\overset`, `\stackrel`:
		above := p.argument(name)
		return element("mover", "", p.argument(name), above)
	case `\underset`:
		below := p.argument(name)
		return element("munder", "", p.argument(name), below)
	case `\text`, `\textrm`, `\textnormal`, `\mbox`, `\hbox`, `\textbf`, `\textit`, `\textsf`, `\texttt`:
		return p.text(name)
	case `\mathbin`, `\mathrel`:
		return row(space("0.25em"), p.argument(name), space("0.25em"))
	case `\mathord`:
		return p.argument(name)
	case `\phantom`:
		return element("mphantom", "", p.argument(name))
	case `\textcolor`:
		return element("mstyle", p.style(name), p.argument(name))
	case `\hspace`:
		if width := strings.TrimSpace(p.verbatim(name)); isLength(width) {
			return space(width)
		}
		p.fail(`\hspace needs a length such as 1em`)
	case `\not`:
		if negated, ok := strings.CutSuffix(p.argument(name), "</mo>"); ok {
			return negated + "\u0338</mo>"
		}
		p.fail(`\not needs a relation after it`)
	case `\bmod`, `\mod`:
		return leaf("mo", ` lspace="0.28em" rspace="0.28em"`, "mod")
	case `\pmod`:
		return row(space("0.5em"), operator("("), functionName("mod"), space("0.33em"), p.argument(name), operator(")"))
	case `\tag`:
		return row(space("2em"), leaf("mtext", "", "("+p.plainText(p.verbatim(name))+")"))
	case `\label`:
		p.verbatim(name)
		return row()
	case `\substack`:
		p.expect("{", name)
		rows := p.rows()
		p.expect("}", name)
		return layout{columns: "c", padding: "0"}.table(rows)
	case `\begin`:
		return p.environment()
	case `\ `, "\\\n":
		return space("0.25em")
	default:
		p.fail("%s is not supported", name)
	}
	return ""
}

func fractionStyle(name string) string {
	switch name[1] {
	case 'd', 'c':
		return ` displaystyle="true"`
	case 't':
		return ` displaystyle="false"`
	}
	return ""
}

func binomial(style, top, bottom string) string {
	return fenced("(", element("mfrac", ` linethickness="0"`+style, top, bottom), ")")
}

// optional returns the argument in square brackets, or "" if there is none.
func (p *parser) optional(command string) string {
	if !p.accept("[") {
		return ""
	}
	argument := p.list("]")
	p.expect("]", command+"[")
	return argument
}

func (p *parser) delimiter(command string) string {
	token := p.next()
	switch token {
	case ".":
		return ""
	case "<":
		return "⟨"
	case ">":
		return "⟩"
	case "(", ")", "[", "]", "|", "/":
		return token
	}
	if name, ok := strings.CutPrefix(token, `\`); ok && symbols()[name].role == infix {
		return symbols()[name].text
	}
	p.fail("%s needs a delimiter such as ( after it", command)
	return ""
}

// style returns the attributes of the mstyle that a command stands for.
func (p *parser) style(command string) string {
	switch command {
	case `\displaystyle`:
		return ` displaystyle="true" scriptlevel="0"`
	case `\textstyle`:
		return ` displaystyle="false" scriptlevel="0"`
	case `\scriptstyle`:
		return ` displaystyle="false" scriptlevel="1"`
	case `\scriptscriptstyle`:
		return ` displaystyle="false" scriptlevel="2"`
	}
	colour := strings.ToLower(p.verbatim(command))
	if strings.Trim(colour, "#0123456789abcdefghijklmnopqrstuvwxyz") != "" {
		p.fail("%s needs a colour such as red or #c00", command)
	}
	return ` mathcolor="` + colour + `"`
}

// text reads words, which may hold formulas between dollar signs.
func (p *parser) text(command string) string {
	source, alphabet := p.verbatim(command), strings.Replace(command, `\text`, `\math`, 1)
	var parts []string
	for isFormula := false; source != "" && p.err == nil; isFormula = !isFormula {
		end := 0
		for end < len(source) && source[end] != '$' {
			end += len(firstToken(source[end:]))
		}
		if isFormula {
			inner := &parser{rest: source[:end], depth: p.depth}
			if parts = append(parts, inner.formula()); inner.err != nil {
				p.fail("%w", inner.err)
			}
		} else {
			parts = append(parts, leaf("mtext", "", restyle(p.plainText(source[:end]), alphabet)))
		}
		source = source[min(end+1, len(source)):]
	}
	return row(parts...)
}

// plainText resolves escapes. Spaces become unbreakable, or MathML trims them.
func (p *parser) plainText(source string) string {
	var text strings.Builder
	for source != "" {
		token := firstToken(source)
		source = source[len(token):]
		switch token {
		case "{", "}":
		case " ", "\n", "\t", "~", `\ `, `\,`, `\;`, `\quad`:
			text.WriteRune('\u00a0')
			source = strings.TrimLeft(source, " \n\t")
		case `\{`, `\}`, `\$`, `\%`, `\&`, `\#`, `\_`:
			text.WriteString(token[1:])
		default:
			if token[0] == '\\' {
				p.fail("%s is not supported in text", token)
			}
			text.WriteString(token)
		}
	}
	return text.String()
}
