package plugins

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/liquid"
	"bindery/internal/value"
)

// pager is one page of a series.
type pager struct {
	*series
	number int // from 1
}

// series is the posts as jekyll-paginate spreads them over pages.
type series struct {
	posts   []*content.Document // newest first
	perPage int
	paths   []string // of the pages
}

// paginate is jekyll-paginate.
func (s *Set) paginate(log *diag.Log) {
	perPage, pattern := liquid.ToInt(s.Site.Config.Get("paginate")), "/"+strings.TrimLeft(s.Site.Config.Text("paginate_path"), "/")
	if perPage <= 0 {
		return
	}
	if !strings.Contains(pattern, ":num") {
		log.Errorf(s.Site.SettingAt["paginate_path"], "paginate_path lacks :num, the page's number; write it as /page:num/")
		return
	}
	index := s.indexAbove(pattern)
	if index == nil {
		log.Warnf(s.Site.SettingAt["paginate"], "posts are not paginated, because no index.html with front matter lies above %s; add one", pattern)
		return
	}
	all := &series{perPage: perPage}
	for _, post := range slices.Backward(s.Site.Posts) {
		if !liquid.Truthy(post.FrontMatter.Get("hidden")) {
			all.posts = append(all.posts, post)
		}
	}
	for number := 1; (number-1)*perPage < len(all.posts); number++ {
		page, address := index, content.EscapeURL(index.URL)
		if number > 1 {
			page, address = new(*index), strings.Replace(pattern, ":num", strconv.Itoa(number), 1)
			page.URL = content.CleanURL(address + "/")
			s.add(page, "page "+strconv.Itoa(number)+" of "+index.Path)
		}
		all.paths, s.pagers[page] = append(all.paths, address), pager{all, number}
	}
}

// indexAbove returns the index.html that is nearest above a URL, or nil.
func (s *Set) indexAbove(url string) (index *content.Document) {
	for _, page := range s.Site.Pages {
		folder, name := path.Split("/" + page.RelativePath)
		if name == "index.html" && strings.HasPrefix(path.Dir(path.Clean(url))+"/", folder) && (index == nil || len(page.Path) > len(index.Path)) {
			index = page
		}
	}
	return index
}

// Paginator returns the variable of that name for a page, or nil. list returns
// documents as templates see them.
func (s *Set) Paginator(doc *content.Document, list func([]*content.Document) []any) *value.Map {
	p, ok := s.pagers[doc]
	if !ok {
		return nil
	}
	posts := p.posts[(p.number-1)*p.perPage:]
	paginator := value.MapOf(
		"page", p.number, "per_page", p.perPage, "posts", list(posts[:min(p.perPage, len(posts))]),
		"total_posts", len(p.posts), "total_pages", len(p.paths),
		"previous_page", nil, "previous_page_path", nil, "next_page", nil, "next_page_path", nil,
	)
	for key, number := range map[string]int{"previous_page": p.number - 1, "next_page": p.number + 1} {
		if 1 <= number && number <= len(p.paths) {
			paginator.Set(key, number)
			paginator.Set(key+"_path", p.paths[number-1])
		}
	}
	return paginator
}
