package site

// Gaps names what a site is built with and bindery cannot run. A file or a
// template that seems to be missing may come from there.
type Gaps struct {
	Theme string // a theme that is installed elsewhere, and may add includes and files below /assets/
	Tags  string // one of the plugins that may add tags
	Files string // one of the plugins that may add files anywhere

	Added []string // the URLs of the files that the generator's usual themes add
}

// Partial is a Generator that may know only a part of the live site.
type Partial interface {
	Gaps() Gaps
}
