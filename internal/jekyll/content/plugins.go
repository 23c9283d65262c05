package content

import (
	"maps"
	"path"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/textenc"
	"bindery/internal/value"
)

// githubPages are the plugins that the github-pages gem switches on by itself.
var githubPages = []string{
	"jekyll-default-layout", "jekyll-gist", "jekyll-github-metadata", "jekyll-optional-front-matter",
	"jekyll-paginate", "jekyll-readme-index", "jekyll-relative-links", "jekyll-titles-from-headings",
}

// repositoryFiles are for a repository's visitors, and so do not become pages
// without front matter unless `include` names them.
var repositoryFiles = []string{
	"README", "LICENSE", "LICENCE", "COPYING", "CODE_OF_CONDUCT", "CONTRIBUTING", "ISSUE_TEMPLATE", "PULL_REQUEST_TEMPLATE",
}

func (r *reader) setPlugins() {
	gemfile, _ := textenc.ReadFile(r.FS, "Gemfile") // a site need not have one
	r.NamedPlugins = map[string]diag.Position{}
	for _, name := range gemfilePlugins(gemfile) {
		r.NamedPlugins[name] = diag.Position{File: "Gemfile"}
	}
	for _, key := range [...]string{"gems", "plugins"} {
		for _, name := range r.Config.Strings(key) {
			r.NamedPlugins[name] = r.SettingAt[key]
		}
	}
	names := slices.Collect(maps.Keys(r.NamedPlugins))
	if slices.Contains(names, "github-pages") {
		names = append(names, githubPages...)
	}
	r.Plugins = map[string]bool{}
	for _, name := range names {
		r.Plugins[name] = true
	}
}

// gemfilePlugins returns the gems of the group :jekyll_plugins, which Jekyll
// loads unasked, and github-pages in any group.
func gemfilePlugins(gemfile string) []string {
	var names []string
	inGroup := false
	for line := range strings.Lines(gemfile) {
		code, _, _ := strings.Cut(line, "#")
		fields := strings.FieldsFunc(code, func(r rune) bool { return strings.ContainsRune(" \t\n,:()[]'\"", r) })
		marked := slices.Contains(fields, "jekyll_plugins")
		switch {
		case len(fields) == 0:
		case fields[0] == "group" || fields[0] == "end":
			inGroup = marked
		case fields[0] == "gem" && len(fields) > 1 && (inGroup || marked || fields[1] == "github-pages"):
			names = append(names, fields[1])
		}
	}
	return names
}

// runPlugins does the work of the plugins that change what the pages are.
func (r *reader) runPlugins() {
	if options, on := r.plugin("jekyll-optional-front-matter", "optional_front_matter"); on && !isOn(r.Config.Get("require_front_matter")) {
		r.promote(options, r.needsNoFrontMatter)
	}
	if options, on := r.plugin("jekyll-readme-index", "readme_index"); on {
		r.indexReadmes(options)
	}
	if r.Plugins["jekyll-default-layout"] {
		for _, d := range slices.Concat(r.Pages, r.Posts) {
			r.setDefaultLayout(d)
		}
	}
	if options, on := r.plugin("jekyll-titles-from-headings", "titles_from_headings"); on {
		r.takeTitlesFromHeadings(options)
	}
}

// plugin returns a plugin's settings and whether it is to run.
func (r *reader) plugin(name, key string) (*value.Map, bool) {
	options := r.Config.Map(key)
	return options, r.Plugins[name] && options.Get("enabled") != false
}

// promote makes pages of the chosen Markdown files that lack front matter.
func (r *reader) promote(options *value.Map, chosen func(*Document) bool) {
	promoted := map[string]bool{}
	for _, d := range r.Documents {
		if d.Static && d.Collection == nil && chosen(d) {
			d.Static, promoted[d.Path] = false, true
			r.Pages = append(r.Pages, d)
		}
	}
	if options.Get("remove_originals") == true {
		r.StaticFiles = slices.DeleteFunc(r.StaticFiles, func(f *StaticFile) bool { return promoted[f.Path] })
	}
}

func (r *reader) needsNoFrontMatter(d *Document) bool {
	name := path.Base(d.Path)
	return !slices.Contains(repositoryFiles, strings.ToUpper(stem(name))) ||
		r.include.match(name, false) || r.include.match(d.RelativePath, false)
}

// indexReadmes serves each README at its folder's URL, unless something else is there.
func (r *reader) indexReadmes(options *value.Map) {
	taken := map[string]bool{}
	claim := func(url string) {
		if dir, name := path.Split(strings.ToLower(url)); name == "" || stem(name) == "index" && (isHTML(path.Ext(name)) || name == "index.xml") {
			taken[dir] = true
		}
	}
	for _, d := range r.Pages {
		claim(d.URL)
	}
	for _, f := range r.StaticFiles {
		claim(f.URL)
	}
	becomesIndex := func(d *Document) bool {
		dir, name := path.Split("/" + d.RelativePath)
		if !d.IsMarkdown || !strings.EqualFold(stem(name), "readme") || taken[strings.ToLower(dir)] {
			return false
		}
		d.URL = dir
		d.FrontMatter.Set("permalink", dir)
		claim(dir)
		return true
	}
	for _, d := range r.Pages {
		hasFrontMatter := d.BodyLine > 1
		if !hasFrontMatter || options.Get("with_frontmatter") == true {
			becomesIndex(d)
		}
	}
	r.promote(options, becomesIndex)
}

func (r *reader) setDefaultLayout(d *Document) {
	if _, chosen := d.FrontMatter.Lookup("layout"); chosen || !d.IsMarkdown {
		return
	}
	candidates := []string{"home", "page", "default"}
	if d.Collection != nil {
		candidates[1] = "post"
	}
	if d.URL != "/" {
		candidates = candidates[1:]
	}
	if i := slices.IndexFunc(candidates, func(name string) bool { return r.Layouts[name] != nil }); i >= 0 {
		d.FrontMatter.Set("layout", candidates[i])
	}
}
