package selector_test

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"bindery/internal/mdtree"
	"bindery/internal/selector"
	"bindery/internal/selector/excerpt"
	"bindery/internal/selector/render"
)

const sample = "---\ntitle: a\n---\n# One *two* {#id}\n\n> - [x] ~~a~~ `b` <i>é</i>[^n]\n>   [d][e] <https://f.example>\n\n7. a\n\n" +
	"| h | i |\n|---|--:|\n| ![j](k.png) |\n| a | b | c |\n\n```go run\ncode\n```\n\n[e]: </l m> 'T'\n\n[^n]: Note [a](b)[^n]\n"

func TestCaretStandsUnderTheFault(t *testing.T) {
	// ‸ marks the fault, and is no part of the selector.
	for _, marked := range []string{
		`‸"hello"`, `‸~`, `‸2. a`, `#‸a`, `‸#######`, `#{‸7}`, `#{,‸}`, `‸#{3,2}`, `#{2‸`, `# ‸"a`, `# ‸/a`, `# /‸(/`, `# ‸!s/a/b`,
		`# "\‸x"`, `# "\u{‸}"`, `# "\u{‸FFFFFF}"`, `# $‸a^`, `# "a" ‸b`, `- [‸y]`, `- [ ]‸a`, `[a‸`, `[a]‸`, `[](a‸`,
		`</> ‸<b>`, `‸P *`, `+++‸json`, `:-: ‸:-: a`, `# a | ‸b`,
	} {
		before, after, _ := strings.Cut(marked, "‸")
		_, err := selector.Parse(before + after)
		if want := "\n  " + before + after + "\n  " + strings.Repeat(" ", len(before)) + "^"; err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: got %v", marked, err)
		}
	}
}

func TestCaretCountsColumns(t *testing.T) {
	_, err := selector.Parse("# 日本e\u0301\t| ?")
	if want := "\n  " + strings.Repeat(" ", 10) + "^"; err == nil || !strings.HasSuffix(err.Error(), want) {
		t.Errorf("got %v", err)
	}
}

// However emphasis splits a paragraph, replacing in it is replacing in its text.
func TestReplacementIgnoresEmphasis(t *testing.T) {
	parts := []string{"a", "b", "é", "ab a", " *ab* ", " **b *a* b** ", " ~~a~~ ", "\nb"}
	patterns := []string{"a", "a +b", "b*", "(a|é)(b)", "^a", "a$", ".+", " "}
	templates := []string{"", "X", "<$0>", "${2}${1}", "$$"}
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		source := "a"
		for range random.IntN(8) {
			source += parts[random.IntN(len(parts))]
		}
		pattern, template := patterns[random.IntN(len(patterns))], templates[random.IntN(len(templates))]
		s, err := selector.Parse("P: !s/" + pattern + "/" + template + "/")
		if err != nil {
			t.Fatal(err)
		}
		doc, regex := selector.NewDocument(source), regexp.MustCompile(pattern)
		text, want := selector.Text(doc.Root.Children), ""
		if regex.MatchString(text) {
			want = regex.ReplaceAllString(text, template)
		}
		found, err := s.Select(doc)
		if got := selector.Text(found); err != nil || got != want {
			t.Fatalf("%v in %q: got %q (%v), want %q", s, source, got, err, want)
		}
	}
}

// A selector is refused at a place within it, or else it runs, leaves its
// document as it was, and finds what can be written.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"", "#{1,3} ^one | > a | - [?] 'a'$", `## "\u{e9}\n"`, "1. *", "[/d/](!s/(?<x>l)/${x}$1/)", "![ j ]()", "[!s/f//]()", "```!s/go// /c(?=o)/",
		"</> i", "P: !s/.*//", "+++yaml title", ":-: /h|i/ :-: !s/^$/x/ | :-: h", "|| # |",
	} {
		f.Add(seed, sample)
	}
	f.Fuzz(func(t *testing.T, text, source string) {
		s, err := selector.Parse(text)
		if err != nil {
			if fault, ok := errors.AsType[*selector.SyntaxError](err); !ok || fault.Offset < 0 || fault.Offset > len(text) || !strings.HasSuffix(err.Error(), "^") {
				t.Fatalf("got %#v", err)
			}
			return
		}
		doc := selector.NewDocument(source)
		before := markdown(doc, doc.Root)
		found, _ := s.Select(doc) // a replacement may be refused
		markdown(doc, found...)
		if !s.Replaces() {
			kept, dropped := excerpt.New(doc), excerpt.New(doc)
			dropped.Keep(doc.Root)
			for _, n := range found {
				kept.Keep(n)
				dropped.Drop(n, s)
			}
			kept.Text(1)
			dropped.Text(1)
		}
		if after := markdown(doc, doc.Root); after != before {
			t.Fatalf("the document has changed from\n%s\nto\n%s", before, after)
		}
	})
}

func markdown(doc *selector.Document, nodes ...*mdtree.Node) string {
	results := make([]render.Result, len(nodes))
	for i, n := range nodes {
		results[i] = render.Result{Node: n, Doc: doc}
	}
	return render.Markdown(results, render.Options{LinkFormat: render.NeverInline, WrapWidth: 8})
}

// BenchmarkTable should take ten times as long for ten times the rows.
func BenchmarkTable(b *testing.B) {
	s, err := selector.Parse(":-: a :-: /1/")
	if err != nil {
		b.Fatal(err)
	}
	for name, rows := range map[string]int{"5000": 5000, "50000": 50000} {
		source := "| a | b |\n|---|---|\n" + strings.Repeat("| 1 | [x](u) |\n", rows)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				doc := selector.NewDocument(source)
				found, _ := s.Select(doc)
				markdown(doc, found...)
			}
		})
	}
}
