// Package rouge puts highlighted code into the elements that Jekyll puts around
// Rouge's, so that a site's style sheets apply.
package rouge

import (
	"cmp"
	"html"
	"slices"
	"strconv"
	"strings"

	"bindery/internal/highlight"
	"bindery/internal/liquid"
	"bindery/internal/markdown"
	"bindery/internal/value"
)

// Highlighting returns opts with code highlighted as the site's configuration asks.
func Highlighting(opts markdown.Options, config *value.Map) markdown.Options {
	kramdown := config.Map("kramdown")
	if name := cmp.Or(kramdown.Text("syntax_highlighter"), config.Text("highlighter")); name != "rouge" && name != "pygments" {
		return opts
	}
	if block, on := readStyle(kramdown, "block"); on {
		opts.CodeBlock = block.block
	}
	if span, on := readStyle(kramdown, "span"); on {
		opts.CodeSpan = span.span
	}
	return opts
}

// style is kramdown's syntax_highlighter_opts, for blocks or for spans.
type style struct {
	defaultLanguage string
	class           string
	lineNumbers     bool
	firstLine       int
}

func readStyle(kramdown *value.Map, kind string) (s style, on bool) {
	shared := kramdown.Map("syntax_highlighter_opts")
	get := func(key string) any {
		if v, ok := shared.Map(kind).Lookup(key); ok {
			return v
		}
		return shared.Get(key)
	}
	return style{
		defaultLanguage: cmp.Or(value.Text(get("default_lang")), kramdown.Text("default_lang"), "plaintext"),
		class:           cmp.Or(value.Text(get("css_class")), "highlight"),
		lineNumbers:     liquid.Truthy(get("line_numbers")),
		firstLine:       liquid.ToInt(cmp.Or[any](get("start_line"), 1)),
	}, !liquid.Truthy(get("disable"))
}

func (s style) block(code, language string) string {
	language = cmp.Or(language, s.defaultLanguage)
	markup, known := spans(strings.TrimSuffix(code, "\n")+"\n", language)
	class := "language-" + html.EscapeString(language)
	if !known {
		return `<pre><code class="` + class + `">` + markup + "</code></pre>"
	}
	if s.lineNumbers {
		markup = numbered(markup, s.firstLine, "rouge-")
	}
	return `<div class="` + class + ` highlighter-rouge"><div class="highlight"><pre class="` + html.EscapeString(s.class) + `"><code>` +
		markup + "</code></pre></div></div>"
}

func (s style) span(code, language string) string {
	language = cmp.Or(language, s.defaultLanguage)
	markup, known := spans(code, language)
	class := "language-" + html.EscapeString(language)
	if known {
		class += " highlighter-rouge"
	}
	return `<code class="` + class + `">` + markup + "</code>"
}

// Figure returns the HTML of {% highlight %}. Marked lines count from 1.
func Figure(code, language string, lineNumbers bool, marked []int) string {
	language = strings.ToLower(language)
	markup, _ := spans(strings.Trim(code, "\r\n"), language)
	if len(marked) > 0 {
		markup = mark(markup, marked)
	}
	if lineNumbers {
		markup = numbered(markup, 1, "")
	}
	language = html.EscapeString(language)
	return `<figure class="highlight"><pre><code class="language-` + strings.ReplaceAll(language, "+", "-") + `" data-lang="` + language + `">` +
		markup + "</code></pre></figure>"
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// spans spares plain text, which most inline code is, the search for a lexer.
func spans(code, language string) (markup string, known bool) {
	if language == "plaintext" || language == "text" {
		return escaper.Replace(code), true
	}
	return highlight.Spans(code, language)
}

// numbered puts code into a table, beside its line numbers.
func numbered(markup string, first int, classPrefix string) string {
	if !strings.HasSuffix(strings.TrimSuffix(markup, "</span>"), "\n") {
		markup += "\n"
	}
	var numbers strings.Builder
	for i := range strings.Count(markup, "\n") {
		numbers.WriteString(strconv.Itoa(first+i) + "\n")
	}
	return `<table class="rouge-table"><tbody><tr><td class="` + classPrefix + `gutter gl"><pre class="lineno">` + numbers.String() +
		`</pre></td><td class="` + classPrefix + `code"><pre>` + markup + "</pre></td></tr></tbody></table>"
}

// mark wraps the chosen lines. A token that spans lines is cut at each line's end.
func mark(markup string, marked []int) string {
	var out strings.Builder
	open := ""
	for i, line := range strings.Split(markup, "\n") {
		line, open = open+line, ""
		if start := strings.LastIndex(line, "<span"); start > strings.LastIndex(line, "</span>") {
			open = line[start : start+strings.IndexByte(line[start:], '>')+1]
			line += "</span>"
		}
		if line += "\n"; slices.Contains(marked, i+1) {
			line = `<span class="hll">` + line + "</span>"
		}
		out.WriteString(line)
	}
	return strings.TrimSuffix(out.String(), "\n")
}
