package prose

import (
	"cmp"
	"html"
	"strings"

	"bindery/internal/highlight"
	"bindery/internal/markdown"
	"bindery/internal/mathml"
)

// codeBlock highlights <pre><code>. Code that has markup of its own keeps it.
func (p *page) codeBlock(start int) {
	pre, code := &p.tokens[start], p.tokens.at(start+1)
	if !code.opens("code") || code.partner == 0 || code.attribute("class") == "math-source" {
		return
	}
	language := cmp.Or(languageOf(code), languageOf(pre), p.wrapperLanguage(start))
	if body := &p.tokens[start+2]; body.isText() && code.partner == start+3 {
		text := html.UnescapeString(body.raw)
		if language == "math" && pre.partner == code.partner+1 {
			pre.after = p.formula(markdown.Formula{TeX: text, Offset: p.nextMathFence(), Display: true, IsBlock: true})
			for i := range 5 {
				p.tokens[start+i].erase()
			}
			return
		}
		body.shown, _ = highlight.Spans(text, language)
	}
	pre.addClass("highlight")
	if language != "" {
		pre.setAttribute("data-language", language)
	}
	if len(code.attributes) == 1 && strings.HasPrefix(code.attribute("class"), "language-") {
		code.raw = "<code>"
	}
}

// wrapperLanguage looks at the two elements that Rouge puts around code.
func (p *page) wrapperLanguage(pre int) string {
	if pre < 2 || !p.tokens[pre-1].opens("div") || !p.tokens[pre-2].opens("div") {
		return ""
	}
	return languageOf(&p.tokens[pre-2])
}

// languageOf drops what follows the name, as in "rust,ignore" and "js{1,3}".
func languageOf(t *token) string {
	language := cmp.Or(t.attribute("data-language"), t.attribute("data-lang"))
	for class := range strings.FieldsSeq(t.attribute("class")) {
		if name, ok := strings.CutPrefix(class, "language-"); ok {
			language = cmp.Or(language, name)
		}
	}
	language = strings.TrimLeft(language, "{.")
	if end := strings.IndexAny(language, ",{}:?"); end >= 0 {
		return language[:end]
	}
	return language
}

func (p *page) formula(f markdown.Formula) string {
	markup, err := mathml.Convert(f.TeX, f.Display)
	if err == nil {
		return markup
	}
	p.warnings = append(p.warnings, Warning{
		Line:    p.lineAt(f.Offset),
		Message: "this formula is shown as its source, because " + err.Error() + `; rewrite it, or write \$ for a dollar sign`,
	})
	if f.IsBlock {
		return `<pre><code class="math-source">` + html.EscapeString(strings.TrimSpace(f.TeX)) + "</code></pre>"
	}
	return `<code class="math-source">$` + html.EscapeString(f.TeX) + "$</code>"
}

// nextMathFence returns the offset of the next fence of maths, or -1.
func (p *page) nextMathFence() int {
	for line := range strings.Lines(p.source[p.searched:]) {
		p.searched += len(line)
		if fence, ok := strings.CutSuffix(strings.TrimSpace(line), "math"); ok && (strings.Contains(fence, "```") || strings.Contains(fence, "~~~")) {
			return p.searched - len(line)
		}
	}
	return -1
}

func (p *page) lineAt(offset int) int {
	if offset < 0 {
		return 0
	}
	if offset < p.counted {
		p.counted, p.line = 0, 0
	}
	p.line += strings.Count(p.source[p.counted:offset], "\n")
	p.counted = offset
	return p.line + 1
}
