// Package menu finds the candidates for a Jekyll site's navigation.
package menu

import (
	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/site"
)

// Read returns the candidates for the site's navigation, likeliest first.
// A non-empty file is the user's choice, and then only it is read.
func Read(c *content.Site, file string, log *diag.Log) []site.Menu {
	return nil
}
