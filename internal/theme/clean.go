package theme

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/andybalholm/cascadia"

	"bindery/internal/expand"
	"bindery/internal/htmlmd"
	"bindery/internal/rewrite"
	"bindery/internal/slug"
)

// cleanPage is a page whose cards, tabs and other HTML have become GitHub's Markdown.
type cleanPage struct {
	source   expand.Page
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
	return &cleanPage{x, restoreDetails(draft.String()), draft.Headings}, nil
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
