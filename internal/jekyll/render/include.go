package render

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/liquid"
	"bindery/internal/suggest"
	"bindery/internal/value"
)

// maxIncludeDepth tells a cycle from a recursion that ends, such as a menu's.
const maxIncludeDepth = 64

// includeTag is {% include %}, {% include_relative %} or {% include_cached %}.
type includeTag struct {
	name       interpolated
	parameters []parameter
	stray      string // markup that is no parameter
	relative   bool
	cached     bool
}

func parseInclude(tag liquid.Tag) (liquid.Node, error) {
	name, rest := cutName(tag.Markup)
	if name == "" {
		return nil, fmt.Errorf("%s needs a file name, as in {%% %[1]s note.html %%}", tag.Name)
	}
	t := &includeTag{relative: tag.Name == "include_relative", cached: tag.Name == "include_cached"}
	t.parameters, t.stray = parseParameters(tag.Engine, rest)
	var err error
	t.name, err = parseInterpolated(tag, name)
	return t, err
}

func (t *includeTag) Render(c *liquid.Context) error {
	r := renderingOf(c)
	if t.stray != "" {
		c.Warnf(`ignored %q in the include tag; write parameters as name="text" or name=variable`, t.stray)
	}
	included, err := t.find(c, r)
	if included == nil {
		return err
	}
	arguments, err := evaluateParameters(c, t.parameters)
	if err != nil {
		return err
	}
	if t.cached {
		return r.includeCached(c, included, arguments)
	}
	return r.include(c, included, arguments)
}

// find returns the template to include, or nil after a warning or with an error.
func (t *includeTag) find(c *liquid.Context, r *rendering) (*template, error) {
	name, err := t.name.evaluate(c)
	if err != nil {
		return nil, err
	}
	if name == "" {
		c.Warn(diag.Unresolved.Warningf(c.Position(), "the include's file name is empty here; set the variable that names it"))
		return nil, nil
	}
	var found fileResult
	if t.relative {
		r.readsDocument = true
		found = r.file(path.Join(path.Dir(r.doc.Path), name))
	} else {
		found = r.namedInclude(name)
	}
	switch {
	case found.err != nil:
		return nil, c.Errorf("cannot include %s: %v", name, found.err)
	case found.template != nil && found.template.err != nil:
		return nil, found.template.err
	case found.template != nil:
		return found.template, nil
	case t.relative:
		dir := path.Dir(r.doc.Path)
		advice := advise(name, filesUnder(r.site.FS, dir), "add it or correct the name")
		c.Warn(diag.Unresolved.Warningf(c.Position(), "include %s is not in %s; %s", name, dir, advice))
	default:
		c.Warn(diag.MissingInclude.Warningf(c.Position(), "include %s is not in %s; %s", name, r.site.IncludesDir, r.adviseOnInclude(name)))
	}
	return nil, nil
}

// namedInclude returns a file of the includes folder, or what stands in for it.
func (r *renderer) namedInclude(name string) fileResult {
	return r.includes.get(name, func() fileResult {
		if r.substitute != nil {
			if t := r.substitute(name); t != nil {
				return fileResult{template: t}
			}
		}
		return r.file(path.Join(r.site.IncludesDir, name))
	})
}

func (r *renderer) adviseOnInclude(name string) string {
	otherwise := "add it or correct the name"
	if theme := themeOf(r.site); theme != "" {
		otherwise = "if it belongs to the theme " + theme + ", copy it there"
	}
	return advise(name, r.includeNames(), otherwise)
}

// advise suggests the candidate that name was meant to be, if there is one.
func advise(name string, candidates []string, otherwise string) string {
	if nearest := suggest.Nearest(name, candidates); nearest != "" {
		return "did you mean " + nearest + "?"
	}
	return otherwise
}

// include renders t into the output. Without arguments of its own, it sees
// those of the include around it.
func (r *rendering) include(c *liquid.Context, t *template, arguments *value.Map) error {
	if len(r.stack) > maxIncludeDepth {
		return c.Errorf("%s", r.describeCycle(t))
	}
	embedded := t.syntax == syntaxMarkdown && r.inHTML()
	r.stack = append(r.stack, t)
	c.Push()
	if arguments != nil {
		c.Set("include", arguments)
	}
	if embedded {
		c.WriteString(markdownOpen)
	}
	err := c.Include(t.parsed)
	if embedded {
		c.WriteString(markdownClose)
	}
	c.Pop()
	r.stack = r.stack[:len(r.stack)-1]
	r.addSources(t.path)
	return err
}

// Between these, Markdown stays Markdown in the midst of HTML.
const (
	markdownOpen  = "<div markdown=\"1\">\n"
	markdownClose = "\n</div>"
)

// describeCycle names the includes that lead from next back to it.
func (r *rendering) describeCycle(next *template) string {
	chain := []string{next.path}
	for _, t := range slices.Backward(r.stack) {
		if chain = append(chain, t.path); t == next {
			break
		}
	}
	slices.Reverse(chain)
	return fmt.Sprintf("include cycle, more than %d deep: %s; add a condition that ends it",
		maxIncludeDepth, strings.Join(chain, " -> "))
}
