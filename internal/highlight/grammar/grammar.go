// Package grammar is the form in which chroma's lexers are archived: a zip
// file with the JSON of one Lexer in each member, and an index.
package grammar

// IndexName is the member whose lines are "name\tmember": one for each name,
// alias and file extension of a language, in lower case.
const IndexName = "index"

// Root is the state in which a lexer starts.
const Root = "root"

// The steps of Rule.Next that are not states.
const (
	Pop    = "#pop"
	Repeat = "#push" // pushes the current state again
)

// Other is the class of text that a lexer leaves to its Host.
const Other = "x"

// Lexer is a machine whose stack of states chooses the rules to try.
type Lexer struct {
	States map[string][]*Rule
	// Flags go before each pattern, as in "(?mi)".
	Flags string `json:",omitempty"`
	// NeedsNewline says that the patterns expect the last line to be ended.
	NeedsNewline bool `json:",omitempty"`
	// Host is the lexer of the language that this one is embedded in.
	Host *Lexer `json:",omitempty"`
}

// Rule is a pattern and what follows from a match, or else the rules of the
// state Include.
type Rule struct {
	Include string   `json:",omitempty"`
	Pattern string   `json:",omitempty"`
	First   ASCIISet `json:",omitzero"` // holds every character that a match can start at
	Emit    *Emitter `json:",omitempty"`
	Next    []string `json:",omitempty"` // states to push, Pop or Repeat
}

// Emitter classifies matched text. The first field that is set decides.
type Emitter struct {
	Groups   []*Emitter `json:",omitempty"` // one for each group of the pattern; nil skips it
	Language string     `json:",omitempty"` // another lexer reads the text
	State    string     `json:",omitempty"` // this lexer does, from this state
	// NameGroup is the group that names the language. Class serves if it is unknown.
	NameGroup int    `json:",omitempty"`
	Class     string `json:",omitempty"` // empty for plain text
}

// ASCIISet is a set of the characters below 128. It is taken to hold all others.
type ASCIISet [2]uint64

// Add puts c, which must be below 128, into the set.
func (s *ASCIISet) Add(c rune) { s[c/64] |= 1 << (c % 64) }

// Has reports whether c is in the set.
func (s *ASCIISet) Has(c rune) bool { return c >= 128 || s[c/64]&(1<<(c%64)) != 0 }
