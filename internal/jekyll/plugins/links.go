package plugins

import (
	"path"
	"strings"

	"golang.org/x/text/unicode/norm"

	"bindery/internal/jekyll/content"
)

// ResolveLinks is jekyll-relative-links: it returns a document's Markdown with
// each link to a source file leading to that file's URL. Like the plugin, it
// works on the text before Liquid has run, and so takes no notice of code.
func (s *Set) ResolveLinks(doc *content.Document, source string) string {
	settings := s.Site.Config.Map("relative_links")
	if !s.Site.Plugins["jekyll-relative-links"] || settings.Get("enabled") == false || !doc.IsMarkdown ||
		doc.Collection != nil && settings.Get("collections") != true {
		return source
	}
	var out strings.Builder
	done := 0
	for at := 0; ; {
		skip := strings.IndexByte(source[at:], ']')
		if skip < 0 {
			break
		}
		at += skip + 1
		start, end := destinationAt(source, at)
		if url, ok := s.urlOfFile(doc, source[start:end]); ok {
			out.WriteString(source[done:start] + url)
			done, at = end, end
		}
	}
	if done == 0 {
		return source
	}
	return out.String() + source[done:]
}

// destinationAt returns the range of the path that follows a link's text or a
// definition's label. It is empty if there is none.
func destinationAt(source string, at int) (start, end int) {
	const longestPath = 1024
	var stops string
	switch rest := source[at:]; {
	case strings.HasPrefix(rest, "("):
		start, stops = at+1, ")#\"\n"
	case strings.HasPrefix(rest, ": "):
		start, stops = at+2, "#\"\n"
	default:
		return at, at
	}
	destination := source[start:min(len(source), start+longestPath)]
	if stop := strings.IndexAny(destination, stops); stop >= 0 {
		destination = destination[:stop]
	}
	return start, start + len(strings.TrimRight(destination, " \t"))
}

func (s *Set) urlOfFile(from *content.Document, name string) (url string, ok bool) {
	if name == "" || strings.Contains(name, "://") {
		return "", false
	}
	if name = content.UnescapeURL(name); name[0] != '/' {
		// A link may leave the source and come back by the name of its folder.
		name = strings.TrimPrefix(path.Join(s.sourceDir, path.Dir(from.RelativePath), name), s.sourceDir)
	}
	url, ok = s.linkTargets()[norm.NFC.String(strings.TrimPrefix(name, "/"))]
	if !ok {
		return "", false
	}
	return content.EscapeURL(s.Site.BasePath + url), true
}

func (s *Set) indexLinkTargets() map[string]string {
	urls := map[string]string{}
	for _, file := range s.Site.StaticFiles {
		urls[norm.NFC.String(file.RelativePath)] = file.URL
	}
	for _, doc := range s.Site.Documents {
		if doc.Output() && !doc.Static && s.generated[doc] == "" {
			urls[norm.NFC.String(doc.RelativePath)] = doc.URL
		}
	}
	return urls
}
