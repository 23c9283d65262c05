package content

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"bindery/internal/diag"
	"bindery/internal/value"
)

// IsHTML reports whether the document is written in HTML and served as such.
func (d *Document) IsHTML() bool { return !d.IsMarkdown && isHTML(strings.ToLower(d.OutputExt)) }

// IsListedAsHTML reports whether a page is one of site.html_pages.
func (d *Document) IsListedAsHTML() bool { return isHTML(d.OutputExt) || strings.HasSuffix(d.URL, "/") }

// IsSass reports whether the document is a style sheet that needs compiling.
func (d *Document) IsSass() bool {
	ext := strings.ToLower(path.Ext(d.Path))
	return ext == ".scss" || ext == ".sass"
}

// describe gives a document its front matter, date and URL. It takes own, which
// is nil if the file has no front matter, for itself.
func (r *reader) describe(d *Document, own *value.Map, isDraft bool) {
	d.RelativePath = r.relativePath(d.Path, d.Collection)
	if d.Collection == nil {
		d.FrontMatter = pageFrontMatter(r.defaultsFor(d.RelativePath, "pages"), own)
		d.OutputExt = outputExt(d)
		d.URL = r.pageURL(d)
		return
	}
	d.FrontMatter = merge(r.defaultsFor(d.RelativePath, d.Collection.Label), own)
	d.FrontMatter.Set("draft", isDraft)
	r.setDate(d, isDraft)
	setNames(d)
	setTopics(d)
	d.OutputExt = outputExt(d)
	d.URL = r.documentURL(d)
}

// pageFrontMatter merges the defaults in. In a page, unlike in a document, a
// null switches a default off, as in `layout: null`.
func pageFrontMatter(defaults, own *value.Map) *value.Map {
	if defaults == nil && own != nil {
		return own
	}
	merged := merge(defaults, own)
	for key, v := range own.All() {
		if v == nil {
			merged.Set(key, nil)
		}
	}
	return merged
}

func (r *reader) isPublished(d *Document) bool {
	if saysUnpublished(d.FrontMatter) && !isOn(r.Config.Get("unpublished")) {
		return false
	}
	// A collection that is not output only feeds templates, which see all its dates.
	return !d.Output() || !d.Date.After(r.Time) || !d.Date.After(r.present) || isOn(r.Config.Get("future"))
}

// setDate takes the date from front matter, else from the file's name, else,
// for a draft, from when the file was changed.
func (r *reader) setDate(d *Document, isDraft bool) {
	sources := []any{d.FrontMatter.Get("date")}
	if inName, _ := splitDatedName(d.Path); inName != "" {
		sources = append(sources, inName)
	} else if isDraft {
		if info, err := fs.Stat(r.FS, d.Path); err == nil {
			sources = append(sources, info.ModTime())
		}
	}
	d.Date = r.Time
	for _, written := range sources {
		if date, ok := r.toTime(written); ok {
			d.Date = date
			d.FrontMatter.Set("date", date)
			return
		}
		if text := value.Text(written); text != "" {
			r.log.Warnf(diag.Position{File: d.Path}, "the date %q cannot be read and is ignored; write it as YYYY-MM-DD", text)
		}
	}
}

// splitDatedName returns the two parts of a file name such as 2020-01-31-title.md.
// A name without a date is all title.
func splitDatedName(name string) (date, title string) {
	title = stem(path.Base(name))
	parts := strings.SplitN(title, "-", 4)
	if len(parts) < 4 || !isDigits(parts[0], 2, 4) || !isDigits(parts[1], 1, 2) || !isDigits(parts[2], 1, 2) {
		return "", title
	}
	date = strings.Join(parts[:3], "-")
	if day, err := time.Parse("06-1-2", date); err == nil {
		date = day.Format(time.DateOnly)
	}
	return date, parts[3]
}

func isDigits(text string, fewest, most int) bool {
	return fewest <= len(text) && len(text) <= most && strings.Trim(text, "0123456789") == ""
}

// setNames fills in what the file's name says and front matter does not.
func setNames(d *Document) {
	_, name := splitDatedName(d.Path)
	fill := func(key, text string) {
		if !isOn(d.FrontMatter.Get(key)) {
			d.FrontMatter.Set(key, text)
		}
	}
	words := strings.Split(name, "-")
	for i, word := range words {
		if first, size := utf8.DecodeRuneInString(word); size > 0 {
			words[i] = string(unicode.ToTitle(first)) + strings.ToLower(word[size:])
		}
	}
	fill("title", strings.Join(words, " "))
	fill("slug", name)
	fill("ext", path.Ext(d.Path))
}

// setTopics makes lists of `categories` and `tags`. The folders above _posts are
// categories too.
func setTopics(d *Document) {
	folders := strings.Split(d.RelativePath, "/")
	above := slices.IndexFunc(folders, func(name string) bool { return name == "_posts" || name == "_drafts" })
	if d.Collection.Label != "posts" || above < 0 {
		above = 0
	}
	categories := []any{}
	for _, name := range slices.Concat(folders[:above], words(d.FrontMatter, "categories"), d.FrontMatter.Strings("category")) {
		if !slices.Contains(categories, any(name)) {
			categories = append(categories, name)
		}
	}
	d.FrontMatter.Set("categories", categories)

	names := d.FrontMatter.Strings("tag")
	if names == nil {
		names = words(d.FrontMatter, "tags")
	}
	tags := make([]any, len(names))
	for i, name := range names {
		tags[i] = name
	}
	d.FrontMatter.Set("tags", tags)
}

// words returns a list that may be written as one string, with spaces between.
func words(frontMatter *value.Map, key string) []string {
	if text, ok := frontMatter.Get(key).(string); ok {
		return strings.Fields(text)
	}
	return frontMatter.Strings(key)
}

func outputExt(d *Document) string {
	switch ext := ExtOfURL(d.FrontMatter.Text("permalink")); {
	case ext != "":
		return ext
	case d.IsMarkdown:
		return ".html"
	case d.IsSass():
		return ".css"
	}
	return path.Ext(d.Path)
}

// ExtOfURL returns the extension of a URL or a permalink, or "". In one such as
// /v1.2, the dot starts none.
func ExtOfURL(url string) string {
	if ext := path.Ext(url); len(ext) > 1 && unicode.IsLetter(rune(ext[1])) && !strings.Contains(ext, ":") {
		return ext
	}
	return ""
}
