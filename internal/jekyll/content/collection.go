package content

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"time"

	"bindery/internal/value"
)

// setCollections reads `collections`, a mapping or a list of labels, and leaves
// it in the configuration as a mapping that has the posts.
func (r *reader) setCollections() {
	declared := r.Config.Map("collections").Clone()
	for _, label := range r.Config.Strings("collections") {
		declared.Set(label, nil)
	}
	posts := declared.Map("posts").Clone()
	posts.Set("output", true)
	if posts.Text("permalink") == "" {
		posts.Set("permalink", postTemplate(r.Config.Text("permalink")))
	}

	all := &value.Map{}
	all.Set("posts", posts)
	for label := range declared.All() {
		if label != "posts" {
			all.Set(label, declared.Map(label).Clone())
		}
	}
	r.Config.Set("collections", all)
	for label := range all.All() {
		r.Collections = append(r.Collections, &Collection{
			Label:    label,
			Dir:      path.Join(r.collectionsDir, "_"+strings.ReplaceAll(label, "/", "")),
			Metadata: all.Map(label),
			Output:   isOn(all.Map(label).Get("output")),
		})
	}
}

func (r *reader) posts() *Collection { return r.Collections[0] }

// limitPosts keeps only the newest posts if `limit_posts` says so.
func (r *reader) limitPosts() {
	posts := r.posts()
	limit, _ := r.Config.Get("limit_posts").(int)
	if limit <= 0 || limit >= len(posts.Docs) {
		return
	}
	oldestKept := posts.Docs[len(posts.Docs)-limit]
	isLeftOut := func(d *Document) bool { return d.Collection == posts && byDateAndPath(d, oldestKept) < 0 }
	posts.Docs = slices.DeleteFunc(posts.Docs, isLeftOut)
	r.Documents = slices.DeleteFunc(r.Documents, isLeftOut)
}

// sort orders the documents. Those that `sort_by` or `order` does not place come last.
func (c *Collection) sort() {
	key := func(*Document) any { return nil }
	switch field := c.Metadata.Text("sort_by"); {
	case c.Label == "posts":
	case field != "":
		key = func(d *Document) any { return d.FrontMatter.Get(field) }
	default:
		ranks := map[string]any{}
		for i, name := range c.Metadata.Strings("order") {
			ranks[path.Join(c.Dir, name)] = i
		}
		key = func(d *Document) any { return ranks[d.Path] }
	}
	slices.SortFunc(c.Docs, func(a, b *Document) int {
		return cmp.Or(compareKeys(key(a), key(b)), byDateAndPath(a, b))
	})
}

func byDateAndPath(a, b *Document) int {
	return cmp.Or(a.Date.Compare(b.Date), strings.Compare(a.Path, b.Path))
}

// compareKeys orders numbers and dates, then text, then what is missing.
func compareKeys(a, b any) int {
	classA, numberA, textA := sortKey(a)
	classB, numberB, textB := sortKey(b)
	return cmp.Or(cmp.Compare(classA, classB), cmp.Compare(numberA, numberB), strings.Compare(textA, textB))
}

func sortKey(v any) (class int, number float64, text string) {
	switch v := v.(type) {
	case int:
		return 0, float64(v), ""
	case float64:
		return 0, v, ""
	case time.Time:
		return 0, float64(v.Unix()), ""
	case value.Date:
		return 0, float64(v.Unix()), ""
	case string:
		return 1, 0, v
	}
	return 2, 0, ""
}
