package site

// Handle carries a Site inside a public type without making the model public:
// the type embeds it, and bindery's other packages get the Site back with [Of].
type Handle struct{ site *Site }

// NewHandle wraps s.
func NewHandle(s *Site) Handle { return Handle{s} }

func (h Handle) model() *Site { return h.site }

// Of returns the Site inside a value that embeds a Handle.
func Of(holder interface{ model() *Site }) *Site { return holder.model() }
