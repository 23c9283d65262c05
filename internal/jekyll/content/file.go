package content

import (
	"bytes"
	"io"
	"path"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/site"
	"bindery/internal/textenc"
	"bindery/internal/value"
)

// readContent reads a file that is a page, a document or a static file.
func (r *reader) readContent(f entry) result {
	ext := strings.ToLower(path.Ext(f.path))
	isMarkdown := slices.Contains(r.markdownExts, ext)
	isProse := isMarkdown || isHTML(ext)
	isPost := f.zone == inPosts || f.zone == inDrafts
	if isPost && !r.isPostToRead(f) {
		if isProse {
			return result{unpublished: f.path}
		}
		return result{}
	}

	// Posts need no front matter; of other files only Markdown is read without it.
	always := isMarkdown || isPost && isProse
	written, ok := r.readAsWritten(f.path, !always)
	text := textenc.UnifyLineEnds(written)
	if !ok || isMarkdown && site.IsExport(text) {
		return result{}
	}
	page, err := data.FrontMatter(f.path, text)
	if err != nil && isProse {
		r.log.Fail(diag.Position{File: f.path}, err)
		return result{}
	}
	if err != nil && ext != ".yml" && ext != ".yaml" { // in those, "---" only starts a document
		r.warnOfFrontMatter(err)
	}
	if isMarkdown && site.IsExport(page.Body) {
		return result{}
	}

	if !isProse && page.FrontMatter != nil && written != text { // in other formats, line ends are data
		page.Body = fromLine(written, page.BodyLine)
	}

	var read result
	static := page.FrontMatter == nil && !isPost
	if static {
		read.static = r.newStatic(f)
	}
	if page.FrontMatter != nil || always {
		d := &Document{Path: f.path, Collection: f.collection, Body: page.Body, BodyLine: page.BodyLine, IsMarkdown: isMarkdown, Static: static}
		if r.describe(d, page.FrontMatter, f.zone == inDrafts); r.isPublished(d) {
			read.document = d
		} else {
			read.unpublished = f.path
		}
	}
	return read
}

// fromLine returns text from the start of a line, counted from 1.
func fromLine(text string, line int) string {
	for ; line > 1; line-- {
		end := strings.IndexAny(text, "\r\n")
		if end < 0 {
			return ""
		}
		if strings.HasPrefix(text[end:], "\r\n") {
			end++
		}
		text = text[end+1:]
	}
	return text
}

func (r *reader) isPostToRead(f entry) bool {
	if f.zone == inDrafts {
		return isOn(r.Config.Get("show_drafts"))
	}
	date, _ := splitDatedName(f.path)
	return date != ""
}

// warnOfFrontMatter reports a fault in a file that no export holds, such as a
// style sheet, without failing the run.
func (r *reader) warnOfFrontMatter(err error) {
	var faults diag.Log
	faults.Fail(diag.Position{}, err)
	for _, fault := range faults.All() {
		r.log.Warnf(fault.Position, "%s", fault.Message)
	}
}

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// readText returns the text of a file and whether it could be read.
func (r *reader) readText(name string) (string, bool) {
	text, ok := r.readAsWritten(name, false)
	return textenc.UnifyLineEnds(text), ok
}

// readAsWritten is like readText, but keeps the file's line ends. With
// onlyIfFenced, a file whose first bytes open no front matter counts as empty.
func (r *reader) readAsWritten(name string, onlyIfFenced bool) (string, bool) {
	const headSize = 16 // a byte-order mark, a fence and a line end, in UTF-16

	file, err := r.FS.Open(name)
	if err != nil {
		r.unreadable(name, err)
		return "", false
	}
	defer file.Close()
	buffer := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buffer)
	buffer.Reset()

	if onlyIfFenced {
		_, err = buffer.ReadFrom(io.LimitReader(file, headSize))
		if head := textenc.Decode(buffer.Bytes()); err == nil && !strings.HasPrefix(head, "---") && !strings.HasPrefix(head, "+++") {
			return "", true
		}
	}
	if err == nil {
		err = textenc.Fill(buffer, file)
	}
	if err != nil {
		r.unreadable(name, err)
		return "", false
	}
	textenc.Check(name, buffer.Bytes(), r.log)
	return textenc.DecodeKeepingLineEnds(buffer.Bytes()), true
}

// newStatic returns a static file, or nil if `defaults` unpublishes it.
func (r *reader) newStatic(f entry) *StaticFile {
	s := &StaticFile{Path: f.path, RelativePath: r.relativePath(f.path, f.collection), Collection: f.collection}
	kind := ""
	if f.collection != nil {
		kind = f.collection.Label
	}
	s.FrontMatter = r.defaultsFor(s.RelativePath, kind)
	if saysUnpublished(s.FrontMatter) {
		return nil
	}
	s.URL = r.staticURL(s)
	return s
}

func (r *reader) relativePath(name string, c *Collection) string {
	if c != nil {
		return relative(r.collectionsDir, name)
	}
	return relative(r.Source, name)
}

func (r *reader) readLayout(f entry) *Layout {
	text, ok := r.readText(f.path)
	if !ok {
		return nil
	}
	page := data.Page{Body: text, BodyLine: 1}
	if !strings.HasPrefix(strings.TrimSpace(text), "{") { // a layout may be a template of JSON
		var err error
		if page, err = data.FrontMatter(f.path, text); err != nil {
			r.log.Fail(diag.Position{File: f.path}, err)
		}
	}
	name := relative(r.LayoutsDir, f.path)
	return &Layout{norm.NFC.String(stem(name)), f.path, page.FrontMatter.Clone(), page.Body, page.BodyLine}
}

func saysUnpublished(frontMatter *value.Map) bool {
	published, said := frontMatter.Lookup("published")
	return said && !isOn(published)
}

func isHTML(ext string) bool { return ext == ".html" || ext == ".htm" || ext == ".xhtml" }
