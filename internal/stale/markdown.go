package stale

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bindery/export"
	"bindery/internal/chunk"
	"bindery/internal/dialect"
	"bindery/internal/outline"
	"bindery/internal/rewrite"
	"bindery/internal/site"
	"bindery/internal/volume"
	"bindery/transform"
)

// node is a chapter of the current book.
type node struct {
	name     string // its source file, or else its titles
	isPage   bool
	depth    int
	children map[string][]*node // by title
}

// markdownDifferences finds the pages in Markdown by their headings, since
// nothing else in it marks them.
func markdownDifferences(earlier, current []export.File, s *site.Site, book *transform.Book) []string {
	root := treeOf(book)
	now := reader{root: root, ownHeadings: map[string]bool{}}
	now.read(current)
	before := reader{root: root, ownHeadings: now.ownHeadings, isEarlier: true, leftOut: leftOut(s, book)}
	before.read(earlier)
	return differences(before.pages, now.pages)
}

// leftOut returns the files of the pages that the book lacks, by their titles.
func leftOut(s *site.Site, book *transform.Book) map[string][]string {
	isBound, files := map[string]bool{}, map[string][]string{}
	for _, c := range book.Chapters {
		isBound[c.Path] = true
	}
	for _, p := range s.Pages {
		if !isBound[p.Path] {
			title := outline.Title(p)
			files[title] = append(files[title], p.Path)
		}
	}
	return files
}

func treeOf(book *transform.Book) *node {
	open := []*node{{children: map[string][]*node{}}}
	var titles []string
	for _, c := range book.Chapters {
		open = open[:max(1, min(len(open), c.Depth))]
		titles = append(titles[:len(open)-1], c.Title)
		n := &node{name: cmp.Or(c.Path, strings.Join(titles, volume.PathSeparator)), isPage: c.URL != "", depth: len(open), children: map[string][]*node{}}
		siblings, title := open[len(open)-1].children, rewrite.PlainText(rewrite.Escape(c.Title))
		siblings[title] = append(siblings[title], n)
		open = append(open, n)
	}
	return open[0]
}

// reader shares out the words of an export among its pages.
type reader struct {
	root        *node
	isEarlier   bool
	ownHeadings map[string]bool // those inside the current pages, as page and title
	leftOut     map[string][]string

	file   export.File // the one being read
	offset int         // in it, of the current block
	pages  contents
	open   []step
	seen   map[*node]bool
}

// step is a heading that is open.
type step struct {
	level   int
	chapter *node // that it is, or is in
	isOwn   bool  // it is the chapter's own heading
	titles  string
}

func (r *reader) read(files []export.File) {
	r.seen = map[*node]bool{}
	for _, f := range files {
		_, rest, _ := strings.Cut(f.Text, "\n"+site.ExportStamp)
		header, body, _ := strings.Cut(rest, "\n\n")
		if part := remark(header, volume.PartLabel); part == "" || strings.HasPrefix(part, "1 of ") {
			r.begin(remark(header, volume.PlaceLabel))
		}
		r.file, r.offset = f, len(f.Text)-len(body)
		for _, b := range chunk.Blocks(body, nil) {
			first, _, _ := strings.Cut(b.Text, "\n")
			r.offset += max(strings.Index(f.Text[r.offset:], first), 0)
			r.block(b)
			if strings.HasPrefix(f.Text[r.offset:], b.Text) {
				r.offset += len(b.Text)
			}
		}
	}
}

// begin starts a file whose text stands at a place in the navigation.
func (r *reader) begin(place string) {
	if r.open = nil; place != "" {
		titles := strings.Split(place, volume.PathSeparator)
		for i, title := range titles {
			r.enter(i+1-len(titles), title, false)
		}
	}
}

func (r *reader) block(b chunk.Block) {
	if b.Heading {
		h := b.Path[len(b.Path)-1]
		if strings.HasSuffix(h.Text, volume.Continued) {
			return
		}
		r.enter(h.Level, h.Text, true)
	} else if strings.HasPrefix(b.Text, "**") && strings.HasSuffix(b.Text, "**") {
		r.boldLine(rewrite.PlainText(b.Text))
	}
	if len(r.open) > 0 {
		if page := r.open[len(r.open)-1].chapter; page.isPage {
			r.pages.add(page.name, chunk.Join([]chunk.Block{b}))
		}
	}
}

// boldLine enters a chapter that is too deep for a heading.
func (r *reader) boldLine(title string) {
	for _, s := range slices.Backward(r.open) {
		isUnseen := func(n *node) bool { return !r.seen[n] }
		if s.isOwn && s.level >= dialect.NotionLevels && slices.ContainsFunc(s.chapter.children[title], isUnseen) {
			r.enter(s.level+1, title, true)
			return
		}
	}
}

// enter opens a heading. One that is not real only says where a file's page stands.
func (r *reader) enter(level int, title string, isReal bool) {
	for len(r.open) > 0 && r.open[len(r.open)-1].level >= level {
		r.open = r.open[:len(r.open)-1]
	}
	parent := step{chapter: r.root, isOwn: true}
	s := step{level: level, titles: title}
	if len(r.open) > 0 {
		parent = r.open[len(r.open)-1]
		s.titles = parent.titles + volume.PathSeparator + title
	}
	s.chapter = parent.chapter
	same, key := parent.chapter.children[title], strconv.Quote(parent.chapter.name)+title
	switch i := slices.IndexFunc(same, func(n *node) bool { return !r.seen[n] || !isReal }); {
	case parent.isOwn && i >= 0:
		s.chapter, s.isOwn = same[i], true
		r.seen[s.chapter] = r.seen[s.chapter] || isReal
	case !r.isEarlier:
		r.ownHeadings[key] = true
	case parent.isOwn && !r.ownHeadings[key] && (level <= 1 || len(parent.chapter.children) > 0 || !parent.chapter.isPage && parent.chapter.depth > 0):
		s.chapter, s.isOwn = &node{name: r.nameGone(title, s.titles), isPage: isReal}, true // a page that is gone
	}
	r.open = append(r.open, s)
}

// nameGone names a page that only the earlier export has, whose heading is
// being read. Markdown does not record source files, so a deleted one is unknown.
func (r *reader) nameGone(title, titles string) string {
	if files := r.leftOut[title]; len(files) == 1 {
		return files[0]
	}
	line := strings.Count(r.file.Text[:r.offset], "\n") + 1
	return fmt.Sprintf("%s, at line %d of %s", titles, line, cmp.Or(r.file.Name, "the export"))
}

// remark returns what follows a label in a file's header.
func remark(header, label string) string {
	_, rest, _ := strings.Cut(header, "\n> "+label)
	line, _, _ := strings.Cut(rest, "\n")
	return rewrite.PlainText(line)
}
