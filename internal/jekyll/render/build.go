package render

import (
	"cmp"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/jekyll/plugins"
	"bindery/internal/jekyll/rouge"
	"bindery/internal/liquid"
	"bindery/internal/markdown"
	"bindery/internal/output"
	"bindery/internal/site"
	"bindery/internal/value"
)

// buildRun is a renderer set up for the website.
type buildRun struct {
	*renderer
	plugins *plugins.Set
	styles  *styles
}

// Plan returns the files that Jekyll would write for the site c, of which on is the model.
// It sets the Sass compiler to work, since that is slow; all else is rendered
// when it is asked for.
func Plan(c *content.Site, on *site.Site, opts site.BuildOptions, log *diag.Log) *output.Plan {
	b := newBuildRun(c, on, opts, log)
	plan := &output.Plan{FS: c.FS, Keep: c.Config.Strings("keep_files")}
	plan.Files = make([]output.File, 0, len(b.site.Documents)+len(c.StaticFiles))

	// Of two files with one path the later wins, so the order is Jekyll's.
	b.planDocuments(plan, b.site.Pages)
	for _, file := range c.StaticFiles {
		plan.Files = append(plan.Files, output.File{Path: output.PathOf(file.URL, ""), Source: file.Path})
	}
	for _, collection := range c.Collections {
		if collection.Output {
			b.planDocuments(plan, collection.Docs)
		}
	}
	return plan
}

func newBuildRun(c *content.Site, on *site.Site, opts site.BuildOptions, log *diag.Log) *buildRun {
	environment := cmp.Or(opts.Environment, "development")
	hasLayouts := HasLayouts(c)
	if hasLayouts && !opts.LiveAddress {
		c = c.WithAddressAsWritten()
	}
	set := plugins.New(c, on.Dir, environment, log)
	b := &buildRun{
		renderer: newRenderer(set.Site, rouge.Highlighting(c.Markdown(), c.Config), environment, log),
		plugins:  set,
		styles:   newStyles(c, on, opts.SkipSass, log),
	}
	b.prepare, b.ignoresMissingLayouts = set.ResolveLinks, !hasLayouts
	b.wholePage = b.page
	b.paginator = func(v *view, doc *content.Document) *value.Map { return set.Paginator(doc, v.documentList) }
	set.Attach(b.engine, func(doc *content.Document) liquid.Drop { return b.view.document(doc) })
	b.styles.register(b.engine)
	b.engine.RegisterBlock("highlight", parseFigure)
	b.engine.RegisterTag("gist", parseGist)
	b.engine.RegisterTag("avatar", parseAvatar)
	return b
}

// HasLayouts reports whether the site's own layouts make whole pages. Those that
// only fill a layout of its theme do not.
func HasLayouts(c *content.Site) bool {
	for name, l := range c.Layouts {
		if name != "redirect" && (layoutName(l.FrontMatter) == "" || themeOf(c) == "") {
			return true
		}
	}
	return false
}

func (b *buildRun) planDocuments(plan *output.Plan, docs []*content.Document) {
	for _, doc := range docs {
		file := output.File{Description: b.plugins.Describe(doc)}
		if file.Description == "" {
			file.Source = doc.Path
		}
		doc := b.plugins.StandIn(doc)
		file.Path = output.PathOf(doc.URL, doc.OutputExt)
		switch write := b.plugins.Writer(doc); {
		case write != nil:
			file.Render = func() (string, error) { return write(), nil }
		case !doc.IsSass():
			file.Render = func() (string, error) { return b.page(b.view, doc) }
		case b.styles.skip:
			continue
		default:
			file.Render = b.styles.start(doc, b.view.newRendering(doc))
		}
		plan.Files = append(plan.Files, file)
	}
}

// page renders a document in its layouts.
func (b *buildRun) page(v *view, doc *content.Document) (string, error) {
	r := v.newRendering(doc)
	text, err := r.text(doc.Body)
	if err != nil {
		return "", err
	}
	if doc.IsMarkdown {
		text = markdown.HTML(text, b.markdown)
	}
	if doc.Collection != nil { // outside collections, page.content stays the source
		r.pageContent = text
	}
	chain, err := b.layoutChain(doc, b.siteLayout)
	if err != nil {
		return "", err
	}
	for _, l := range chain {
		if text, err = r.wrap(l, text); err != nil {
			return "", err
		}
	}
	return b.plugins.ReplaceEmoji(doc, text), nil
}
