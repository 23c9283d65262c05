// Package query runs jq over Markdown. The language is gojq's: package syntax
// spells the shorthands in it, the files in jq/ define the selectors and
// functions, package node is the data, and package splice writes edits back.
package query

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/itchyny/gojq"

	"bindery/internal/diag"
	"bindery/internal/query/shape"
	"bindery/internal/query/splice"
	"bindery/internal/query/syntax"
	"bindery/internal/suggest"
)

// Options are what a query is compiled with.
type Options struct {
	File       string         // that the query was read from, if any
	Variables  map[string]any // by name, without the dollar sign
	ModuleDirs []string
	Debug      io.Writer           // of debug and stderr
	NextInput  func() (any, error) // of input and inputs; io.EOF ends them

	// Timeout bounds each run. Zero means one that suits the input's size, and
	// less than zero none.
	Timeout time.Duration
}

// Program is a compiled query. It does one run at a time.
type Program struct {
	options Options
	code    *gojq.Code
	names   []string // of the variables
	keys    []string // of the object literals
	head    string   // see syntax.Parsed
	byItem  bool     // an item is printed and read without its sublists, as in mq

	file  *splice.File // of this run
	order shape.KeyOrder

	afterSection bool // one was printed last, in this run or the one before
}

// Compile reads a query.
func Compile(text string, options Options) (*Program, error) {
	loader := &modules{dirs: append(slices.Clone(options.ModuleDirs), "."), byName: map[string]*gojq.Query{}}
	parsed, err := loader.read(syntax.Source{Name: options.File, Text: text})
	if err != nil {
		return nil, located(err)
	}
	if parsed.Term == nil && parsed.Left == nil {
		parsed.Term = &gojq.Term{Type: gojq.TermTypeIdentity}
	}
	p := &Program{options: options, names: slices.Sorted(maps.Keys(options.Variables))}
	for _, source := range loader.parsed {
		p.keys, p.byItem = append(p.keys, source.Keys...), p.byItem || source.UsesItems
	}
	if !strings.Contains(strings.ReplaceAll(text, "input_filename", ""), "input") { // or it sees other documents too
		p.head = loader.parsed[0].Head
	}
	variables := []string{"$ARGS"}
	for _, name := range p.names {
		variables = append(variables, "$"+name)
	}
	p.code, err = gojq.Compile(parsed, slices.Concat(p.treeFunctions(), p.textFunctions(), []gojq.CompilerOption{
		gojq.WithModuleLoader(loader), gojq.WithVariables(variables), gojq.WithEnvironLoader(os.Environ),
		gojq.WithInputIter(inputs(options.NextInput)),
	})...)
	if err != nil {
		return nil, located(explain(err, loader.sources))
	}
	return p, nil
}

// located gives a fault in a file the form of a diagnostic.
func located(err error) error {
	if fault, ok := errors.AsType[*syntax.Error](err); ok && fault.Name != "" {
		return diag.Errorf(diag.Position{File: fault.Name, Line: fault.Line()}, "%v", fault)
	}
	return err
}

// explain points at a name that is not defined, and says what it may have meant.
func explain(err error, sources []syntax.Source) error {
	_, signature, isUndefined := strings.Cut(err.Error(), " not defined: ")
	if !isUndefined {
		return err
	}
	name, _, isFunction := strings.Cut(signature, "/")
	advice := fmt.Sprintf("pass it with --arg, or read the environment with $ENV.%s", name[1:])
	if isFunction {
		advice = adviceOnFunction(name)
	}
	message := err.Error() + "; " + advice
	for _, source := range sources {
		if fault := source.At(name, message); fault != nil {
			return fault
		}
	}
	return errors.New(message)
}

func adviceOnFunction(name string) string {
	signatures := loadPrelude().signatures()
	if builtins, err := gojq.Parse("builtins[]"); err == nil {
		for results := builtins.Run(nil); ; {
			signature, ok := results.Next()
			if !ok {
				break
			}
			signatures = append(signatures, fmt.Sprint(signature))
		}
	}
	var names, forms []string
	for _, signature := range slices.Compact(slices.Sorted(slices.Values(signatures))) {
		other, _, _ := strings.Cut(signature, "/")
		if names = append(names, other); other == name {
			forms = append(forms, signature)
		}
	}
	if forms != nil {
		return `there is ` + strings.Join(forms, " and ") + `, and jq puts ";" between arguments`
	}
	if nearest := suggest.Nearest(name, names); nearest != "" {
		return "did you mean " + nearest + "?"
	}
	return "docs/query.md lists the functions, and docs/mq.md has jq's spelling for those of mq"
}

type inputs func() (any, error)

func (next inputs) Next() (any, bool) {
	if next == nil {
		return nil, false
	}
	v, err := next()
	if err != nil {
		return err, err != io.EOF
	}
	return v, true
}

// ParseJSON reads one value, and keeps the digits of its numbers.
func ParseJSON(text string) (v any, err error) {
	if err := json.Unmarshal([]byte(text), new(json.RawMessage)); err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	err = decoder.Decode(&v)
	return v, err
}

// each passes on the results of a run.
func (p *Program) each(ctx context.Context, input Input, yield func(any) error) error {
	p.file, p.order = input.File, shape.KeyOrder{}
	p.order.See(p.keys...)
	named := map[string]any{}
	maps.Copy(named, p.options.Variables)
	values := []any{map[string]any{"named": named, "positional": []any{}}}
	for _, name := range p.names {
		values = append(values, named[name])
	}
	for results := p.code.RunWithContext(ctx, input.Value, values...); ; {
		result, ok := results.Next()
		if !ok {
			return nil
		}
		if err, failed := result.(error); failed {
			return runError(err)
		}
		if err := yield(result); err != nil {
			return err
		}
	}
}

// Halt is the error of a query that has called halt or halt_error.
type Halt struct {
	Status  int
	Message string // for standard error, as it is
}

func (h Halt) Error() string { return h.Message }

func runError(err error) error {
	if halt, ok := errors.AsType[*gojq.HaltError](err); ok {
		message, isText := halt.Value().(string)
		if !isText && halt.Value() != nil {
			message = compactJSON(halt.Value()) + "\n"
		}
		return Halt{halt.ExitCode(), message}
	}
	if raised, ok := errors.AsType[gojq.ValueError](err); ok {
		if message, isText := raised.Value().(string); isText {
			return errors.New(message)
		}
		return errors.New(compactJSON(raised.Value()))
	}
	switch message := err.Error(); {
	case strings.HasPrefix(message, "invalid path"):
		return fmt.Errorf("%w; only a part of the input can be assigned to or deleted", err)
	case message == "break": // gojq's word for it
		return errors.New("input has no more documents to read")
	case strings.Contains(message, `object ({"children":[`), strings.Contains(message, `object ({"kind":"`):
		return fmt.Errorf("%w; for the words of a node, put to_text before this", err)
	}
	return err
}
