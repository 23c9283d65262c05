package volume

import (
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"bindery/internal/dialect"
	"bindery/internal/parallel"
	"bindery/internal/rewrite"
	"bindery/internal/slug"
	"bindery/internal/tokens"
	"bindery/transform"
)

// targets knows each heading of a book by its anchor there and by its live address.
type targets struct {
	live    map[string]string // by anchor; empty for a heading without a page
	anchors map[string]string // by live address
}

func newTargets(book *transform.Book) targets {
	t := targets{live: map[string]string{}, anchors: map[string]string{}}
	for _, c := range book.Chapters {
		t.add(c)
	}
	return t
}

func (t targets) add(c transform.Chapter) {
	for _, h := range c.Headings() {
		if h.Anchor == "" {
			continue
		}
		address := ""
		if c.Path != "" {
			address = strings.TrimSuffix(c.URL+"#"+h.ID, "#")
		}
		t.live[h.Anchor] = address
		if address = rewrite.EscapeURL(address); address != "" && t.anchors[address] == "" {
			t.anchors[address] = h.Anchor
		}
	}
}

func (t targets) toLive(text string) string {
	return dialect.Relink(text, func(destination string) (dialect.Target, bool) {
		anchor, isAnchor := strings.CutPrefix(destination, "#")
		address, known := t.live[anchor]
		return dialect.Target{URL: address}, isAnchor && known
	})
}

// WithLiveLinks returns a chapter's Markdown with its in-page links leading to its live page.
func WithLiveLinks(c transform.Chapter) string {
	return newTargets(&transform.Book{Chapters: []transform.Chapter{c}}).toLive(c.Markdown)
}

// anchorsOf returns the anchor in the book for each of the count headings that
// a reader finds in a chapter.
func anchorsOf(c transform.Chapter, count int) (anchors []string) {
	for _, h := range c.Headings() {
		if h.Level <= rewrite.MaxLevel {
			anchors = append(anchors, h.Anchor)
		}
	}
	if len(anchors) == count {
		return anchors
	}
	unknown := make([]string, count)
	copy(unknown, anchors[:min(len(anchors), 1)])
	return unknown
}

// place is where a heading has landed.
type place struct {
	file    *file
	anchor  string // GitHub's, in that file
	subpath string // Obsidian's
	text    int    // which of the file's texts holds it
	end     int    // its end in that text; 0 if nothing can be put after it
}

// locate finds the place of each heading of a group.
func (l *layout) locate(g *group) (places []place) {
	byFile := make([][]place, len(g.files))
	parallel.For(len(g.files), func(i int) { byFile[i] = l.locateIn(g.files[i]) })
	if places = slices.Concat(byFile...); len(places) != len(g.anchors) {
		return nil // a cut has made or unmade a heading
	}
	return places
}

func (l *layout) locateIn(f *file) (places []place) {
	found := make([][]dialect.Heading, len(f.texts))
	parallel.For(len(found), func(i int) { found[i] = dialect.Headings(f.texts[i]) })
	headings := []dialect.Heading{{Level: 1, Text: l.book.Title, Source: l.book.Title}}
	var anchors slug.Set
	anchors.Unique(slug.GitHub(l.book.Title))
	for i := range found {
		for _, h := range found[i] {
			headings = append(headings, h)
			places = append(places, place{file: f, anchor: anchors.Unique(slug.GitHub(h.Text)), text: i, end: h.End})
		}
	}
	if l.Obsidian {
		outline := dialect.NewOutline(headings)
		for i := range places {
			places[i].subpath = outline.Subpath(i + 1)
		}
	}
	return places[min(f.repeated, len(places)):]
}

// relink points the links between headings at where those have landed.
func (l *layout) relink(groups []*group, files []*file) {
	located := make([][]place, len(groups))
	parallel.For(len(groups), func(i int) { located[i] = l.locate(groups[i]) })
	places := map[string]place{}
	for i, g := range groups {
		for j, p := range located[i] {
			places[g.anchors[j]] = p
		}
	}
	delete(places, "")
	linked := l.linked()
	if l.Obsidian && l.MaxTokens == 0 {
		for i, g := range groups {
			markBlocks(g.anchors[:len(located[i])], places, linked)
		}
	}
	parallel.For(len(files), func(i int) {
		f := files[i]
		texts := make([]string, len(f.texts))
		parallel.For(len(texts), func(j int) {
			texts[j] = dialect.Relink(f.texts[j], func(destination string) (dialect.Target, bool) {
				anchor, isAnchor := strings.CutPrefix(destination, "#")
				if !isAnchor && l.MaxTokens > 0 {
					anchor = l.targets.anchors[destination]
					isAnchor = linked[anchor]
				}
				live, known := l.targets.live[anchor]
				return l.target(f, places[anchor], live), isAnchor && known
			})
		})
		if l.MaxTokens == 0 || slices.Equal(texts, f.texts) || tokens.Count(join(f.budgeted, texts)) <= l.MaxTokens {
			f.texts = texts
		}
	})
}

// linked returns the anchors that the book's own links lead to.
func (l *layout) linked() map[string]bool {
	linked := map[string]bool{}
	if !l.Obsidian && l.MaxTokens == 0 {
		return linked // nothing asks
	}
	found := make([][]string, len(l.book.Chapters))
	parallel.For(len(found), func(i int) {
		c := l.book.Chapters[i]
		if l.TOC {
			found[i] = append(found[i], c.Headings()[0].Anchor)
		}
		dialect.Relink(c.Markdown, func(destination string) (dialect.Target, bool) {
			if anchor, ok := strings.CutPrefix(destination, "#"); ok {
				found[i] = append(found[i], anchor)
			}
			return dialect.Target{}, false
		})
	})
	for _, anchor := range slices.Concat(found...) {
		linked[anchor] = true
	}
	return linked
}

// markBlocks gives a block id to each linked heading that Obsidian cannot find by name.
func markBlocks(anchors []string, places map[string]place, linked map[string]bool) {
	for i, anchor := range slices.Backward(anchors) { // so that offsets hold
		if p := places[anchor]; linked[anchor] && p.subpath == "" && p.end > 0 {
			id, text := "^heading-"+strconv.Itoa(i+1), p.file.texts[p.text]
			after := text[p.end:]
			if after != "" && !strings.HasPrefix(after, "\n\n") {
				after = "\n" + after
			}
			p.file.texts[p.text], p.subpath = text[:p.end]+"\n\n"+id+after, "#"+id
			places[anchor] = p
		}
	}
}

func (l *layout) target(from *file, to place, live string) dialect.Target {
	if to.file == nil || l.Obsidian && to.subpath == "" {
		return dialect.Target{URL: live}
	}
	name := ""
	if to.file != from {
		name = to.file.name
	}
	if l.Obsidian {
		return dialect.Target{URL: live, Wiki: strings.TrimSuffix(name, ".md") + to.subpath}
	}
	if name != "" {
		relative, _ := filepath.Rel(path.Dir(from.name), name)
		name = (&url.URL{Path: filepath.ToSlash(relative)}).EscapedPath()
	}
	return dialect.Target{URL: name + "#" + to.anchor}
}
