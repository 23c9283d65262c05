package render

import (
	"bindery/internal/jekyll/content"
	"bindery/internal/jekyll/plugins"
	"bindery/internal/site"
)

// Gaps returns what Jekyll would add to a [Plan] of the site.
func Gaps(c *content.Site) site.Gaps {
	var gaps site.Gaps
	gaps.Tags, gaps.Files = plugins.Unknown(c)
	// The theme that GitHub Pages supplies unasked has nothing that a page would name.
	if isNamed := c.Config.Text("theme")+c.Config.Text("remote_theme") != ""; isNamed {
		gaps.Theme = themeOf(c)
	}
	return gaps
}
