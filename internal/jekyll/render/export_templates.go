package render

import (
	"path"
	"strings"

	"bindery/internal/data"
	"bindery/internal/jekyll/content"
	"bindery/internal/textenc"
	"bindery/internal/value"
)

// overridesDir holds the templates that yield Markdown and replace their
// namesakes in the export.
const overridesDir = "_export"

// findOverrides looks beside the site's pages, and then in the site's folder.
func findOverrides(site *content.Site) map[string]string {
	overrides := map[string]string{}
	for _, dir := range [...]string{overridesDir, path.Join(site.Source, overridesDir)} {
		for _, name := range filesUnder(site.FS, dir) {
			if key, ok := strings.CutSuffix(name, ".md"); ok {
				overrides[key] = path.Join(dir, name)
			}
		}
	}
	return overrides
}

func (x *Exporter) exportInclude(name string) *template {
	file, ok := x.overrides["includes"+withoutExt(path.Join("/", name))]
	if !ok {
		return nil
	}
	t, _ := x.readOverride(file)
	return t
}

// findLayout returns the export's layout of that name, or else the site's.
func (x *Exporter) findLayout(name string) *layout {
	file, ok := x.overrides["layouts/"+name]
	if !ok {
		return x.siteLayout(name)
	}
	return x.exportLayouts.get(name, func() *layout {
		t, frontMatter := x.readOverride(file)
		l := &layout{t, name, layoutName(frontMatter), frontMatter}
		if replaced := x.site.Layouts[name]; replaced != nil {
			l.data = value.Merge(replaced.FrontMatter, frontMatter)
		}
		return l
	})
}

// readOverride returns a template, which carries any error, and its front matter.
func (x *Exporter) readOverride(file string) (*template, *value.Map) {
	source, err := textenc.ReadFile(x.site.FS, file)
	page := data.Page{Body: source, BodyLine: 1}
	// An include has no front matter: one that starts with "---" draws a rule.
	if err == nil && strings.Contains(file, overridesDir+"/layouts/") {
		page, err = data.FrontMatter(file, source)
	}
	if err != nil {
		return &template{path: file, syntax: syntaxMarkdown, err: err}, nil
	}
	return x.parse(file, page.Body, page.BodyLine, syntaxMarkdown), page.FrontMatter
}
