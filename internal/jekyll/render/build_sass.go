package render

import (
	"cmp"
	"io/fs"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/liquid"
	"bindery/internal/sass"
	"bindery/internal/site"
)

// styles compiles a site's Sass.
type styles struct {
	skip    bool
	options sass.Options
	running chan struct{}                   // holds a token for each compiler at work
	inline  memo[sass.Sheet, compiledSheet] // a layout may ask for the same sheet on every page
}

type compiledSheet struct {
	css string
	err error
}

func newStyles(c *content.Site, on *site.Site, skip bool, log *diag.Log) *styles {
	config := c.Config.Map("sass")
	options := sass.Options{Dir: site.Physical(on.Dir), Root: on.Root, Style: strings.TrimPrefix(config.Text("style"), ":")}
	if !slices.Contains([]string{"nested", "expanded", "compressed"}, options.Style) {
		options.Style = "compact"
	}
	for _, dir := range append(config.Strings("load_paths"), cmp.Or(config.Text("sass_dir"), "_sass")) {
		inside := path.Join(c.Source, dir)
		matches, _ := fs.Glob(c.FS, inside) // a bad pattern matches nothing
		if filepath.IsAbs(dir) {
			matches = append(matches, dir)
		} else if len(matches) == 0 {
			matches = []string{inside}
		}
		options.LoadPaths = append(options.LoadPaths, matches...)
	}
	if theme := themeOf(c); theme != "" {
		options.OnMissingImport = func(at diag.Position) {
			log.Warnf(at, "this @import finds no file and is left out; if it belongs to the theme %s, copy the theme's _sass into the site", theme)
		}
	}
	return &styles{skip: skip, options: options, running: make(chan struct{}, runtime.GOMAXPROCS(0))}
}

func (s *styles) compile(sheet sass.Sheet, options sass.Options) (string, error) {
	s.running <- struct{}{}
	defer func() { <-s.running }()
	return sass.Compile(sheet, options)
}

// start compiles a document in the background. The result waits for that.
func (s *styles) start(doc *content.Document, r *rendering) func() (string, error) {
	result := sync.OnceValues(func() (string, error) {
		text, err := r.text(doc.Body)
		if err != nil {
			return "", err
		}
		options := s.options
		options.LoadPaths = append(slices.Clip(options.LoadPaths), path.Dir(doc.Path))
		at := diag.Position{File: doc.Path, Line: doc.BodyLine}
		return s.compile(sass.Sheet{At: at, Text: text, Indented: strings.EqualFold(path.Ext(doc.Path), ".sass")}, options)
	})
	go diag.Guard(doc.Path, func() error { _, err := result(); return err }) // the next call has the same outcome
	return result
}

func (s *styles) register(engine *liquid.Engine) {
	for _, name := range [...]string{"sassify", "scssify"} {
		engine.RegisterFilter(name, func(c *liquid.Context, input any, _ liquid.Args) (any, error) {
			if s.skip {
				return "", nil
			}
			sheet := sass.Sheet{At: c.Position(), Text: liquid.ToString(input), Indented: name == "sassify"}
			compiled := s.inline.get(sheet, func() compiledSheet {
				css, err := s.compile(sheet, s.options)
				return compiledSheet{css, err}
			})
			return compiled.css, compiled.err
		})
	}
}
