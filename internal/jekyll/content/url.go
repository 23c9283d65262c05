package content

import (
	"cmp"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"bindery/internal/diag"
	"bindery/internal/slug"
)

// postTemplate returns the permalink template that a `permalink` setting stands for.
func postTemplate(style string) string {
	switch style {
	case "date":
		return "/:categories/:year/:month/:day/:title:output_ext"
	case "pretty":
		return "/:categories/:year/:month/:day/:title/"
	case "ordinal":
		return "/:categories/:year/:y_day/:title:output_ext"
	case "weekdate":
		return "/:categories/:year/W:week/:short_day/:title:output_ext"
	case "none":
		return "/:categories/:title:output_ext"
	}
	return style
}

// ending is the part of the `permalink` setting that pages and collections
// follow too: a slash, an extension or neither.
func (r *reader) ending() string {
	switch style := r.Config.Text("permalink"); {
	case style == "pretty" || strings.HasSuffix(style, "/"):
		return "/"
	case style == "date" || style == "ordinal" || style == "none" || strings.HasSuffix(style, ":output_ext"):
		return ":output_ext"
	}
	return ""
}

func (r *reader) pageURL(d *Document) string {
	dir, name := path.Split(d.RelativePath)
	template := d.FrontMatter.Text("permalink")
	switch {
	case template != "":
	case !isHTML(d.OutputExt):
		template = "/:path/:basename:output_ext"
	case stem(name) == "index":
		template = "/:path/"
	default:
		template = "/:path/:basename" + r.ending()
	}
	return fill(template, func(placeholder string) (string, bool) {
		switch placeholder {
		case "path":
			return strings.TrimSuffix(dir, "/"), true
		case "basename":
			return stem(name), true
		}
		return d.OutputExt, placeholder == "output_ext"
	})
}

func (r *reader) collectionTemplate(c *Collection) string {
	return cmp.Or(c.Metadata.Text("permalink"), "/:collection/:path"+r.ending())
}

func (r *reader) documentURL(d *Document) string {
	template := cmp.Or(d.FrontMatter.Text("permalink"), r.collectionTemplate(d.Collection))
	return fill(template, func(placeholder string) (string, bool) {
		text, known := documentPart(d, placeholder)
		if !known {
			r.log.WarnOnce(diag.Position{File: d.Path}, "the permalink %q has the unknown placeholder :%s; use one such as :path, :name or :title", template, placeholder)
		}
		return text, known
	})
}

func documentPart(d *Document, placeholder string) (string, bool) {
	switch placeholder {
	case "collection":
		return d.Collection.Label, true
	case "path":
		return pathInCollection(d.RelativePath, d.Collection), true
	case "name":
		return slug.Make(stem(path.Base(d.Path))), true
	case "title":
		return prettySlug(d.FrontMatter.Text("slug")), true
	case "slug":
		return slug.Make(d.FrontMatter.Text("slug")), true
	case "categories":
		return categoryPath(d, strings.ToLower), true
	case "slugified_categories":
		return categoryPath(d, slug.Make), true
	case "output_ext":
		return d.OutputExt, true
	}
	return datePart(d.Date, placeholder)
}

var dateLayouts = map[string]string{
	"year": "2006", "short_year": "06",
	"month": "01", "i_month": "1", "short_month": "Jan", "long_month": "January",
	"day": "02", "i_day": "2", "y_day": "002", "short_day": "Mon", "long_day": "Monday",
	"hour": "15", "minute": "04", "second": "05",
}

func datePart(date time.Time, placeholder string) (string, bool) {
	switch year, week := date.ISOWeek(); placeholder {
	case "w_year":
		return strconv.Itoa(year), true
	case "week":
		return fmt.Sprintf("%02d", week), true
	case "w_day":
		return strconv.Itoa(cmp.Or(int(date.Weekday()), 7)), true
	}
	layout, known := dateLayouts[placeholder]
	return date.Format(layout), known
}

func (r *reader) staticURL(f *StaticFile) string {
	if f.Collection == nil {
		return "/" + f.RelativePath
	}
	parts := map[string]string{
		"collection": f.Collection.Label,
		"path":       pathInCollection(f.RelativePath, f.Collection),
		"name":       stem(path.Base(f.Path)),
		"title":      "",
		"output_ext": "",
	}
	base := fill(r.collectionTemplate(f.Collection), func(placeholder string) (string, bool) {
		text, known := parts[placeholder]
		return text, known
	})
	return strings.TrimSuffix(base, "/") + path.Ext(f.Path)
}

func pathInCollection(relativePath string, c *Collection) string {
	return strings.Replace(stem(relativePath), path.Base(c.Dir), "", 1)
}

func categoryPath(d *Document, spell func(string) string) string {
	var names []string
	for _, category := range d.FrontMatter.Strings("categories") {
		if name := spell(category); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, "/")
}

// prettySlug joins words by hyphens, and keeps letter case and the punctuation
// that is harmless in a URL.
func prettySlug(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return !unicode.In(r, unicode.L, unicode.M, unicode.Nd) && !strings.ContainsRune("._~!$&'()+,;=@", r)
	}), "-")
}

// fill returns the URL that a permalink template gives. A placeholder that part
// does not know stays as it is.
func fill(template string, part func(placeholder string) (string, bool)) string {
	var b strings.Builder
	b.Grow(64)
	b.WriteByte('/')
	literal, rest, more := strings.Cut(strings.TrimPrefix(template, "/"), ":")
	for b.WriteString(UnescapeURL(literal)); more; b.WriteString(UnescapeURL(literal)) {
		var piece string
		piece, rest, more = strings.Cut(rest, ":")
		name := piece[:len(piece)-len(strings.TrimLeft(piece, "abcdefghijklmnopqrstuvwxyz_"))]
		name = strings.TrimRight(name, "_") // as in :year_:month
		text, known := "", false
		if name != "" {
			text, known = part(name)
		}
		if !known {
			text = ":" + name
		}
		b.WriteString(text)
		literal = piece[len(name):]
	}
	return CleanURL(b.String())
}

// CleanURL is path.Clean that keeps a final slash.
func CleanURL(url string) string {
	clean := path.Clean(url)
	if strings.HasSuffix(url, "/") && clean != "/" {
		return clean + "/"
	}
	return clean
}

// UnescapeURL decodes a URL path that an author may have percent-encoded.
func UnescapeURL(text string) string {
	if decoded, err := url.PathUnescape(text); err == nil {
		return decoded
	}
	return text
}

// EscapeURL percent-encodes a URL path as Jekyll does for `page.url`.
func EscapeURL(text string) string {
	const hex = "0123456789ABCDEF"
	if !strings.ContainsFunc(text, needsEscape) {
		return text
	}
	var b strings.Builder
	for _, c := range []byte(text) {
		if needsEscape(rune(c)) {
			b.Write([]byte{'%', hex[c>>4], hex[c&15]})
		} else {
			b.WriteByte(c)
		}
	}
	return b.String()
}

func needsEscape(r rune) bool {
	return !isAlphanumeric(r) && !strings.ContainsRune("-._~!$&'()*+,;=:@/", r)
}

func isAlphanumeric(r rune) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9'
}
