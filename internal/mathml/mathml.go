// Package mathml converts the TeX that documentation uses into MathML Core,
// which browsers lay out without a script: fractions, roots, scripts, big
// operators, delimiters, Greek, accents, alphabets, text, matrices, cases and
// aligned equations. Anything else is an error that names the command.
package mathml

import (
	"fmt"
	"html"
	"strings"
)

// maxDepth bounds the nesting of groups, scripts and arguments.
const maxDepth = 64

// Convert returns a <math> element, a block if display is set, that holds the
// formula and, as an annotation, its source. It is safe for concurrent use.
func Convert(tex string, display bool) (string, error) {
	tex = strings.TrimSpace(strings.ToValidUTF8(tex, "\uFFFD"))
	p := &parser{rest: tex, display: display}
	body := p.formula()
	if p.err != nil {
		return "", p.err
	}
	attributes := ""
	if display {
		attributes = ` display="block"`
	}
	source := element("annotation", ` encoding="application/x-tex"`, html.EscapeString(tex))
	return element("math", attributes, element("semantics", "", body, source)), nil
}

// A node is one MathML element, and how it takes scripts.
type node struct {
	markup     string
	hasLimits  bool // scripts go below and above
	isFunction bool // a name such as sin, which stands apart from its neighbours
}

func element(name, attributes string, children ...string) string {
	return "<" + name + attributes + ">" + strings.Join(children, "") + "</" + name + ">"
}

func leaf(name, attributes, text string) string {
	return element(name, attributes, html.EscapeString(text))
}

func row(children ...string) string {
	if len(children) == 1 {
		return children[0]
	}
	return element("mrow", "", children...)
}

func space(width string) string { return fmt.Sprintf(`<mspace width="%s"></mspace>`, width) }

// fenced puts delimiters that stretch around content. Either may be empty.
func fenced(left, content, right string) string {
	return element("mrow", "", fence(left, "prefix"), content, fence(right, "postfix"))
}

func fence(delimiter, form string) string {
	if delimiter == "" {
		return ""
	}
	return leaf("mo", ` form="`+form+`" stretchy="true" symmetric="true"`, delimiter)
}
