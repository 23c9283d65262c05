package render

import (
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/value"
)

// layout is one link of a chain of layouts.
type layout struct {
	*template
	name   string
	parent string     // empty at the chain's end
	data   *value.Map // its front matter
}

// layoutName returns the layout that front matter names, or "".
func layoutName(frontMatter *value.Map) string {
	name := frontMatter.Text("layout")
	if name == "none" || frontMatter.Get("layout") == false {
		return ""
	}
	return norm.NFC.String(name)
}

// siteLayout returns a layout of the site's layouts folder, or nil.
func (r *renderer) siteLayout(name string) *layout {
	return r.layouts.get(name, func() *layout {
		l := r.site.Layouts[name]
		if l == nil {
			return nil
		}
		return &layout{r.parse(l.Path, l.Body, l.BodyLine, syntaxHTML), name, layoutName(l.FrontMatter), l.FrontMatter}
	})
}

// layoutChain returns the layouts of a page as find knows them, innermost first.
func (r *renderer) layoutChain(doc *content.Document, find func(name string) *layout) ([]*layout, error) {
	var chain []*layout
	from := doc.Path
	for name := layoutName(doc.FrontMatter); name != ""; {
		l := find(name)
		if l == nil {
			r.warnOfLayout(from, name)
			break
		}
		if start := slices.Index(chain, l); start >= 0 {
			return nil, r.layoutCycle(chain[start:])
		}
		chain = append(chain, l)
		name, from = l.parent, l.path
	}
	return chain, nil
}

func (r *renderer) layoutCycle(cycle []*layout) error {
	names := make([]string, 0, len(cycle)+1)
	for _, l := range cycle {
		names = append(names, l.name)
	}
	return diag.Errorf(r.site.KeyPosition(cycle[len(cycle)-1].path, "layout"),
		"layout cycle: %s -> %s; remove `layout` from the outermost one", strings.Join(names, " -> "), names[0])
}

func (r *renderer) warnOfLayout(from, name string) {
	if r.ignoresMissingLayouts || themeOf(r.site) != "" {
		return
	}
	advice := advise(name, slices.Sorted(maps.Keys(r.site.Layouts)), "add it to "+r.site.LayoutsDir)
	r.log.AddOnce(diag.Unresolved.Warningf(r.site.KeyPosition(from, "layout"), "layout %q does not exist; %s", name, advice))
}

// themeOf names the gem or repository that has templates which we cannot read.
func themeOf(site *content.Site) string {
	for _, key := range [...]string{"remote_theme", "theme"} {
		if name := site.Config.Text(key); name != "" {
			return name
		}
	}
	if site.Plugins["github-pages"] {
		return "jekyll-theme-primer"
	}
	return ""
}

// wrap renders a layout around inner. Its front matter joins that of the
// layouts inside it, which win.
func (r *rendering) wrap(l *layout, inner string) (string, error) {
	r.layout, r.content = value.Merge(l.data, r.layout), inner
	output, err := r.run(l.template)
	r.addSources(l.path)
	return output, err
}
