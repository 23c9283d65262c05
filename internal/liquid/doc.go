// Package liquid is a template engine that gives the results of Ruby's Liquid
// 5.4 in its lax mode. It knows nothing of Jekyll: a host adds its own filters
// and tags to an [Engine], and its own objects as [Drop] values.
//
// A source is parsed once into a [Template], which any number of goroutines
// may render, each with its own [Context]:
//
//	engine := liquid.NewEngine(liquid.Options{Log: log})
//	template, err := engine.Parse("index.md", source, 1)
//	...
//	text, err := template.Render(engine.NewContext(variables))
//
// # Values
//
// Values are those of package value, plus [Drop] and [Range]. They print,
// compare and convert as they do in Ruby; see [ToString], [Equal], [Compare]
// and [ToInt]. Arithmetic on floats is decimal, so 0.1 plus 0.2 is 0.3.
//
// # Lax syntax
//
// Markup is first read by Liquid's grammar. What does not fit is read again by
// looser rules that skip whatever they do not understand: {{ .Name }} is the
// variable Name, and {% if {{a}} && b %} tests a alone.
//
// # Differences from Ruby
//
// An unknown filter passes its input through, and an unknown tag is left out
// while the text inside it stays; each gives one warning, when it is rendered.
// So does a lax output that names no variable and so writes nothing.
// Some things that fail in Ruby work here: a filter with too few or too many
// arguments, a[b[0]], {%- endraw %}, and broken tags inside a comment. An
// integer beyond 64 bits becomes a float. There is no include or render tag,
// since finding files is the host's job.
//
// # Limits
//
// One rendering may take 50 million steps (a step is a tag, a turn of a loop,
// or 64 bytes made by a filter), make texts of 64 MiB and lists of 4 million
// items. Blocks nest 100 deep in a file, and 500 deep through includes. Going
// past a limit is an error with its file and line.
package liquid
