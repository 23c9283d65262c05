package render

import (
	"strings"

	"bindery/internal/jekyll/rouge"
	"bindery/internal/liquid"
)

// parseFigure reads {% highlight LANGUAGE linenos mark_lines="1 2" %}.
func parseFigure(tag liquid.Tag, body *liquid.Template) (liquid.Node, error) {
	name, options := cutName(tag.Markup)
	var marked []int
	if _, lines, found := strings.Cut(options, "mark_lines="); found {
		numbers, _, isQuoted := cutQuoted(lines)
		if !isQuoted {
			numbers, _ = cutName(lines)
		}
		for number := range strings.FieldsSeq(numbers) {
			marked = append(marked, liquid.ToInt(number))
		}
	}
	return codeNode(tag, name, body, func(c *liquid.Context, language, code string) {
		figure := rouge.Figure(code, language, strings.Contains(options, "linenos"), marked)
		if renderingOf(c).doc.IsMarkdown { // there it must be a block of its own
			figure = "\n" + figure + "\n"
		}
		c.WriteString(figure)
	})
}

// codeNode hands the language and the code of a highlight tag to write.
func codeNode(tag liquid.Tag, name string, body *liquid.Template, write func(c *liquid.Context, language, code string)) (liquid.Node, error) {
	language, err := parseInterpolated(tag, name)
	return liquid.NodeFunc(func(c *liquid.Context) error {
		name, err := language.evaluate(c)
		if err != nil {
			return err
		}
		code, err := body.Render(c)
		if err != nil {
			return err
		}
		write(c, name, code)
		return nil
	}), err
}
