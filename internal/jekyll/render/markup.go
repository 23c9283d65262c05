package render

import (
	"strings"

	"bindery/internal/liquid"
	"bindery/internal/value"
)

const spaces = " \t\n\r\f\v"

// cutName splits a tag's markup at the first white space outside {{ }}.
func cutName(markup string) (name, rest string) {
	for i := 0; i < len(markup); i++ {
		if strings.HasPrefix(markup[i:], "{{") {
			i += max(strings.Index(markup[i:], "}}"), 0)
		} else if strings.IndexByte(spaces, markup[i]) >= 0 {
			return markup[:i], markup[i:]
		}
	}
	return markup, ""
}

// interpolated is a piece of markup that may hold {{ }}.
type interpolated struct {
	text     string
	template *liquid.Template // nil if the text is all there is
}

func parseInterpolated(tag liquid.Tag, text string) (interpolated, error) {
	if !strings.Contains(text, "{{") {
		return interpolated{text: text}, nil
	}
	template, err := tag.Engine.Parse(tag.Position.File, text, tag.Position.Line)
	return interpolated{text, template}, err
}

func (x interpolated) evaluate(c *liquid.Context) (string, error) {
	if x.template == nil {
		return x.text, nil
	}
	text, err := x.template.Render(c)
	return strings.TrimSpace(text), err
}

// parameter is name="text", name='text' or name=variable.
type parameter struct {
	name     string
	text     any                // a string, boxed once
	variable *liquid.Expression // nil if text is the value
}

// parseParameters also returns the words that are no parameter.
func parseParameters(engine *liquid.Engine, markup string) (parameters []parameter, stray string) {
	var strays []string
	for {
		markup = strings.TrimLeft(markup, spaces+",")
		if markup == "" {
			return parameters, strings.Join(strays, " ")
		}
		end := strings.IndexAny(markup, spaces+"=")
		if end < 0 {
			end = len(markup)
		}
		name := markup[:end]
		rest, isParameter := strings.CutPrefix(strings.TrimLeft(markup[end:], spaces), "=")
		rest = strings.TrimLeft(rest, spaces)
		if text, after, quoted := cutQuoted(rest); isParameter && quoted {
			parameters, markup = append(parameters, parameter{name: name, text: text}), after
		} else if isParameter {
			variable, after := cutName(rest)
			variable = strings.Trim(variable, "{},")
			parameters, markup = append(parameters, parameter{name: name, variable: engine.ParseExpression(variable)}), after
		} else {
			strays, markup = append(strays, name), rest
		}
	}
}

// cutQuoted reads the quoted text that markup starts with. A backslash escapes
// the quotation mark; before anything else, it stays.
func cutQuoted(markup string) (text, rest string, ok bool) {
	if markup == "" || markup[0] != '"' && markup[0] != '\'' {
		return "", markup, false
	}
	quote := markup[:1]
	for i := 1; i < len(markup); i++ {
		switch markup[i] {
		case '\\':
			i++
		case quote[0]:
			return strings.ReplaceAll(markup[1:i], `\`+quote, quote), markup[i+1:], true
		}
	}
	return "", markup, false
}

// evaluateParameters returns nil if there are none.
func evaluateParameters(c *liquid.Context, parameters []parameter) (*value.Map, error) {
	if len(parameters) == 0 {
		return nil, nil
	}
	arguments := &value.Map{}
	for _, p := range parameters {
		v := p.text
		if p.variable != nil {
			var err error
			if v, err = p.variable.Evaluate(c); err != nil {
				return nil, err
			}
		}
		arguments.Set(p.name, v)
	}
	return arguments, nil
}
