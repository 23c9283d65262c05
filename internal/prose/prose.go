// Package prose renders a page's text for readers. The default theme and the
// convert command share it, and style this markup:
//
//	heading    <h2 id="use">Use<a class="anchor" href="#use" aria-label="Link to Use"></a></h2>
//	           (the link only with Options.Anchors; it is empty, so style its ::before)
//	code       <pre class="highlight" data-language="go"><code>…</code></pre>, with
//	           Rouge's classes on the spans; no data-language if none is named
//	alert      <div class="alert alert-note" role="note"><p class="alert-title">Note</p>…</div>
//	           of the kinds note, tip, important, warning and caution
//	task       <li class="task-list-item"><input type="checkbox" disabled …> …</li>
//	table      <table>, whose cells may have align or style="text-align: …"
//	footnote   <sup><a href="#fn…">1</a></sup>, and the list at the end in an
//	           element of class "footnotes"
//	maths      <math> or <math display="block">; TeX that cannot be converted is
//	           <code class="math-source">, inside <pre> if it is a block
//
// Emoji shortcodes become characters. Other HTML, such as <details>, stays.
package prose

import (
	"bindery/internal/emoji"
	"bindery/internal/markdown"
)

// Options say how to read and render a text.
type Options struct {
	Markdown markdown.Options
	// IsHTML says that the source is HTML already.
	IsHTML bool
	// Link rewrites every address, in raw HTML too. It may be nil.
	Link func(destination string) string
	// Anchors puts a permalink beside each heading.
	Anchors bool
	// Bare leaves the dialect's HTML as it is, but for Link.
	Bare bool
}

// Result is a rendered text.
type Result struct {
	HTML     string
	Headings []Heading
	Text     []Section
	Warnings []Warning
}

// Heading is a heading of the text. Its ID is unique there.
type Heading struct {
	Level    int
	ID, Text string
}

// Section is the plain text below a heading, up to the next one of any level.
// Text before the first heading has the zero Heading.
type Section struct {
	Heading Heading
	Text    string
}

// Warning is a fault that did not stop the rendering.
type Warning struct {
	Line    int // in the source, counted from 1; 0 if unknown
	Message string
}

// Render returns source as HTML. It is safe for concurrent use.
func Render(source string, opts Options) Result {
	p := &page{source: source, opts: opts}
	markup := source
	if !opts.IsHTML {
		if !opts.Bare {
			opts.Markdown.Math, opts.Markdown.CodeBlock, opts.Markdown.CodeSpan = p.formula, nil, nil
		}
		markup = markdown.HTML(source, opts.Markdown)
	}
	p.tokens = tokenize(markup)
	if opts.Link != nil {
		p.rewriteLinks()
	}
	if !opts.Bare {
		p.decorate()
	}
	headings := p.headings()
	if !opts.Bare {
		p.identify(headings)
	}
	result := Result{HTML: p.tokens.String(), Text: p.sections(headings), Warnings: p.warnings}
	for _, h := range headings {
		result.Headings = append(result.Headings, h.Heading)
	}
	return result
}

// A page is one rendering. Markdown becomes HTML first, and the rules work on
// its tokens, so they hold alike for both dialects and for raw HTML.
type page struct {
	source   string
	opts     Options
	tokens   tokens
	warnings []Warning

	counted, line int // source[:counted] holds this many newlines
	searched      int // for fences of maths
}

func (p *page) decorate() {
	literal := 0 // open elements whose text is not prose
	for i := range p.tokens {
		t := &p.tokens[i]
		switch {
		case t.isText():
			if literal == 0 {
				t.raw = emoji.Replace(t.raw)
			}
		case t.opens("pre"):
			p.codeBlock(i)
		case t.opens("blockquote"):
			p.alert(i)
		case t.opens("li"):
			p.task(i)
		}
		switch t.name {
		case "pre", "code", "kbd", "samp", "math", "script", "style", "textarea":
			literal = max(literal+t.nesting(), 0)
		}
	}
}

// task marks a list item that starts with a check box.
func (p *page) task(item int) {
	first := p.tokens.skipBlank(item + 1)
	if p.tokens.at(first).opens("p") {
		first++
	}
	if box := p.tokens.at(first); box.name == "input" && box.attribute("type") == "checkbox" {
		p.tokens[item].addClass("task-list-item")
	}
}
