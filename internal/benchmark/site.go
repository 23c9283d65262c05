//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

const (
	pagesInChapter = 25
	pagesInVolume  = 500
)

// generator is how one tool spells the site that all of them are given.
type generator struct {
	content string // the folder of the pages
	tip     string // a format that calls a template with a number
	files   map[string]string
}

var jekyll = generator{
	content: ".",
	tip:     `{%% include tip.html number="%d" %%}`,
	files: map[string]string{
		"_config.yml":        "title: Benchmark\nurl: https://benchmark.example\npermalink: pretty\n",
		"_includes/tip.html": `<div class="tip"><p>Tip {{ include.number }}</p></div>`,
		"_layouts/page.html": `<!doctype html><title>{{ page.title }}</title><nav>{% for volume in site.data.nav %}<b>{{ volume.title }}</b>{% endfor %}</nav><main><h1>{{ page.title }}</h1>{{ content }}</main>`,
	},
}

var hugo = generator{
	content: "content",
	tip:     `{{< tip number="%d" >}}`,
	files: map[string]string{
		"config.toml":                  "baseURL = 'https://benchmark.example/'\ndisableKinds = ['home', 'section', 'taxonomy', 'term', 'RSS', 'sitemap']\nmarkup.highlight.noClasses = false\n",
		"layouts/shortcodes/tip.html":  `<div class="tip"><p>Tip {{ .Get "number" }}</p></div>`,
		"layouts/_default/single.html": `<!doctype html><title>{{ .Title }}</title><nav>{{ range seq 20 }}<b>Volume {{ . }}</b>{{ end }}</nav><main><h1>{{ .Title }}</h1>{{ .Content }}</main>`,
	},
}

// writeSite writes the same pages, of about 4.5 kB each, on every call. It holds
// one at a time, since Linux counts a parent's peak memory as its child's.
func writeSite(dir string, pages int, g generator) error {
	for name, text := range g.files {
		if err := writeFile(dir, name, text); err != nil {
			return err
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	for n := range pages {
		if err := writeFile(dir, g.content+"/"+pagePath(n)+".md", page(n, pages, random)+fmt.Sprintf(g.tip+"\n", n)); err != nil {
			return err
		}
	}
	return writeFile(dir, "_data/nav.yml", navigation(pages))
}

func writeFile(dir, name, text string) error {
	name = filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	return os.WriteFile(name, []byte(text), 0o666)
}

func pagePath(n int) string {
	return fmt.Sprintf("volume-%d/chapter-%d/article-%d", n/pagesInVolume, n/pagesInChapter, n)
}

// navigation lists titles only, so that each page must be looked for.
func navigation(pages int) string {
	var b strings.Builder
	for n := range pages {
		if n%pagesInVolume == 0 {
			fmt.Fprintf(&b, "- title: Volume %d\n  pages:\n", n/pagesInVolume)
		}
		if n%pagesInChapter == 0 {
			fmt.Fprintf(&b, "  - title: Chapter %d\n    pages:\n", n/pagesInChapter)
		}
		fmt.Fprintf(&b, "    - title: Article %d\n", n)
	}
	return b.String()
}

func page(n, pages int, random *rand.Rand) string {
	var b strings.Builder
	fmt.Fprintf(&b, "---\nlayout: page\ntitle: Article %d\n---\n", n)
	for step := range 4 {
		fmt.Fprintf(&b, "\n## Step %d\n\n%s `option`, as **[another article](../../../%s/)** says.\n\n%s.\n\n- %s\n- *%s*\n",
			step+1, words(70, random), pagePath(random.IntN(pages)), words(70, random), words(16, random), words(16, random))
	}
	fmt.Fprintf(&b, "\n| Setting | Default |\n|---|---|\n| size | %d |\n\n```go\nvar size = max(%[1]d, limit)\n```\n\n", n)
	return b.String()
}

func words(n int, random *rand.Rand) string {
	const consonants, vowels = "bdfghklmnprstv", "aeiou"
	var text []byte
	for range n {
		text = append(text, ' ')
		for range 1 + random.IntN(4) {
			text = append(text, consonants[random.IntN(len(consonants))], vowels[random.IntN(len(vowels))])
		}
	}
	return string(text[1:])
}
