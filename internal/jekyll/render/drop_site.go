package render

import (
	"maps"
	"path"
	"slices"
	"strings"

	"bindery/internal/jekyll/content"
	"bindery/internal/liquid"
	"bindery/internal/value"
)

// siteDrop is the variable site, as one page sees it.
type siteDrop rendering

func (s *siteDrop) Lookup(key string) (any, bool) {
	if compute, ok := s.view.computed[key]; ok {
		return compute(), true
	}
	if key == "related_posts" {
		s.readsDocument = true
		return s.relatedPosts(), true
	}
	return s.site.Config.Lookup(key)
}

func (s *siteDrop) Keys() []string {
	return withKeysOf(s.site.Config, slices.Sorted(maps.Keys(s.view.computed)))
}

// withKeysOf returns keys, followed by those of m that are not among them.
func withKeysOf(m *value.Map, keys []string) []string {
	own := len(keys)
	for key := range m.All() {
		if !slices.Contains(keys[:own], key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// relatedPosts are simply the ten newest others, as in Jekyll without --lsi.
func (s *siteDrop) relatedPosts() any {
	if s.doc.Collection == nil {
		return nil
	}
	const count = 10
	var related []any
	for _, post := range s.view.posts() {
		if len(related) == count {
			break
		}
		if post.(*documentDrop).doc != s.doc {
			related = append(related, post)
		}
	}
	return related
}

// firstPaginator returns jekyll-paginate's first page if doc is the index that it
// paginates, else nil.
func (v *view) firstPaginator(doc *content.Document) *value.Map {
	config := v.renderer.site.Config
	perPage, pattern := liquid.ToInt(config.Get("paginate")), path.Join("/", config.Text("paginate_path"))
	folder, name := path.Split("/" + doc.RelativePath)
	if perPage <= 0 || name != "index.html" || !strings.HasPrefix(pattern, folder) {
		return nil
	}
	posts := v.posts()
	paginator := value.MapOf(
		"page", 1, "per_page", perPage, "posts", posts[:min(perPage, len(posts))],
		"total_posts", len(posts), "total_pages", (len(posts)+perPage-1)/perPage,
	)
	if len(posts) > perPage {
		paginator.Set("next_page", 2)
		paginator.Set("next_page_path", strings.Replace(config.Text("paginate_path"), ":num", "2", 1))
	}
	return paginator
}

// github returns what of site.github follows from the configuration. The rest
// of it would take the network.
func github(site *content.Site) any {
	configured := site.Config.Get("github")
	overrides, isMap := configured.(*value.Map)
	repository := site.Config.Text("repository")
	owner, name, hasRepository := strings.Cut(repository, "/")
	if configured != nil && !isMap || !hasRepository && !site.Plugins["jekyll-github-metadata"] && !site.Plugins["github-pages"] {
		return configured
	}
	known := value.MapOf("url", site.Origin+site.BasePath, "baseurl", site.BasePath, "hostname", "github.com")
	if hasRepository {
		home := "https://github.com/" + repository
		known = value.Merge(known, value.MapOf(
			"owner_name", owner, "owner_url", "https://github.com/"+owner,
			"project_title", name, "repository_name", name, "repository_nwo", repository,
			"repository_url", home, "clone_url", home+".git", "issues_url", home+"/issues",
			"releases_url", home+"/releases", "wiki_url", home+"/wiki",
		))
	}
	return value.Merge(known, overrides)
}
