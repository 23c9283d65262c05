package source

import (
	"bytes"
	"net/url"
	"path"
	"path/filepath"
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/diag"
	"bindery/internal/jekyll/menu"
	"bindery/internal/link"
	"bindery/internal/markdown"
	"bindery/internal/site"
	"bindery/internal/textenc"
)

// NamedMenu reads the navigation file that the user chose: a Markdown list of
// links, or a list in YAML.
func NamedMenu(s *site.Site, file string, log *diag.Log) []site.Menu {
	file = path.Clean(filepath.ToSlash(file))
	text, err := textenc.ReadChecked(s.FS, file, log)
	if err != nil {
		log.Errorf(diag.Position{File: file}, "cannot read the navigation file: %s", Explain(err))
		return nil
	}
	if !IsMarkdown(file) {
		return menu.Parse(file, text, log)
	}
	return Menus(file, Summary(file, text))
}

// Menus returns the one menu of these entries, or none if there are none.
func Menus(file string, entries []site.Entry) []site.Menu {
	if len(entries) == 0 {
		return nil
	}
	return []site.Menu{{File: file, Entries: entries}}
}

// Summary reads a navigation in the form of SUMMARY.md: links, alone or in
// nested lists. A heading, other than the file's own, makes a part of the lists
// below it. An entry with neither page nor children is a draft, and is left out.
func Summary(file, text string) []site.Entry {
	r := summaryReader{file: file, line: 1, doc: markdown.Parse([]byte(text), markdown.Options{})}
	defer r.doc.Release()
	var entries []site.Entry
	inPart, started := false, false
	for n := r.doc.Root.FirstChild(); n != nil; n = n.NextSibling() {
		switch n.(type) {
		case *ast.Heading:
			if inPart = started; inPart {
				entries = append(entries, site.Entry{At: r.position(n), Title: r.doc.Text(n)})
			}
		case *ast.Paragraph:
			links := r.links(n)
			entries, inPart = append(entries, links...), inPart && len(links) == 0
		case *ast.List:
			if inPart {
				part := &entries[len(entries)-1]
				part.Children = append(part.Children, r.list(n)...)
			} else {
				entries = append(entries, r.list(n)...)
			}
		default:
			continue
		}
		started = true
	}
	return withoutDrafts(entries)
}

// List reads the last list of a page as a navigation. An item that is no link
// may be a glob of pages.
func List(file, text string) []site.Entry {
	r := summaryReader{file: file, line: 1, doc: markdown.Parse([]byte(text), markdown.Options{})}
	defer r.doc.Release()
	for n := r.doc.Root.LastChild(); n != nil; n = n.PreviousSibling() {
		if n.Kind() == ast.KindList {
			return withoutDrafts(r.list(n))
		}
	}
	return nil
}

type summaryReader struct {
	file         string
	doc          *markdown.Document
	offset, line int // of the last position given out
}

func (r *summaryReader) position(n ast.Node) diag.Position {
	if at := n.Pos(); at > r.offset {
		r.line += bytes.Count(r.doc.Source[r.offset:at], []byte("\n"))
		r.offset = at
	}
	return diag.Position{File: r.file, Line: r.line}
}

func (r *summaryReader) list(list ast.Node) (entries []site.Entry) {
	for item := list.FirstChild(); item != nil; item = item.NextSibling() {
		var e site.Entry
		for n := item.FirstChild(); n != nil; n = n.NextSibling() {
			if n.Kind() == ast.KindList {
				e.Children = append(e.Children, r.list(n)...)
			} else if n == item.FirstChild() {
				e = r.entry(n)
			}
		}
		entries = append(entries, e)
	}
	return entries
}

func (r *summaryReader) entry(line ast.Node) site.Entry {
	if links := r.links(line); len(links) > 0 {
		return links[0]
	}
	e := site.Entry{At: r.position(line), Title: r.doc.Text(line)}
	// A path with spaces is no link to Markdown, though its author means one.
	if title, target, ok := strings.Cut(e.Title, "]("); ok && strings.HasPrefix(title, "[") && strings.HasSuffix(target, ")") {
		e.Title, e.Target = title[1:], r.target(target[:len(target)-1])
	} else if strings.Contains(e.Title, "*") && !strings.Contains(e.Title, " ") {
		e.Title, e.Target = "", r.target(e.Title)
	}
	return e
}

func (r *summaryReader) links(parent ast.Node) (entries []site.Entry) {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		if n.Kind() != ast.KindLink {
			entries = append(entries, r.links(n)...)
			continue
		}
		destination, _ := r.doc.Destination(n)
		entries = append(entries, site.Entry{At: r.position(n), Title: r.doc.Text(n), Target: r.target(destination)})
	}
	return entries
}

// target returns a link's destination as a path from the site's folder.
func (r *summaryReader) target(destination string) string {
	if destination == "" || link.IsAbsolute(destination) {
		return destination
	}
	if decoded, err := url.PathUnescape(destination); err == nil {
		destination = decoded
	}
	return path.Join(path.Dir(r.file), strings.ReplaceAll(destination, `\`, "/"))
}

func withoutDrafts(entries []site.Entry) (kept []site.Entry) {
	for _, e := range entries {
		if e.Children = withoutDrafts(e.Children); e.Target != "" || len(e.Children) > 0 {
			kept = append(kept, e)
		}
	}
	return kept
}
