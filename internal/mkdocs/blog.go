package mkdocs

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"time"

	"bindery/internal/outline"
	"bindery/internal/site"
	"bindery/internal/slug"
)

// blog is what the blog plugin of Material for MkDocs adds to a site.
type blog struct {
	index string       // the path of the page that lists the posts
	posts []*site.Page // newest first
}

// readBlog gives the posts among the site's pages their addresses, and holds back drafts.
func readBlog(s *site.Site, c *config, withDrafts bool) blog {
	if !c.hasPlugin("blog") {
		return blog{}
	}
	options := c.plugins.Map("blog")
	dir := path.Clean(cmp.Or(options.Text("blog_dir"), "blog"))
	postDir := path.Join(s.ContentDir, strings.ReplaceAll(cmp.Or(options.Text("post_dir"), "{blog}/posts"), "{blog}", dir))
	layout := strings.NewReplacer("yyyy", "2006", "MM", "01", "dd", "02").Replace(cmp.Or(options.Text("post_url_date_format"), "yyyy/MM/dd"))
	b := blog{index: path.Join(s.ContentDir, dir, "index.md")}
	s.Pages = slices.DeleteFunc(s.Pages, func(p *site.Page) bool {
		if !strings.HasPrefix(p.Path, postDir+"/") || dateOf(p).IsZero() {
			return false
		}
		if p.FrontMatter.Get("draft") == true && !withDrafts {
			s.Unpublished = append(s.Unpublished, p.Path)
			return true
		}
		category := ""
		if categories := p.FrontMatter.Strings("categories"); len(categories) > 0 {
			category = slug.GitHub(categories[0])
		}
		address := strings.NewReplacer(
			"{date}", dateOf(p).Format(layout), "{categories}", category, "{file}", outline.Stem(p.Path),
			"{slug}", cmp.Or(p.FrontMatter.Text("slug"), slug.GitHub(outline.Title(p))),
		).Replace(cmp.Or(options.Text("post_url_format"), "{date}/{slug}"))
		p.URL, b.posts = c.pageURL(path.Join("/", dir, address)), append(b.posts, p)
		return false
	})
	slices.SortStableFunc(b.posts, func(x, y *site.Page) int { return dateOf(y).Compare(dateOf(x)) })
	return b
}

func dateOf(post *site.Page) time.Time {
	written := cmp.Or(post.FrontMatter.Map("date").Text("created"), post.FrontMatter.Text("date"))
	day, _ := time.Parse(time.DateOnly, written[:min(len(written), len(time.DateOnly))]) // without a date it is no post
	return day
}

// withPosts lists the posts under the blog's own page, where a reader finds
// them, or last if that is not listed.
func (b blog) withPosts(entries []site.Entry, listed map[string]bool) []site.Entry {
	var posts []site.Entry
	for _, p := range b.posts {
		posts = append(posts, site.Entry{Target: p.Path})
	}
	if len(posts) > 0 && !listed[b.index] {
		return append(entries, site.Entry{Title: "Blog", Children: posts})
	}
	var place func([]site.Entry)
	place = func(entries []site.Entry) {
		for i := 0; i < len(entries) && posts != nil; i++ {
			if e := &entries[i]; e.Target == b.index {
				e.Children, posts = append(e.Children, posts...), nil
			} else {
				place(e.Children)
			}
		}
	}
	place(entries)
	return entries
}
