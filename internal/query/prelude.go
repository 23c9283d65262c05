package query

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/itchyny/gojq"

	"bindery/internal/query/node"
	"bindery/internal/query/syntax"
)

// The files are plain jq, and are read in the order of their names. Those that
// end in .mq.jq hold functions that are called as in mq.
//
//go:embed jq/*.jq
var preludeFiles embed.FS

// prelude is the definitions that every query starts with.
type prelude struct {
	definitions []*gojq.FuncDef
	takesCommas map[string]bool
}

var loadPrelude = sync.OnceValue(func() *prelude {
	p := &prelude{takesCommas: map[string]bool{}}
	names, _ := fs.Glob(preludeFiles, "jq/*.jq") // the pattern is sound
	for _, name := range names {
		text, _ := preludeFiles.ReadFile(name) // the file is embedded
		definitions := mustParse(name, string(text))
		if p.definitions = append(p.definitions, definitions...); strings.HasSuffix(name, ".mq.jq") {
			p.addExplicitInputs(definitions)
		}
	}
	return p
})

func mustParse(name, text string) []*gojq.FuncDef {
	parsed, err := gojq.Parse(text)
	if err != nil {
		panic(fmt.Sprintf("%s: %v", name, err))
	}
	return parsed.FuncDefs
}

// addExplicitInputs lets each function take its input as a first argument, as mq does.
func (p *prelude) addExplicitInputs(definitions []*gojq.FuncDef) {
	var text strings.Builder
	for _, def := range definitions {
		isTaken := func(other *gojq.FuncDef) bool { return other.Name == def.Name && len(other.Args) == len(def.Args)+1 }
		if def.Name[0] == '_' || slices.ContainsFunc(definitions, isTaken) {
			continue
		}
		call, parameters := def.Name, append([]string{"$input"}, def.Args...)
		if len(def.Args) > 0 {
			call += "(" + strings.Join(def.Args, ";") + ")"
		}
		fmt.Fprintf(&text, "def %s(%s): $input | %s;", def.Name, strings.Join(parameters, ";"), call)
		p.takesCommas[def.Name] = true
	}
	p.definitions = append(p.definitions, mustParse("explicit inputs", text.String())...)
}

// neededBy returns the definitions that the given texts can reach. Compiling
// them all would take longer than most queries do.
func (p *prelude) neededBy(queries ...*gojq.Query) []*gojq.FuncDef {
	// Interpolation and formats call these without naming them.
	mentioned := map[string]bool{"tostring": true, "tojson": true}
	note := func(text string) {
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r > 'z' || !syntax.IsWordByte(byte(r)) }) {
			mentioned[word] = true
		}
	}
	for _, q := range queries {
		note(q.String())
	}
	var needed []*gojq.FuncDef
	for _, def := range slices.Backward(p.definitions) { // one calls only those before it
		if mentioned[def.Name] {
			needed = append(needed, def)
			note(def.Body.String())
		}
	}
	slices.Reverse(needed)
	return needed
}

// signatures returns "name/arity" for each definition that is meant for users.
func (p *prelude) signatures() (all []string) {
	for _, def := range p.definitions {
		if !strings.HasPrefix(def.Name, "_") {
			all = append(all, def.Name+"/"+strconv.Itoa(len(def.Args)))
		}
	}
	return all
}

func (p *prelude) vocabulary() syntax.Vocabulary {
	return syntax.Vocabulary{
		TakesCommas: func(name string) bool { return p.takesCommas[name] },
		IsSelector:  func(name string) bool { return node.Selector(name) != nil },
		IsComputed:  node.IsComputed,
	}
}
