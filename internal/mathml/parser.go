package mathml

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const thinSpace = "0.1667em"

// formula reads all of the input. Lines that no environment holds are stacked.
func (p *parser) formula() string {
	rows := p.rows()
	if token := p.peek(); token != "" {
		p.fail("%s closes nothing", token)
	}
	if len(rows) == 1 && len(rows[0].cells) == 1 {
		return rows[0].cells[0]
	}
	layout := gathered
	for _, r := range rows {
		if len(r.cells) > 1 {
			layout = aligned
		}
	}
	return layout.table(rows)
}

func endsList(token string) bool {
	switch token {
	case "", "}", "&", `\\`, `\cr`, `\right`, `\end`:
		return true
	}
	return false
}

// list reads up to the end of a group or cell, or up to closer, as one element.
func (p *parser) list(closer string) string {
	defer func(outer string) { p.alphabet = outer }(p.alphabet)
	if !p.descend() {
		return ""
	}
	defer p.ascend()
	var items []string
	for token := p.peek(); !endsList(token) && token != closer; token = p.peek() {
		switch token {
		case `\over`:
			p.next()
			return element("mfrac", "", row(items...), p.list(closer))
		case `\choose`:
			p.next()
			return binomial("", row(items...), p.list(closer))
		case `\displaystyle`, `\textstyle`, `\scriptstyle`, `\scriptscriptstyle`, `\color`:
			style := p.style(p.next())
			items = append(items, element("mstyle", style, p.list(closer)))
		case `\rm`, `\bf`, `\it`, `\sf`, `\tt`, `\cal`:
			p.alphabet = `\math` + p.next()[1:]
		case `\nonumber`, `\notag`:
			p.next()
		default:
			items = p.appendTerm(items)
		}
	}
	return row(items...)
}

func (p *parser) descend() bool {
	if p.depth == maxDepth {
		p.fail("the formula is nested more than %d deep", maxDepth)
		return false
	}
	p.depth++
	return true
}

func (p *parser) ascend() { p.depth-- }

// appendTerm adds an atom with its scripts, and the space that TeX gives it.
func (p *parser) appendTerm(items []string) []string {
	last := ""
	if len(items) > 0 {
		last = items[len(items)-1]
	}
	followsOperand := last != "" && (!strings.HasPrefix(last, "<mo") || strings.HasPrefix(last, "<mover") || strings.Contains(last, `form="postfix"`) || strings.HasSuffix(last, ">|</mo>"))
	base := node{markup: row()}
	switch token := p.peek(); {
	case token == "^" || token == "_" || token == "'":
	case (token == "-" || token == "+") && !followsOperand && last != "":
		// MathML takes only the first operator of a row for a sign.
		base.markup = leaf("mo", ` form="prefix"`, strings.Replace(p.next(), "-", "−", 1))
	default:
		base = p.atom(true)
	}
	if base.isFunction && followsOperand && !strings.HasPrefix(last, "<mspace") {
		items = append(items, space(thinSpace))
	}
	items = append(items, p.scripts(base))
	if next := p.peek(); base.isFunction && !endsList(next) && next != "(" && next != "[" {
		items = append(items, space(thinSpace))
	}
	return items
}

// scripts reads the primes, subscript and superscript that follow base.
func (p *parser) scripts(base node) string {
	var below, above, primes string
	for {
		switch token := p.peek(); {
		case token == `\limits` || token == `\nolimits`:
			base.hasLimits = p.next() == `\limits`
		case token == "'":
			count := len(p.rest) - len(strings.TrimLeft(p.rest, "'"))
			p.rest = p.rest[count:]
			primes = strings.Repeat("′", count+utf8.RuneCountInString(primes))
			if len(primes) > maxDepth {
				p.fail("there are too many primes")
			}
		case token == "_" && below == "":
			below = p.argument(p.next())
		case token == "^" && above == "":
			above = p.argument(p.next())
		case token == "_" || token == "^":
			p.fail("a second %s needs braces", token)
		default:
			if primes != "" {
				above = element("mrow", "", leaf("mo", ` lspace="0" rspace="0"`, primes), above)
			}
			return attach(base, below, above)
		}
	}
}

func attach(base node, below, above string) string {
	under, over, both := "msub", "msup", "msubsup"
	if base.hasLimits {
		under, over, both = "munder", "mover", "munderover"
	}
	switch {
	case below != "" && above != "":
		return element(both, "", base.markup, below, above)
	case below != "":
		return element(under, "", base.markup, below)
	case above != "":
		return element(over, "", base.markup, above)
	}
	return base.markup
}

func (p *parser) argument(command string) string {
	if token := p.peek(); endsList(token) || token == "^" || token == "_" {
		p.fail("%s lacks an argument", command)
		return ""
	}
	return p.atom(false).markup
}

// atom reads a group, a command or a character. As an argument, a number
// yields only its first digit: \frac12 is a half.
func (p *parser) atom(wholeNumber bool) node {
	if !p.descend() {
		return node{}
	}
	defer p.ascend()
	token := p.next()
	c, _ := utf8.DecodeRuneInString(token)
	switch {
	case token == "{":
		group := p.list("")
		p.expect("}", "{")
		return node{markup: element("mrow", "", group)}
	case token == "$" || token == "#":
		p.fail("%s needs a backslash before it", token)
		return node{}
	case token == "~":
		return node{markup: space("0.25em")}
	case c == '\\':
		return p.command(token)
	case unicode.IsDigit(c):
		if wholeNumber {
			token += p.digits()
		}
		return node{markup: leaf("mn", "", restyle(token, p.alphabet))}
	case unicode.IsLetter(c):
		return node{markup: p.identifier(token)}
	}
	return node{markup: operator(token)}
}

func (p *parser) identifier(letter string) string {
	c, _ := utf8.DecodeRuneInString(letter)
	if p.alphabet == `\mathrm` || p.alphabet == "" && 'Α' <= c && c <= 'Ω' {
		return leaf("mi", ` mathvariant="normal"`, letter)
	}
	return leaf("mi", "", restyle(letter, p.alphabet))
}

// operator keeps a delimiter from stretching, which in TeX takes a \left.
func operator(symbol string) string {
	switch symbol {
	case "-":
		return leaf("mo", "", "−")
	case "*":
		return leaf("mo", "", "∗")
	case "(", "[", "{", "⟨", "⌊", "⌈":
		return leaf("mo", ` form="prefix" stretchy="false"`, symbol)
	case ")", "]", "}", "⟩", "⌋", "⌉", "!":
		return leaf("mo", ` form="postfix" stretchy="false"`, symbol)
	case "|", "‖", "/", ".", `\`:
		return leaf("mo", ` lspace="0" rspace="0" stretchy="false"`, symbol)
	}
	return leaf("mo", "", symbol)
}
