package transform_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
	"bindery/internal/slug"
	"bindery/loader"
	"bindery/nav"
	"bindery/transform"
)

// blocks are what random pages are made of. Each WORD is a word that a reader
// sees, and MARKS is a run of # marks.
var blocks = []string{
	"MARKS WORD",
	"MARKS Same\n\n[WORD](#same)",
	"MARKS WORD {#id-WORD}\n\n[back](#id-WORD)",
	"WORD\n---",
	"Plain WORD :tada:\n{: .lead}",
	"* WORD\n* <b>bold</b>",
	"> <p>WORD</p>\n>\n> MARKS Quoted",
	"<div>\n\n      <h3>WORD</h3>\n\n</div>",
	"<div markdown=\"1\">\nMARKS WORD\n</div>",
	"```\n# WORD\n\n\n```",
	"[WORD][WORD]\n\n[WORD]: ../elsewhere/",
	"Noted[^WORD]\n\n[^WORD]: WORD",
	"| a | b |\n|---|---|\n| WORD | <i>x</i> |",
}

// leftOpen are careless ends of pages.
var leftOpen = []string{"", "", "```\nopen", "<div>\nopen", "<!-- open", "<pre>\nopen", "* open\n\n  ~~~"}

func randomSite(t *testing.T, random *rand.Rand) (dir string, words []string) {
	files := map[string]string{"_config.yml": "title: Same\nurl: https://example.org\n"}
	for page := range 4 {
		name := fmt.Sprintf("page-%d.md", page)
		files["_data/nav.yml"] += fmt.Sprintf("%s- title: Page %d\n%[1]s  url: %[3]s\n%[1]s  pages:\n", strings.Repeat("    ", page), page, name)
		body := "---\n---\n"
		for range random.IntN(12) {
			words = append(words, fmt.Sprintf("w%dx", len(words)))
			fill := strings.NewReplacer("WORD", words[len(words)-1], "MARKS", strings.Repeat("#", 1+random.IntN(6)))
			body += fill.Replace(blocks[random.IntN(len(blocks))]) + "\n\n"
		}
		files[name] = body + leftOpen[random.IntN(len(leftOpen))]
	}
	dir = t.TempDir()
	for name, text := range files {
		name = filepath.Join(dir, name)
		os.MkdirAll(filepath.Dir(name), 0o777)
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir, words
}

func bind(t *testing.T, dir string, opts transform.Options) string {
	site, err := loader.Load(dir, loader.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer site.Close()
	tree, err := nav.Build(site, nav.Options{})
	if err != nil {
		t.Fatal(err)
	}
	book, err := transform.Bind(site, tree, opts)
	if err != nil {
		t.Fatal(err)
	}
	text := "# " + book.Title
	for _, chapter := range book.Chapters {
		text += "\n\n" + chapter.Markdown
	}
	return text
}

// Whatever the pages hold, a GitHub reader of the book finds every word and
// every page, no skipped level, and no link that is relative or dead.
func TestBookInvariants(t *testing.T) {
	for seed := range uint64(60) {
		dir, words := randomSite(t, rand.New(rand.NewPCG(seed, 0)))
		text := bind(t, dir, transform.Options{})
		for _, word := range words {
			if !strings.Contains(text, word) {
				t.Fatalf("seed %d: %s is lost in:\n%s", seed, word, text)
			}
		}
		checkOutline(t, seed, text, "#page-0", "#page-1", "#page-2", "#page-3")
	}
}

// Whatever selectors take out of a book, no level is skipped and no link dies.
func TestSelectorsKeepTheOutlineWhole(t *testing.T) {
	selectors := []string{"# same", "# /[02468]x/", "# quoted", "# page 2", "#{4,}", ">", "P:", "[]()", "-"}
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		dir, _ := randomSite(t, random)
		random.Shuffle(len(selectors), func(i, j int) { selectors[i], selectors[j] = selectors[j], selectors[i] })
		opts := transform.Options{InternalLinks: true, Select: selectors[:random.IntN(4)], Omit: selectors[4 : 4+random.IntN(3)]}
		checkOutline(t, seed, bind(t, dir, opts))
	}
}

// checkOutline demands that no level is skipped, and that the given links and
// the book's own lead to a heading or to the live site.
func checkOutline(t *testing.T, seed uint64, text string, links ...string) {
	fail := func(format string, args ...any) {
		t.Fatalf("seed %d: %s in:\n%s", seed, fmt.Sprintf(format, args...), text)
	}
	doc := markdown.Parse([]byte(text), markdown.Options{})
	var numbering slug.Set
	anchors, level := map[string]bool{}, 0
	ast.Walk(doc.Root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if h, ok := n.(*ast.Heading); ok && entering {
			if h.Level > level+1 {
				fail("%q skips a level", doc.Text(h))
			}
			level, anchors["#"+numbering.Unique(slug.GitHub(doc.Text(h)))] = h.Level, true
		} else if link, ok := n.(*ast.Link); ok {
			links = append(links, string(link.Destination))
		}
		return ast.WalkContinue, nil
	})
	for _, link := range links {
		if !anchors[link] && !strings.HasPrefix(link, "https://example.org/") {
			fail("%s leads nowhere", link)
		}
	}
}
