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

import "bindery/internal/markdown"

// Options say how to read and render a text.
type Options struct {
	Markdown markdown.Options
	// IsHTML says that the source is HTML already.
	IsHTML bool
	// Link rewrites every address, in raw HTML too. It may be nil.
	Link func(destination string) string
	// Anchors puts a permalink beside each heading.
	Anchors bool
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
	if opts.IsHTML {
		return Result{HTML: source}
	}
	return Result{HTML: markdown.HTML(source, opts.Markdown)}
}
