package liquid

import (
	"sync"
	"time"

	"bindery/internal/diag"
)

// Options configure an Engine. The zero value is usable.
type Options struct {
	Log      *diag.Log      // receives warnings; nil discards them
	Now      time.Time      // what "now" and "today" mean; zero is the time of NewEngine
	Location *time.Location // the zone of dates that name none; nil is time.Local
}

// Engine holds the filters and tags that templates may use. Register them all
// before the first Parse; from then on it is safe for concurrent use.
type Engine struct {
	options Options
	filters map[string]Filter
	tags    map[string]tagParser
	symbols symbolTable

	runaways runaways
}

// NewEngine returns an engine with the standard filters and tags.
func NewEngine(options Options) *Engine {
	if options.Log == nil {
		options.Log = &diag.Log{}
	}
	if options.Location == nil {
		options.Location = time.Local
	}
	if options.Now.IsZero() {
		options.Now = time.Now()
	}
	options.Now = options.Now.In(options.Location)
	return &Engine{options: options, filters: standardFilters(), tags: standardTags()}
}

// Filter computes a value from its input and arguments, and changes neither.
// An error without a position gets that of the filter's use.
type Filter func(c *Context, input any, args Args) (any, error)

// RegisterFilter adds a filter, or replaces the one of that name.
func (e *Engine) RegisterFilter(name string, filter Filter) { e.filters[name] = filter }

// Tag is one use of a tag in a template.
type Tag struct {
	Engine   *Engine
	Name     string
	Markup   string // what follows the name, without surrounding white space
	Position diag.Position
}

// Node is a parsed tag. It is rendered from many goroutines at once, so it
// keeps its state in the Context. An error without a position gets the tag's.
type Node interface {
	Render(c *Context) error
}

// NodeFunc makes a Node of a function.
type NodeFunc func(c *Context) error

// Render calls f.
func (f NodeFunc) Render(c *Context) error { return f(c) }

// RegisterTag adds a tag that stands alone, or replaces the one of that name.
func (e *Engine) RegisterTag(name string, parse func(tag Tag) (Node, error)) {
	e.tags[name] = func(_ *parser, tag Tag) (Node, error) { return parse(tag) }
}

// RegisterBlock adds a tag whose body runs up to {% endNAME %}.
func (e *Engine) RegisterBlock(name string, parse func(tag Tag, body *Template) (Node, error)) {
	e.tags[name] = func(p *parser, tag Tag) (Node, error) {
		body, _, err := p.parseBody(tag)
		if err != nil {
			return nil, err
		}
		return parse(tag, body)
	}
}

// symbol numbers a variable's name, so that rendering finds the variable by
// index and hashes nothing.
type symbol int32

type symbolTable struct {
	mu     sync.RWMutex
	byName map[string]symbol
}

func (t *symbolTable) find(name string) (symbol, bool) {
	t.mu.RLock()
	defer t.mu.RUnlock()
	s, ok := t.byName[name]
	return s, ok
}

func (t *symbolTable) intern(name string) symbol {
	if s, ok := t.find(name); ok {
		return s
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	s, ok := t.byName[name]
	if !ok {
		if t.byName == nil {
			t.byName = map[string]symbol{}
		}
		s = symbol(len(t.byName))
		t.byName[name] = s
	}
	return s
}
