package content

import (
	"slices"
	"strings"

	"bindery/internal/markdown"
)

// Markdown returns the syntax of the site's pages, as its configuration sets it.
func (s *Site) Markdown() markdown.Options {
	processor := strings.ToLower(s.Config.Text("markdown"))
	if processor == "gfm" || strings.HasPrefix(processor, "commonmark") {
		hardBreaks := slices.Contains(s.Config.Map("commonmark").Strings("options"), "HARDBREAKS")
		return markdown.Options{Dialect: markdown.GFM, HardWraps: hardBreaks}
	}
	kramdown := s.Config.Map("kramdown")
	return markdown.Options{
		Dialect:        markdown.Kramdown,
		HardWraps:      isOn(kramdown.Get("hard_wrap")),
		ParseBlockHTML: isOn(kramdown.Get("parse_block_html")),
		NoAutoIDs:      kramdown.Get("auto_ids") == false,
		TOCLevels:      strings.Join(kramdown.Strings("toc_levels"), ","),
	}
}
