// Package config reads bindery.yml, the optional file of a site's settings.
package config

// FileName is the settings file, in the site's folder.
const FileName = "bindery.yml"

// Config is the content of bindery.yml. Each key is a promise to users.
type Config struct {
	Name        string   // name: the stem of export file names
	BaseURL     string   // base_url: where the site is served
	Nav         string   // nav: the navigation file
	ContentDirs []string // content_dirs: globs of the folders searched for an entry that its section lacks
	Content     string   // content: CSS selector of the layouts' main element
	Drop        []string // drop: CSS selectors of elements to leave out
	Anchors     []Anchor // anchors: where in-page links go, by prefix
}

// Anchor sends in-page links that start with Prefix to URL, in which "{page}"
// stands for the slug of the linking page.
type Anchor struct {
	Prefix string
	URL    string
}
