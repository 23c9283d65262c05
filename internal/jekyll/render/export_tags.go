package render

import (
	"fmt"
	"html"
	"net/url"
	"strings"

	"bindery/internal/liquid"
)

// registerExportTags adds highlight, Sass and what common plugins bring.
func registerExportTags(engine *liquid.Engine) {
	engine.RegisterBlock("highlight", parseHighlight)
	engine.RegisterTag("gist", parseGist)
	engine.RegisterTag("avatar", parseAvatar)

	// These yield metadata, edit links and contents lists, none of which is exported.
	for _, name := range [...]string{"seo", "feed_meta", "github_edit_link", "toc"} {
		engine.RegisterTag(name, func(liquid.Tag) (liquid.Node, error) {
			return liquid.NodeFunc(func(*liquid.Context) error { return nil }), nil
		})
	}
	engine.RegisterFilter("toc_only", func(*liquid.Context, any, liquid.Args) (any, error) { return "", nil })
	for _, name := range [...]string{"toc", "inject_anchors", "sassify", "scssify"} {
		engine.RegisterFilter(name, func(_ *liquid.Context, input any, _ liquid.Args) (any, error) { return input, nil })
	}
}

// codeEscaper keeps code on one line, and its bars from being read as a table's.
var codeEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;", "|", "&#124;")

// parseHighlight yields one line of HTML, which is safe in any Markdown container.
func parseHighlight(tag liquid.Tag, body *liquid.Template) (liquid.Node, error) {
	name, _ := cutName(tag.Markup)
	return codeNode(tag, name, body, func(c *liquid.Context, language, code string) {
		class := ""
		if language != "" {
			class = ` class="language-` + codeEscaper.Replace(strings.ToLower(language)) + `"`
		}
		c.WriteString("<pre><code" + class + ">" + codeEscaper.Replace(strings.Trim(code, "\r\n")) + "</code></pre>")
	})
}

// parseGist makes a link of {% gist ID %} or {% gist ID FILE %}.
func parseGist(tag liquid.Tag) (liquid.Node, error) {
	words := append(strings.Fields(tag.Markup), "", "")
	return liquid.NodeFunc(func(c *liquid.Context) error {
		id, file := wordOrVariable(c, words[0]), wordOrVariable(c, words[1])
		if file == "" {
			file = id
		}
		c.WriteString(fmt.Sprintf(`<a href="https://gist.github.com/%s">Gist: %s</a>`, html.EscapeString(id), html.EscapeString(file)))
		return nil
	}), nil
}

// wordOrVariable returns the value of the variable that word names, or else word.
func wordOrVariable(c *liquid.Context, word string) string {
	first, rest, hasPath := strings.Cut(word, ".")
	v := c.Get(first)
	if hasPath {
		for name := range strings.SplitSeq(rest, ".") {
			v = liquid.Property(v, name)
		}
	}
	if v == nil {
		return word
	}
	return liquid.ToString(v)
}

// parseAvatar makes an image of {% avatar NAME %} or {% avatar user=VARIABLE %}.
func parseAvatar(tag liquid.Tag) (liquid.Node, error) {
	name, _ := cutName(tag.Markup)
	parameters, _ := parseParameters(tag.Engine, tag.Markup)
	written, err := parseInterpolated(tag, name)
	return liquid.NodeFunc(func(c *liquid.Context) error {
		user, err := written.evaluate(c)
		if err != nil {
			return err
		}
		arguments, err := evaluateParameters(c, parameters)
		if err != nil {
			return err
		}
		if v, ok := arguments.Lookup("user"); ok {
			user = liquid.ToString(v)
		}
		if user = strings.TrimPrefix(user, "@"); user != "" {
			c.WriteString(fmt.Sprintf(`<img class="avatar" src="https://avatars.githubusercontent.com/%s" alt="%s">`,
				html.EscapeString(url.PathEscape(user)), html.EscapeString(user)))
		}
		return nil
	}), err
}
