// Package frame keeps what a page's layouts add to it and drops the site's chrome.
package frame

import "errors"

// ErrNoMatch reports that [Options.Content] matches nothing in a frame.
// Extract then returns its own guess along with it.
var ErrNoMatch = errors.New("the content selector matches nothing")

// Options are CSS selectors that overrule the guesses.
type Options struct {
	Content string   // the main element
	Drop    []string // elements to leave out
}

// Page is what the export already says of a page.
type Page struct {
	Titles    []string
	Subtitle  string
	SiteTitle string
	URL       string
}

// Extractor reads frames. It is safe for concurrent use.
type Extractor struct{}

// New returns an Extractor.
func New(Options) (*Extractor, error) { return &Extractor{}, nil }

// Extract returns the Markdown that belongs on either side of the page's body.
func (e *Extractor) Extract(frame string, page Page) (before, after string, err error) {
	return "", "", nil
}
