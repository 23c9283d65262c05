package export_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"

	"bindery/export"
	"bindery/internal/markdown"
	"bindery/internal/site"
	"bindery/internal/slug"
	"bindery/internal/tokens"
	"bindery/loader"
	"bindery/nav"
	"bindery/transform"
)

// shapes are what random pages are made of. Between braces is what repeats. WORD
// is a new word of prose, CODE one in code and CELL one in a table.
var shapes = []string{
	"## WORD", "### Same", "## Same\n\n[WORD](#same)", "#### WORD", "> ## Same\n> WORD",
	"{WORD }end.", "{A [link WORD](/PAGE.html) and **WORD**. }", "[WORD](PAGE.md#same)",
	"```go\n{CODE\n}```", "~~~\n{CODE }\n~~~", "{    CODE\n}", "* WORD\n\n  ```\n{  CODE\n}  ```", "> ```\n{> CODE\n}> ```",
	"| a | b |\n|---|---|\n{| CELL | CELL |\n}", "| a | b |\n|---|---|\n| {CELL }| {CELL }|",
	"{* WORD\n  1. WORD\n}", "> {WORD }\n>\n> WORD", "WORD{§§§§}",
	"WORD[^NOTE] {WORD }and again[^NOTE].\n\n[^NOTE]: WORD", "WORD\n\n[^NOTE]: {WORD }",
}

const pages = 5

type sample struct {
	dir   string
	words []string
}

func randomSite(t *testing.T, random *rand.Rand) sample {
	s := sample{dir: t.TempDir()}
	files := map[string]string{"_config.yml": "title: Same\nurl: https://example.org\ndescription: About\n"}
	for page := range pages {
		files["_data/nav.yml"] += fmt.Sprintf("%s- title: Same\n%[1]s  url: p%d.md\n%[1]s  pages:\n", strings.Repeat("    ", page%3), page)
		body := "---\n---\n"
		for i := range random.IntN(10) {
			shape := strings.NewReplacer("PAGE", fmt.Sprint("p", random.IntN(pages)), "NOTE", fmt.Sprint("n", i)).Replace(shapes[random.IntN(len(shapes))])
			body += s.fill(shape, random) + "\n\nBetween.\n\n"
		}
		files[fmt.Sprintf("p%d.md", page)] = body
	}
	os.Mkdir(filepath.Join(s.dir, "_data"), 0o777)
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(s.dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func (s *sample) fill(shape string, random *rand.Rand) string {
	for strings.Contains(shape, "{") {
		before, rest, _ := strings.Cut(shape, "{")
		repeated, after, _ := strings.Cut(rest, "}")
		shape = before + strings.Repeat(repeated, 1+random.IntN(1<<random.IntN(8))) + after
	}
	for _, kind := range []string{"WORD", "CODE", "CELL"} {
		for strings.Contains(shape, kind) {
			s.words = append(s.words, fmt.Sprintf("%s%dx", strings.ToLower(kind), len(s.words)))
			shape = strings.Replace(shape, kind, s.words[len(s.words)-1], 1)
		}
	}
	return shape
}

func (s sample) bind(t *testing.T, opts transform.Options) *transform.Book {
	loaded, err := loader.Load(s.dir, loader.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer loaded.Close()
	tree, err := nav.Build(loaded, nav.Options{})
	if err != nil {
		t.Fatal(err)
	}
	book, err := transform.Bind(loaded, tree, opts)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func walk(text string, visit func(*markdown.Document, ast.Node)) {
	doc := markdown.Parse([]byte(text), markdown.Options{})
	ast.Walk(doc.Root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if entering {
			visit(doc, n)
		}
		return ast.WalkContinue, nil
	})
}

// checkPieces sees that each piece, read alone, keeps the bound and has its
// footnotes, and that together they have every word, code as code and cells as cells.
func (s sample) checkPieces(t *testing.T, pieces []string, book *transform.Book, bound int) {
	found := map[string]*strings.Builder{"word": {}, "code": {}, "cell": {}}
	for _, piece := range pieces {
		if n := tokens.Count(piece); bound > 0 && n > bound {
			t.Fatalf("%d tokens, and the bound is %d:\n%s", n, bound, piece)
		}
		found["word"].WriteString(piece)
		walk(piece, func(doc *markdown.Document, n ast.Node) {
			switch n := n.(type) {
			case *ast.FencedCodeBlock, *ast.CodeBlock:
				found["code"].WriteString(doc.Text(n))
			case *east.TableCell:
				found["cell"].WriteString(doc.Text(n))
			case *markdown.FootnoteReference:
				if mark := piece[n.Range.Start:n.Range.End]; !strings.Contains(piece, mark+": ") {
					t.Fatalf("%s is not defined in:\n%s", mark, piece)
				}
			}
		})
	}
	for _, word := range s.words {
		if !strings.Contains(found[word[:4]].String(), word) {
			t.Fatalf("%s is lost from:\n%s", word, strings.Join(pieces, "\n=====\n"))
		}
	}
	want := 0
	for _, c := range book.Chapters {
		want += strings.Count(c.Markdown, "§")
	}
	if got := strings.Count(found["word"].String(), "§"); got != want {
		t.Fatalf("%d characters of long words, want %d", got, want)
	}
}

func checkLinks(t *testing.T, files []export.File) {
	anchors := map[string]bool{}
	var links []string
	for _, f := range files {
		var numbering slug.Set
		walk(f.Text, func(doc *markdown.Document, n ast.Node) {
			if n.Kind() == ast.KindHeading {
				anchors[f.Name+"#"+numbering.Unique(slug.GitHub(doc.Text(n)))] = !strings.HasSuffix(doc.Text(n), "(continued)")
			} else if url, _ := doc.Destination(n); strings.HasPrefix(url, "#") {
				links = append(links, f.Name+url)
			} else if url != "" && !strings.HasPrefix(url, "https://example.org/") {
				links = append(links, path.Join(path.Dir(f.Name), url))
			}
		})
	}
	for _, link := range links {
		if !anchors[link] {
			t.Fatalf("%s reaches no heading in:\n%v", link, files)
		}
	}
}

func TestFilesKeepBoundTextAndLinks(t *testing.T) {
	for seed := range uint64(90) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 1))
			s := randomSite(t, random)
			opts := export.Options{
				Format:    []export.Format{export.LLM, export.LLM, export.Obsidian, export.Notion}[random.IntN(4)],
				Split:     []export.Split{"", export.BySection, export.ByPage}[random.IntN(3)],
				MaxTokens: []int{0, 170, 250, 900}[random.IntN(4)],
				TOC:       random.IntN(2) == 0, SourceURLs: random.IntN(2) == 0,
			}
			book := s.bind(t, transform.Options{InternalLinks: random.IntN(4) > 0})
			files, err := export.Files(book, opts)
			if err != nil {
				t.Fatal(err)
			}
			var texts []string
			for _, f := range files {
				if texts = append(texts, f.Text); !site.IsExport(f.Text) {
					t.Fatalf("not known as an export:\n%s", f.Text)
				}
			}
			s.checkPieces(t, texts, book, opts.MaxTokens)
			checkLinks(t, files)
		})
	}
}

func TestChunksKeepBoundAndText(t *testing.T) {
	for seed := range uint64(40) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 2))
			s, bound := randomSite(t, random), 40+random.IntN(300)
			book := s.bind(t, transform.Options{Standalone: true})
			var out strings.Builder
			if err := export.Write(&out, book, export.Options{Format: export.JSONL, ChunkTokens: bound}); err != nil {
				t.Fatal(err)
			}
			var texts []string
			ids := map[string]bool{}
			for line := range strings.Lines(out.String()) {
				var chunk struct {
					ID, Text string
					Tokens   int
				}
				if err := json.Unmarshal([]byte(line), &chunk); err != nil || ids[chunk.ID] || chunk.Tokens != tokens.Count(chunk.Text) || strings.Contains(chunk.Text, "](#") {
					t.Fatalf("%v: %s", err, line)
				}
				texts, ids[chunk.ID] = append(texts, chunk.Text), true
			}
			s.checkPieces(t, texts, book, bound)
		})
	}
}
