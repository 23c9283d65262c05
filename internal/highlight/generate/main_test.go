package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"

	"bindery/internal/highlight"
)

func TestArchiveIsCurrent(t *testing.T) {
	want, err := members()
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.OpenReader("../lexers.zip")
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	if len(archive.File) != len(want) {
		t.Errorf("the archive has %d members, not %d; run go generate", len(archive.File), len(want))
	}
	for name, content := range want {
		if got, _ := fs.ReadFile(archive, name); !bytes.Equal(got, content) {
			t.Errorf("%s is out of date; run go generate", name)
		}
	}
}

// TestAgreesWithChroma classifies the samples in chroma's module both ways.
func TestAgreesWithChroma(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs every lexer")
	}
	module, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/alecthomas/chroma/v2").Output()
	if err != nil {
		t.Fatal(err)
	}
	samples, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(module)), "lexers", "testdata", "*.actual"))
	if len(samples) == 0 {
		t.Fatal("chroma has no samples")
	}
	// Chroma refines these in Go code.
	refined := map[string]bool{"Go": true, "HTTP": true, "Raku": true, "Common Lisp": true, "EmacsLisp": true, "Org Mode": true, "reStructuredText": true}
	for _, sample := range samples {
		language := strings.TrimSuffix(filepath.Base(sample), ".actual")
		lexer := lexers.Get(language)
		if lexer == nil || refined[lexer.Config().Name] {
			continue
		}
		content, err := os.ReadFile(sample)
		if err != nil {
			t.Fatal(err)
		}
		code := strings.TrimRight(strings.ReplaceAll(string(content), "\r", ""), "\n") + "\n"
		// Both give up on a rule after some time, which a busy machine may use up.
		fault := difference(t, lexer, code)
		for retries := 3; fault != "" && retries > 0; retries-- {
			fault = difference(t, lexer, code)
		}
		if fault != "" {
			t.Errorf("%s:%s", language, fault)
		}
	}
}

// difference shows the first line that chroma classifies another way.
func difference(t *testing.T, lexer chroma.Lexer, code string) string {
	tokens, err := chroma.Tokenise(lexer, nil, code)
	if err != nil {
		t.Fatal(err)
	}
	if chroma.Stringify(tokens...) != code {
		return "" // chroma loses text here, which Spans must not
	}
	got, _ := highlight.Spans(code, lexer.Config().Name)
	gotLines := strings.Split(got, "\n")
	for i, want := range strings.Split(markup(tokens), "\n") {
		if gotLines[i] != want {
			return fmt.Sprintf("%d:\n got %s\nwant %s", i+1, gotLines[i], want)
		}
	}
	return ""
}

func markup(tokens []chroma.Token) string {
	var out strings.Builder
	open := ""
	for _, token := range tokens {
		if name := class(token.Type); name != open && token.Value != "" {
			if open != "" {
				out.WriteString("</span>")
			}
			if open = name; open != "" {
				out.WriteString(`<span class="` + open + `">`)
			}
		}
		out.WriteString(html.EscapeString(token.Value))
	}
	if open != "" {
		out.WriteString("</span>")
	}
	return strings.NewReplacer("&#34;", `"`, "&#39;", "'").Replace(out.String())
}
