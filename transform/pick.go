package transform

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"bindery/internal/diag"
	"bindery/internal/dialect"
	"bindery/internal/mdtree"
	"bindery/internal/parallel"
	"bindery/internal/rewrite"
	"bindery/internal/selector"
	"bindery/internal/selector/excerpt"
	"bindery/internal/slug"
)

// filter is one of [Options.Select] or [Options.Omit].
type filter struct {
	*selector.Selector
	omits   bool
	matched *atomic.Bool
}

func parseFilters(opts Options) (filters []filter, err error) {
	for i, text := range slices.Concat(opts.Select, opts.Omit) {
		s, err := selector.ParseFilter(text)
		if err != nil {
			return nil, err
		}
		filters = append(filters, filter{s, i >= len(opts.Select), new(atomic.Bool)})
	}
	return filters, nil
}

// picked is a chapter after the filters.
type picked struct {
	Chapter
	filters  []filter  // as the headings above, and its own, leave them
	before   []Heading // all that it had
	headings []Heading // those that remain, still with their old anchors
	isWanted bool      // for its own sake, and not only for the chapters below
}

// pick applies the filters to a finished book. They see it as one document, in
// which each chapter is a section whose level is its depth.
func (b *binder) pick(book *Book) error {
	chapters := make([]picked, len(book.Chapters))
	above := [][]filter{b.filters}
	for i, c := range book.Chapters {
		filters := slices.Clone(above[c.Depth-1])
		for j, f := range filters {
			var err error
			if filters[j].Selector, err = f.Under(c.Depth, c.Title); err != nil {
				return err
			}
		}
		above = append(above[:c.Depth], filters)
		chapters[i] = picked{Chapter: c, filters: filters}
	}
	if err := parallel.Try(len(chapters), func(i int) error {
		hasChildren := i+1 < len(chapters) && chapters[i+1].Depth > chapters[i].Depth
		return chapters[i].cut(len(b.opts.Select) == 0, hasChildren)
	}); err != nil {
		return err
	}
	for _, f := range b.filters {
		if !f.matched.Load() {
			b.log.Warnf(diag.Position{}, "the selector %q matches nothing; try it with \"bindery select --site\"", f.String())
		}
	}
	book.Chapters = b.renumber(chapters, remaining(chapters))
	return nil
}

func (p *picked) cut(keepAll, hasChildren bool) error {
	p.before = p.Headings()
	own := p.before[0]
	heading, body, _ := strings.Cut(p.Markdown, "\n\n")
	doc := selector.NewBody(body, p.Depth-own.Level)
	cut := excerpt.New(doc)
	isOmitted, isTrimmed := false, false
	for _, f := range p.filters {
		nodes, err := f.Select(doc)
		if err != nil {
			return fmt.Errorf("%s: %w", p.Path, err)
		}
		for _, n := range nodes {
			if f.matched.Store(true); f.omits {
				cut.Drop(n, f.Selector)
				isOmitted, isTrimmed = isOmitted || f.IsEmpty(), true
			} else {
				cut.Keep(n)
				keepAll = keepAll || f.IsEmpty()
			}
		}
	}
	p.isWanted = keepAll && !isOmitted && (p.Path != "" || body != "" || !hasChildren)
	if keepAll && !isTrimmed {
		p.headings = p.before
		return nil
	}
	if keepAll {
		cut.Keep(doc.Root)
	}
	text, headings := cut.Text(own.Level)
	if p.Markdown, p.headings = heading, p.identify(doc, headings); text != "" {
		p.Markdown, p.isWanted = heading+"\n\n"+text, true
	}
	return nil
}

// identify finds the headings of an excerpt among those that its chapter had.
func (p *picked) identify(doc *selector.Document, remain []excerpt.Heading) []Heading {
	known := slices.DeleteFunc(slices.Clone(p.before[1:]), func(h Heading) bool { return h.Level > rewrite.MaxLevel })
	byStart := map[int]Heading{}
	for n := range doc.Root.All() {
		if n.Kind != mdtree.Heading {
			continue
		}
		if i := len(byStart); i < len(known) {
			byStart[n.Start] = known[i]
		}
	}
	headings := []Heading{p.before[0]}
	for _, h := range remain {
		heading := byStart[h.Start]
		heading.Level = h.Level
		headings = append(headings, heading)
	}
	return headings
}

// remaining returns the chapters that are wanted, and the headings above them.
func remaining(chapters []picked) (kept []picked) {
	depth := 0 // of the next chapter that is kept
	for _, p := range slices.Backward(chapters) {
		if !p.isWanted && p.Depth >= depth {
			continue
		}
		if !p.isWanted {
			p.Path, p.URL, p.Description = "", "", ""
		}
		kept, depth = append(kept, p), p.Depth
	}
	slices.Reverse(kept)
	return kept
}

// renumber gives out the anchors again, for repeated titles may have gone, and
// mends the links to them.
func (b *binder) renumber(all, kept []picked) []Chapter {
	chapters := make([]Chapter, len(kept))
	if b.opts.Standalone {
		parallel.For(len(kept), func(i int) { chapters[i] = kept[i].relinked(newTargets(kept[i:i+1], kept[i:i+1])) })
		return chapters
	}
	targets := newTargets(all, kept, b.site.Title)
	parallel.For(len(kept), func(i int) { chapters[i] = kept[i].relinked(targets) })
	return chapters
}

// newTargets renames the headings that are kept, and maps each old anchor to
// its new one, or else to the live page, or to "" if there is none.
func newTargets(all, kept []picked, header ...string) map[string]string {
	targets := map[string]string{}
	for _, p := range all {
		for _, h := range p.before {
			if targets["#"+h.Anchor] = ""; p.Path != "" {
				targets["#"+h.Anchor] = strings.TrimSuffix(p.URL+"#"+h.ID, "#")
			}
		}
	}
	var anchors slug.Set
	for _, title := range header {
		anchors.Unique(slug.GitHub(title))
	}
	for _, p := range kept {
		titles := p.outline.titles(p.Title)
		for i, h := range p.headings {
			if h.Anchor != "" {
				p.headings[i].Anchor = anchors.Unique(slug.GitHub(titles[h.Anchor]))
				targets["#"+h.Anchor] = "#" + p.headings[i].Anchor
			}
		}
	}
	delete(targets, "#")
	return targets
}

// titles maps the anchors of a chapter to the texts that they were made of.
func (o *outline) titles(own string) map[string]string {
	titles := map[string]string{o.own.Anchor: own}
	for i, h := range o.headings {
		if !h.Redundant {
			titles[o.anchors[i]] = h.Text
		}
	}
	return titles
}

func (p picked) relinked(targets map[string]string) Chapter {
	if strings.Contains(p.Markdown, "](#") {
		p.Markdown = dialect.Relink(p.Markdown, func(destination string) (dialect.Target, bool) {
			url, known := targets[destination]
			return dialect.Target{URL: url}, known && url != destination
		})
	}
	p.outline = &outline{picked: p.headings}
	return p.Chapter
}
