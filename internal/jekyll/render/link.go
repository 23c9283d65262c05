package render

import (
	"maps"
	"path"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/liquid"
)

// targets has the URLs that link and post_url can yield.
type targets struct {
	files map[string]string // by the path that templates see
	posts map[string]string // by file name without extension, with and without folders
}

func indexTargets(site *content.Site) *targets {
	t := &targets{make(map[string]string, len(site.Documents)+len(site.StaticFiles)), map[string]string{}}
	for _, file := range site.StaticFiles {
		t.files[norm.NFC.String(file.RelativePath)] = file.URL
	}
	// A page beats the copy of its source, and the pages that plugins make of it.
	for _, doc := range slices.Backward(site.Documents) {
		name := norm.NFC.String(doc.RelativePath)
		if _, isCopied := t.files[name]; !doc.Static || !isCopied {
			t.files[name] = doc.URL
		}
	}
	for _, post := range site.Posts {
		name := withoutExt(norm.NFC.String(post.RelativePath))
		t.posts[strings.Replace(name, "_posts/", "", 1)] = post.URL
		if _, taken := t.posts[path.Base(name)]; !taken {
			t.posts[path.Base(name)] = post.URL
		}
	}
	// A post is also known by the date in its front matter.
	for _, post := range site.Posts {
		name := path.Base(withoutExt(norm.NFC.String(post.RelativePath)))
		if parts := strings.SplitN(name, "-", 4); len(parts) == 4 {
			if alias := post.Date.Format(time.DateOnly) + "-" + parts[3]; t.posts[alias] == "" {
				t.posts[alias] = post.URL
			}
		}
	}
	return t
}

func parseLink(tag liquid.Tag) (liquid.Node, error) {
	return parseReference(tag, func(t *targets) map[string]string { return t.files })
}

func parsePostURL(tag liquid.Tag) (liquid.Node, error) {
	return parseReference(tag, func(t *targets) map[string]string { return t.posts })
}

// parseReference makes a tag that yields the URL of the target it names, with
// the base path. For a missing target, the name stands in for the URL.
func parseReference(tag liquid.Tag, choose func(*targets) map[string]string) (liquid.Node, error) {
	target, err := parseInterpolated(tag, tag.Markup)
	return liquid.NodeFunc(func(c *liquid.Context) error {
		name, err := target.evaluate(c)
		if err != nil {
			return err
		}
		r := renderingOf(c)
		urls := choose(r.targets())
		url, ok := urls[norm.NFC.String(strings.TrimPrefix(name, "/"))]
		if !ok {
			url = path.Join("/", name)
			d := diag.Unresolved.Warningf(c.Position(), "%s names %s, which the site does not publish; %s", tag.Name, name, r.adviseOnTarget(name, urls))
			c.Warn(diag.WithTarget(d, name))
		}
		c.WriteString(r.site.BasePath + content.EscapeURL(url))
		return nil
	}), err
}

func (r *renderer) adviseOnTarget(name string, urls map[string]string) string {
	if slices.Contains(r.site.Unpublished, path.Join(r.site.Source, name)) {
		return "publish it or remove the link"
	}
	return advise(name, slices.Sorted(maps.Keys(urls)), "correct the name")
}
