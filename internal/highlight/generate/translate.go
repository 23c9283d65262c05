package main

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unsafe"

	"github.com/alecthomas/chroma/v2"

	"bindery/internal/highlight/grammar"
)

// field reads a field of one of chroma's unexported types.
func field[T any](pointer any, name string) (value T, ok bool) {
	f := reflect.ValueOf(pointer).Elem().FieldByName(name)
	if !f.IsValid() {
		return value, false
	}
	value, ok = reflect.NewAt(f.Type(), unsafe.Pointer(f.UnsafeAddr())).Elem().Interface().(T)
	return value, ok
}

func mustField[T any](pointer any, name string) T {
	value, ok := field[T](pointer, name)
	if !ok {
		panic(fmt.Sprintf("chroma's %T no longer has the field %s", pointer, name))
	}
	return value
}

func translate(lexer chroma.Lexer) (*grammar.Lexer, error) {
	if lexer, ok := lexer.(*chroma.RegexLexer); ok {
		return translateRules(lexer)
	}
	if host, ok := field[chroma.Lexer](lexer, "root"); ok {
		embedded, err := translate(mustField[chroma.Lexer](lexer, "language"))
		if err != nil {
			return nil, err
		}
		embedded.Host, err = translate(host)
		return embedded, err
	}
	// The other wrappers only refine the tokens of the lexer that they hold.
	if inner, ok := field[chroma.Lexer](lexer, "Lexer"); ok {
		return translate(inner)
	}
	return translate(mustField[chroma.Lexer](lexer, "lexer"))
}

func translateRules(lexer *chroma.RegexLexer) (*grammar.Lexer, error) {
	states, err := lexer.Rules()
	if err != nil {
		return nil, err
	}
	config := lexer.Config()
	out := &grammar.Lexer{States: map[string][]*grammar.Rule{}, Flags: flags(config), NeedsNewline: config.EnsureNL}
	for state, rules := range amend(config.Name, states.Clone()) {
		out.States[state] = []*grammar.Rule{}
		for _, rule := range rules {
			translated := &grammar.Rule{}
			if kind(rule.Mutator) == "include" {
				translated.Include = mustField[string](rule.Mutator, "State")
			} else {
				translated.Pattern, translated.Emit, translated.Next = rule.Pattern, emitter(rule.Type), steps(rule.Mutator, out)
				if translated.First, err = firstCharacters(out.Flags + rule.Pattern); err != nil {
					return nil, err
				}
			}
			out.States[state] = append(out.States[state], translated)
		}
	}
	return out, nil
}

func flags(config *chroma.Config) string {
	letters := ""
	if !config.NotMultiline {
		letters += "m"
	}
	if config.CaseInsensitive {
		letters += "i"
	}
	if config.DotAll {
		letters += "s"
	}
	if letters == "" {
		return ""
	}
	return "(?" + letters + ")"
}

// amend says in rules what chroma does in Go code for the common languages.
func amend(language string, states chroma.Rules) chroma.Rules {
	switch language {
	case "Go":
		for i, rule := range states["root"] {
			if strings.HasPrefix(rule.Pattern, "(`)") {
				states["root"][i].Type = chroma.String
			}
		}
	case "HTTP":
		states["headers"][0].Type = chroma.ByGroups(chroma.Name, chroma.Text, chroma.Operator, chroma.Text, chroma.Literal, chroma.Text)
		states["headers"][1].Type = chroma.ByGroups(chroma.Text, chroma.Literal, chroma.Text)
		states["content"] = []chroma.Rule{
			{Pattern: `\s*[{\[].+`, Type: chroma.Using("json")},
			{Pattern: `\s*<.+`, Type: chroma.Using("xml")},
			{Pattern: `.+`, Type: chroma.Text},
		}
	case "markdown":
		frontMatter := chroma.Rule{Pattern: `\A---\n[\w\W]*?^---\n`, Type: chroma.Using("yaml")}
		states["root"] = slices.Insert(states["root"], 0, frontMatter)
	}
	return states
}

func kind(part any) string {
	switch part := part.(type) {
	case chroma.SerialisableMutator:
		return part.MutatorKind()
	case chroma.SerialisableEmitter:
		return part.EmitterKind()
	}
	return ""
}

// emitter makes plain text of what only Go code can classify.
func emitter(e chroma.Emitter) *grammar.Emitter {
	if t, isType := e.(chroma.TokenType); e == nil || isType && t == chroma.Ignore {
		return nil
	}
	out := &grammar.Emitter{}
	switch kind(e) {
	case "token":
		out.Class = class(e.(chroma.TokenType))
	case "using":
		out.Language = mustField[string](e, "Lexer")
	case "usingself":
		out.State = mustField[string](e, "State")
	case "bygroups", "usingbygroup":
		for _, group := range mustField[chroma.Emitters](e, "Emitters") {
			out.Groups = append(out.Groups, emitter(group))
		}
		if code, ok := field[int](e, "CodeGroup"); ok {
			out.Groups[code-1].NameGroup = mustField[int](e, "SublexerNameGroup")
		}
	}
	return out
}

// class returns Rouge's name for a token type, or for the nearest that Rouge has.
func class(t chroma.TokenType) string {
	name, ok := chroma.StandardTypes[t]
	switch {
	case t == chroma.TextWhitespace || t == chroma.Error:
		// Documentation is full of fragments and placeholders: they are no errors.
		return ""
	case t == chroma.OperatorReserved:
		return "ow"
	case !ok && t > 0:
		return class(t.Parent())
	}
	return name
}

// steps adds to lexer the states that the mutator combines.
func steps(m chroma.Mutator, lexer *grammar.Lexer) (next []string) {
	switch kind(m) {
	case "push":
		if next = mustField[[]string](m, "States"); len(next) == 0 {
			next = []string{grammar.Repeat}
		}
	case "pop":
		next = slices.Repeat([]string{grammar.Pop}, mustField[int](m, "Depth"))
	case "mutators":
		for _, each := range mustField[[]chroma.Mutator](m, "Mutators") {
			next = append(next, steps(each, lexer)...)
		}
	case "combined":
		states := mustField[[]string](m, "States")
		var rules []*grammar.Rule
		for _, state := range states {
			rules = append(rules, &grammar.Rule{Include: state})
		}
		next = []string{strings.Join(states, "+") + "+"}
		lexer.States[next[0]] = rules
	}
	return next
}
