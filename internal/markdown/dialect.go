package markdown

// Dialect is a flavour of Markdown.
type Dialect int

// The dialects.
const (
	GFM        Dialect = iota // GitHub's: tables, task lists, strike-through, footnotes
	CommonMark                // the bare specification
	Kramdown                  // kramdown with GFM input, as Jekyll runs it
)
