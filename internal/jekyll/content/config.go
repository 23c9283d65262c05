package content

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // Windows and slim containers have no zone database.

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/textenc"
	"bindery/internal/value"
)

// defaultConfig holds the settings of Jekyll that have a value when unset.
const defaultConfig = `
source: .
destination: _site
collections_dir: ""
plugins_dir: _plugins
layouts_dir: _layouts
data_dir: _data
includes_dir: _includes
collections: {posts: {}}
include: [.htaccess]
exclude: []
keep_files: [.git, .svn]
encoding: utf-8
markdown_ext: markdown,mkdown,mkdn,mkd,md
limit_posts: 0
future: false
unpublished: false
plugins: []
markdown: kramdown
highlighter: rouge
excerpt_separator: "\n\n"
port: "4000"
host: 127.0.0.1
permalink: date
paginate_path: /page:num
defaults: []
kramdown:
  auto_ids: true
  toc_levels: [1, 2, 3, 4, 5, 6]
  entity_output: as_char
  smart_quotes: lsquo,rsquo,ldquo,rdquo
  input: GFM
  hard_wrap: false
  guess_lang: true
  footnote_nr: 1
`

// ConfigFile returns the name of the Jekyll configuration in fsys, or "".
func ConfigFile(fsys fs.FS) string {
	for _, name := range []string{"_config.yml", "_config.yaml", "_config.toml"} {
		if _, err := fs.Stat(fsys, name); err == nil {
			return name
		}
	}
	return ""
}

func (r *reader) configure(options Options) {
	files := options.ConfigFiles
	if len(files) == 0 {
		if name := ConfigFile(r.FS); name != "" {
			files = []string{name}
		}
	}
	r.SettingAt = map[string]diag.Position{}
	defaults, _ := data.YAML("", defaultConfig) // a test shows that it parses
	r.Config = defaults.(*value.Map)
	for _, name := range files {
		r.Config = merge(r.Config, r.readConfig(name))
	}
	if options.Drafts {
		r.Config.Set("show_drafts", true)
	}
	if options.Future {
		r.Config.Set("future", true)
	}

	r.setFolders()
	r.setClock()
	r.setAddress(options.BaseURL)
	r.setFilter()
	r.setCollections()
	r.setDefaults()
	r.setPlugins()
	for ext := range strings.SplitSeq(strings.Join(r.Config.Strings("markdown_ext"), ","), ",") {
		r.markdownExts = append(r.markdownExts, "."+strings.ToLower(strings.TrimSpace(ext)))
	}
}

func (r *reader) readConfig(name string) *value.Map {
	text, err := textenc.ReadChecked(r.FS, name, r.log)
	if err != nil {
		r.unreadable(name, err)
		return nil
	}
	v, lines, err := parseConfig(name, text)
	if err != nil {
		r.log.Fail(diag.Position{File: name}, err)
	}
	settings, ok := v.(*value.Map)
	if !ok && v != nil {
		r.log.Errorf(diag.Position{File: name, Line: 1}, `settings must be "key: value" lines, with a space after each colon`)
	}
	for key := range settings.All() {
		r.SettingAt[key] = diag.Position{File: name, Line: lines[key]}
	}
	return settings
}

// parseConfig also returns the lines of the top-level keys, where they are known.
func parseConfig(name, text string) (any, map[string]int, error) {
	if path.Ext(name) == ".toml" {
		v, err := data.TOML(name, text)
		return v, nil, err
	}
	node, err := data.Node(name, text)
	if err != nil {
		return nil, nil, err
	}
	lines := map[string]int{}
	for pair := range slices.Chunk(node.Content, 2) {
		lines[pair[0].Value] = pair[0].Line
	}
	v, err := data.FromNode(name, node)
	return v, lines, err
}

func (r *reader) setFolders() {
	r.Source = "."
	source := path.Clean(r.Config.Text("source"))
	if info, err := fs.Stat(r.FS, source); err == nil && info.IsDir() {
		r.Source = source
	} else {
		r.log.Warnf(r.SettingAt["source"], "source: %q is not a folder inside the site's folder, so that is read instead; correct it or remove it", source)
	}
	// As in Jekyll, ".." and a leading "/" cannot lead out of the source.
	folder := func(key string) string { return path.Join(r.Source, path.Clean("/"+r.Config.Text(key))) }
	r.IncludesDir = folder("includes_dir")
	r.LayoutsDir = folder("layouts_dir")
	r.DataDir = folder("data_dir")
	r.collectionsDir = folder("collections_dir")
	r.destination = path.Clean(r.Config.Text("destination"))
}

func (r *reader) setClock() {
	r.Location = time.Local
	if zone := r.Config.Text("timezone"); zone != "" {
		if location, err := time.LoadLocation(zone); err == nil {
			r.Location = location
		} else {
			r.Location = time.UTC
			r.log.Warnf(r.SettingAt["timezone"], "timezone: %q is unknown, so dates are in UTC; use a name such as Europe/Paris", zone)
		}
	}
	var fixed bool
	r.Time, fixed = r.toTime(r.Config.Get("time"))
	r.present = r.Time
	if !fixed {
		r.present = time.Now()
		r.Time = r.buildTime().In(r.Location)
	}
}

// buildTime is what SOURCE_DATE_EPOCH gives a reproducible build, else the present.
func (r *reader) buildTime() time.Time {
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	seconds, err := strconv.ParseInt(epoch, 10, 64)
	if err == nil {
		return time.Unix(seconds, 0)
	}
	if epoch != "" {
		r.log.Warnf(diag.Position{}, "SOURCE_DATE_EPOCH is ignored, because %q is no number; set it to the seconds since 1970", epoch)
	}
	return r.present
}

// toTime returns a date of front matter or configuration in the site's zone.
func (r *reader) toTime(v any) (time.Time, bool) {
	if t, ok := v.(time.Time); ok || v == nil {
		return t.In(r.Location), ok
	}
	t, ok := data.ParseTime(value.Text(v), r.Location)
	return t.In(r.Location), ok
}

// merge returns base with the values of over in it. Mappings merge at every
// depth, and a null leaves base's value as it is.
func merge(base, over *value.Map) *value.Map {
	merged := base.Clone()
	for key, v := range over.All() {
		old, had := merged.Lookup(key)
		oldMap, wasMap := old.(*value.Map)
		if newMap, isMap := v.(*value.Map); isMap && wasMap {
			v = merge(oldMap, newMap)
		}
		if v != nil || !had {
			merged.Set(key, v)
		}
	}
	return merged
}

// isOn reports whether a setting counts as true, as all but null and false do.
func isOn(v any) bool { return v != nil && v != false }
