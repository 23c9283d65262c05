package plugins

import (
	"bytes"
	"io/fs"
	"maps"
	"path"
	"slices"

	"bindery/internal/jekyll/content"
)

// Unknown names a plugin that is not run and may add tags, and one that may add
// files. Either is "" if the site has none.
func Unknown(site *content.Site) (tags, files string) {
	for _, name := range slices.Sorted(maps.Keys(site.NamedPlugins)) {
		addsNeither := slices.Contains([]string{"jekyll-coffeescript", "jekyll-mentions", "jekyll-remote-theme"}, name)
		if lackOf(name) == unknownLack && !addsNeither {
			return name, name
		}
	}
	for _, dir := range site.Config.Strings("plugins_dir") {
		// Most sites have no such folder.
		_ = fs.WalkDir(site.FS, path.Join(site.Source, dir), func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".rb" {
				return nil
			}
			tags = name
			if ruby, _ := fs.ReadFile(site.FS, name); mayAddFiles(ruby) {
				files = name
			}
			return nil
		})
	}
	return tags, files
}

func mayAddFiles(ruby []byte) bool {
	return slices.ContainsFunc([]string{"Generator", "Converter", "Hooks", "StaticFile", "site.dest", "jekyll-", "jekyll/"},
		func(word string) bool { return bytes.Contains(ruby, []byte(word)) })
}
