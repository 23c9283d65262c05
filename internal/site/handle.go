package site

import "io/fs"

// Handle carries a Site inside a public type without making the model public:
// the type embeds it, and bindery's other packages get the Site back with [Of].
type Handle struct{ site *Site }

// NewHandle wraps s.
func NewHandle(s *Site) Handle { return Handle{s} }

func (h Handle) model() *Site { return h.site }

// Of returns the Site inside a value that embeds a Handle.
func Of(holder interface{ model() *Site }) *Site { return holder.model() }

// Interposer lets a public type of options carry what only bindery may set: a
// layer between the loader and the site's files.
type Interposer struct{ layer func(fs.FS) fs.FS }

func (i *Interposer) interposer() *Interposer { return i }

// Layer returns the place for the layer in options that embed an Interposer.
func Layer(options interface{ interposer() *Interposer }) *func(fs.FS) fs.FS {
	return &options.interposer().layer
}
