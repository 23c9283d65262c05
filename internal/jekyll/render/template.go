package render

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"bindery/internal/liquid"
	"bindery/internal/textenc"
)

// syntax is the markup that a template yields.
type syntax int

const (
	syntaxOfCaller syntax = iota // a fragment that takes after the place of its use
	syntaxHTML
	syntaxMarkdown
)

// template is a parsed page, layout or include.
type template struct {
	path   string
	source string
	line   int // of the file, on which source starts
	syntax syntax

	parsed *liquid.Template // nil if err is set
	err    error

	readsPageContent bool
}

func (r *renderer) parse(path, source string, line int, syntax syntax) *template {
	t := &template{path: path, source: source, line: line, syntax: syntax}
	t.parsed, t.err = r.engine.Parse(path, source, line)
	t.readsPageContent = strings.Contains(source, "page.content") || strings.Contains(source, "{% toc")
	return t
}

// mayAssign reports whether the template has an assign or capture of that name.
func (t *template) mayAssign(variable string) bool {
	for token := range tokens(t.source) {
		if token.assigned() == variable {
			return true
		}
	}
	return false
}

func hasLiquid(text string) bool {
	return strings.Contains(text, "{{") || strings.Contains(text, "{%")
}

// fileResult is a template, or why there is none. Both are nil if the file does
// not exist.
type fileResult struct {
	template *template
	err      error
}

// file returns the include at a path of the site's folder.
func (r *renderer) file(name string) fileResult {
	return r.files.get(name, func() fileResult {
		if !fs.ValidPath(name) {
			return fileResult{err: errors.New("it is outside the site; copy the file into the site")}
		}
		source, err := textenc.ReadChecked(r.site.FS, name, r.log)
		if errors.Is(err, fs.ErrNotExist) {
			return fileResult{}
		}
		if err != nil {
			if failure, ok := errors.AsType[*fs.PathError](err); ok {
				err = failure.Err
			}
			if strings.Contains(err.Error(), "escapes") { // package os does not export this error
				return fileResult{err: errors.New("a symbolic link leads outside the site; copy the file into the site")}
			}
			return fileResult{err: fmt.Errorf("%w; name a readable file inside the site", err)}
		}
		syntax := syntaxOfCaller
		if isHTML(path.Ext(name)) {
			syntax = syntaxHTML
		}
		return fileResult{template: r.parse(name, source, 1, syntax)}
	})
}

func isHTML(ext string) bool { return ext == ".html" || ext == ".htm" || ext == ".xhtml" }

func withoutExt(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// filesUnder lists the files below a folder, by their paths from it.
func filesUnder(fsys fs.FS, dir string) []string {
	var names []string
	// A folder that is missing or unreadable has no files to offer.
	_ = fs.WalkDir(fsys, dir, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, strings.TrimPrefix(name, dir+"/"))
		}
		return nil
	})
	return names
}
