package loader

import (
	"io/fs"

	"bindery/internal/diag"
)

// warnOfLostSettings reports each file of settings that is a link which cannot
// be followed. The generators take it for absent, and the site would change in silence.
func warnOfLostSettings(root *folder, log *diag.Log) {
	for _, name := range [...]string{"_config.yml", "_config.yaml", "_config.toml", "mkdocs.yml", "mkdocs.yaml", "book.toml"} {
		if _, err := fs.ReadLink(root, name); err != nil {
			continue
		}
		if _, err := root.Stat(name); err != nil {
			log.Warnf(diag.Position{File: name}, "this symbolic link leads to no file inside the site's folder, so its settings are not read; put the file in its place")
		}
	}
}
