package theme

import (
	"errors"
	"html"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/andybalholm/cascadia"

	"bindery/internal/expand"
	"bindery/internal/htmlmd"
	"bindery/internal/markdown"
	"bindery/internal/prose"
	"bindery/internal/rewrite"
	"bindery/internal/slug"
)

// cleanPage is a page whose cards, tabs and other HTML have become GitHub's Markdown.
type cleanPage struct {
	markdown string
	headings []*rewrite.Heading
}

func (w *website) clean(x expand.Page, titles []string) (*cleanPage, error) {
	reading := rewrite.Options{Markdown: w.site.Markdown}
	var err error
	if drop := w.site.Config.Drop; len(drop) > 0 {
		if reading.Drop, err = cascadia.ParseGroup(strings.Join(drop, ",")); err != nil {
			return nil, err
		}
	}
	body := markDetails(x.Body)
	if x.IsHTML {
		if body, err = htmlmd.Convert(body, htmlmd.Options{Drop: reading.Drop, HeadingIDs: true}); err != nil {
			return nil, err
		}
	}
	var draft rewrite.Draft
	err = draft.AddBlocks(x.Before, reading)
	fromLayout := len(draft.Headings)
	if err = errors.Join(err, draft.AddBlocks(body, reading), draft.AddBlocks(x.After, reading)); err != nil {
		return nil, err
	}
	for i, h := range draft.Headings {
		if i == 0 || i == fromLayout {
			h.Redundant = slices.ContainsFunc(titles, func(title string) bool { return slug.SameWords(h.Text, title) })
		}
	}
	draft.NestHeadings(1)
	return &cleanPage{restoreDetails(draft.String()), draft.Headings}, nil
}

var fileIcon = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(</a>(?:</strong>)?) \[file-([a-z]+)\]`)
})

// labelFileTypes shows as a label the "[file-pdf]" that cleaning makes of an icon beside a link.
func labelFileTypes(page string) string {
	if !strings.Contains(page, " [file-") {
		return page
	}
	return fileIcon().ReplaceAllString(page, `$1 <small class="file-type">$2</small>`)
}

// restoreIDs returns the rendered page with the ids that its headings have in
// the site's own layouts too, so that links to those still work.
func (c *cleanPage) restoreIDs(rendered prose.Result) string {
	taken := map[string]bool{"": true}
	for _, h := range rendered.Headings {
		taken[h.ID] = true
	}
	var (
		out      strings.Builder
		kramdown markdown.KramdownIDs
	)
	rest, shown := rendered.HTML, rendered.Headings
	for _, h := range c.headings {
		var anchors string
		for _, id := range append(slices.Clip(h.IDs), kramdown.Next(h.SourceText)) {
			if !taken[id] {
				taken[id] = true
				anchors += `<span id="` + html.EscapeString(id) + `"></span>`
			}
		}
		end := 0 // a heading that is not shown as one is near the last that is
		if !h.Redundant && h.Level <= rewrite.MaxLevel && len(shown) > 0 {
			if i := strings.Index(rest, ` id="`+html.EscapeString(shown[0].ID)+`"`); i >= 0 {
				end = i + strings.IndexByte(rest[i:], '>') + 1
			}
			shown = shown[1:]
		}
		out.WriteString(rest[:end] + anchors)
		rest = rest[end:]
	}
	return out.String() + rest
}
