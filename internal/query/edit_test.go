package query

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func compile(t testing.TB, text string) *Program {
	t.Helper()
	program, err := Compile(text, Options{})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return program
}

func randomText(random *rand.Rand, parts []string) string {
	var text strings.Builder
	for range random.IntN(24) {
		text.WriteString(parts[random.IntN(len(parts))])
	}
	return text.String()
}

var scraps = []string{"\n", "\n", "\r\n", "\n\n", " ", "    ", "\t", "> ", "- ", "1. ", "[ ] ", "# ", "## ", "a", "é b", "*", "**", "~~", "`", "```",
	"|", "|-|-|\n", "[", "]", "[r]", "[^n]", "[^n]: ", "<b>", "<div>", "$", "---\n", "===\n", "\\", "&amp;", "\xe9", "\ufeff", "{x}", "<A>", "</A>",
	"[t](old:x)", "![t](<old:x y> 'T')", "<old:x>", "\n\n[r]: old:r\n"}

func TestUnchangedDocumentsKeepEveryByte(t *testing.T) {
	for _, text := range []string{".", "walk(.)", "(..) |= .", "(links).href |= ."} {
		program := compile(t, text)
		for seed := range uint64(1500) {
			source := randomText(rand.New(rand.NewPCG(seed, 1)), scraps)
			got, err := program.Print(Read("a.md", []byte(source), seed%4 == 0), Style{Format: Markdown})
			if err != nil || string(got) != source {
				t.Fatalf("%s on %q: got %q, %v", text, source, got, err)
			}
		}
	}
}

func TestRewritingAddressesChangesNothingElse(t *testing.T) {
	edit, list := compile(t, `(links, images).href |= sub("^old:"; "new:")`), compile(t, `(links, images).href`)
	for seed := range uint64(5000) {
		source := strings.ReplaceAll(randomText(rand.New(rand.NewPCG(seed, 2)), scraps), "\xe9", "")
		got, err := edit.Update(Read("a.md", []byte(source), false))
		if err != nil || strings.ReplaceAll(string(got), "new:", "old:") != source {
			t.Errorf("%q: got %q, %v", source, got, err)
			continue
		}
		if left, _ := list.Print(Read("a.md", got, false), Style{}); strings.Contains(string(left), `"old:`) {
			t.Errorf("%q: an old address is left in %q", source, got)
		}
	}
}

// An edit may be refused, but one that is written must read back as it was made.
func TestEditsReadBackOrAreRefused(t *testing.T) {
	for _, c := range []struct{ edit, check string }{
		{`(headings).level = 3`, `all(headings; .level == 3)`},
		{`(items).checked = true`, `all(items; .checked)`},
		{`.code.lang = "x"`, `all(codeblocks; .lang == "x")`},
		{`.code.value = "~~~\n1"`, `all(codeblocks; .literal == "~~~\n1\n")`},
		{`(links).title = "a \"b\""`, `all(links; .title == "a \"b\"")`},
		{`(cells).text = "*|"`, `all(cells; .text == "*|")`},
		{`.text.value |= gsub("a"; "_[")`, `all(.text.value; contains("a") | not)`},
		{`del(blockquotes)`, `isempty(blockquotes)`},
		{`.children |= reverse`, `true`},
		{`.children += [to_h("End"; 1)]`, `h1:last.text == "End"`},
	} {
		edit, check, refused := compile(t, c.edit), compile(t, c.check), 0
		const runs = 600
		for seed := range uint64(runs) {
			source := strings.ReplaceAll(randomText(rand.New(rand.NewPCG(seed, 3)), scraps), "\xe9", "")
			got, err := edit.Update(Read("a.md", []byte(source), false))
			if err != nil {
				if refused++; !strings.Contains(err.Error(), "cannot be written back") {
					t.Errorf("%s on %q: %v", c.edit, source, err)
				}
			} else if verdict, _ := check.Print(Read("a.md", got, false), Style{}); string(verdict) != "true\n" {
				t.Errorf("%s on %q: got %q", c.edit, source, got)
			}
		}
		if t.Logf("%s: %d refused", c.edit, refused); refused > runs/3 {
			t.Errorf("%s is refused %d times in %d", c.edit, refused, runs)
		}
	}
}

func BenchmarkRewriteLinks(b *testing.B) {
	program := compile(b, `(links).href |= sub("http:"; "https:")`)
	for _, rows := range []int{5_000, 50_000} {
		source := []byte("| a | b |\n|---|---|\n" + strings.Repeat("| one | [two](http://a.example) |\n", rows))
		b.Run(fmt.Sprint(rows, " rows"), func(b *testing.B) {
			for b.Loop() {
				if _, err := program.Update(Read("a.md", source, false)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestReadingAloneChangesNoResult(t *testing.T) {
	for _, text := range []string{".", "headings", "[links | .href]", ".h2.value", "h1:first", "toc", ".list", "items:last | .text",
		"(images).alt", ".code | [.value, frontmatter]", "h1 > links", "h2 | . > code", "h1, links", "headings as $h | .", "h1[length - 1]"} {
		program, style := compile(t, text), Style{Format: Markdown}
		for seed := range uint64(200) {
			source := []byte(randomText(rand.New(rand.NewPCG(seed, 4)), scraps))
			want, _ := program.Print(Read("a.md", source, false), style)
			if got, err := program.Print(program.ReadAlone("a.md", source, false, style), style); string(got) != string(want) {
				t.Fatalf("%s on %q: got %q, %v; want %q", text, source, got, err, want)
			}
		}
	}
}
