package plugins

import (
	"io/fs"
	"path"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
)

func warnOfWhatIsNotRun(site *content.Site, log *diag.Log) {
	for name, at := range site.NamedPlugins {
		if lack := lackOf(name); lack != "" {
			log.Add(diag.NotLoaded.Warningf(at, "the plugin %s is not run; %s", name, lack))
		}
	}
	for _, key := range [...]string{"theme", "remote_theme"} {
		if name := site.Config.Text(key); name != "" && site.Config.Get(key) != false {
			log.Add(diag.NotLoaded.Warningf(site.SettingAt[key], "the theme %s is not loaded; copy its _layouts, _includes, _sass and assets into the site to use them", name))
		}
	}
	for _, dir := range site.Config.Strings("plugins_dir") {
		dir = path.Join(site.Source, dir)
		if entries, _ := fs.ReadDir(site.FS, dir); len(entries) > 0 { // most sites have no such folder
			log.Add(diag.NotLoaded.Warningf(diag.Position{File: dir}, "the Ruby in this folder is not run; the pages, tags and filters that it adds are missing"))
		}
	}
}

const unknownLack = "what it adds to the site is missing"

// lackOf says what a site goes without for want of a plugin, or "" if it is built in.
func lackOf(plugin string) string {
	switch plugin {
	case "github-pages", "jekyll-default-layout", "jekyll-feed", "jekyll-include-cache", "jekyll-optional-front-matter",
		"jekyll-paginate", "jekyll-readme-index", "jekyll-redirect-from", "jekyll-relative-links", "jekyll-sass-converter",
		"jekyll-seo-tag", "jekyll-sitemap", "jekyll-titles-from-headings", "jekyll-toc", "jemoji":
		return ""
	case "jekyll-github-metadata":
		return "site.github has only what follows from the configuration"
	case "jekyll-avatar":
		return "its tag gives a plain image"
	case "jekyll-gist":
		return "its tag gives a link to the gist"
	case "jekyll-commonmark", "jekyll-commonmark-ghpages":
		return "pages that ask for CommonMark are read as GitHub's Markdown"
	}
	return unknownLack
}
