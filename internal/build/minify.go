package build

import (
	"io/fs"
	"path"
	"strings"

	"github.com/tdewolff/minify/v2"
	"github.com/tdewolff/minify/v2/css"
	"github.com/tdewolff/minify/v2/html"
	"github.com/tdewolff/minify/v2/js"
	"github.com/tdewolff/minify/v2/json"

	"bindery/internal/diag"
	"bindery/internal/output"
)

var mediaTypes = map[string]string{
	".html": "text/html", ".css": "text/css", ".js": "application/javascript", ".json": "application/json",
}

// minifyAll makes each page, style sheet, script and JSON file smaller when it
// is rendered. One that cannot be parsed stays as it is.
func minifyAll(plan *output.Plan, log *diag.Log) {
	m := minify.New()
	m.Add("text/html", &html.Minifier{KeepDocumentTags: true, KeepEndTags: true, KeepQuotes: true, KeepDefaultAttrVals: true})
	m.AddFunc("text/css", css.Minify)
	m.AddFunc("application/javascript", js.Minify)
	m.AddFunc("application/json", json.Minify)

	for i, f := range plan.Files {
		mediaType := mediaTypes[path.Ext(f.Path)]
		if mediaType == "" || strings.Contains(path.Base(f.Path), ".min.") {
			continue
		}
		plan.Files[i].Render = func() (string, error) {
			text, err := content(plan.FS, f)
			if err != nil {
				return "", err
			}
			small, err := m.String(mediaType, text)
			if err != nil {
				cause, _, _ := strings.Cut(err.Error(), "\n")
				log.Warnf(diag.Position{File: f.Source}, "/%s is not minified: %s", f.Path, cause)
				return text, nil
			}
			return small, nil
		}
	}
}

func content(fsys fs.FS, f output.File) (string, error) {
	if f.Render != nil {
		return f.Render()
	}
	text, err := fs.ReadFile(fsys, f.Source)
	return string(text), err
}
