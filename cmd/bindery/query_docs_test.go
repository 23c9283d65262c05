package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"bindery/internal/mdtree"
)

// queryManual returns a page's nodes, and moves to a folder that holds its sample under a name.
func queryManual(t *testing.T, page, sampleName string) *mdtree.Node {
	text, err := os.ReadFile("../../docs/" + page)
	if err != nil {
		t.Fatal(err)
	}
	root := mdtree.Parse(string(text), mdtree.Options{})
	t.Chdir(t.TempDir())
	for n := range root.All() {
		if n.Info == "markdown" {
			writeSample(t, sampleName, n.Value)
		}
	}
	return root
}

func writeSample(t *testing.T, name, text string) {
	if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func printedBy(t *testing.T, args ...string) string {
	var out, faults strings.Builder
	if status := run(args, strings.NewReader(""), &out, &faults); status != 0 {
		t.Errorf("%q: status %d: %s", args, status, &faults)
	}
	return out.String()
}

func TestQueryManualExamples(t *testing.T) {
	word, count := regexp.MustCompile(`'[^']*'|\S+`), 0
	for n := range queryManual(t, "query.md", "guide.md").All() {
		if n.Info != "console" {
			continue
		}
		for _, example := range strings.Split(n.Value, "$ bindery ")[1:] {
			command, want, _ := strings.Cut(example, "\n")
			args := word.FindAllString(command, -1)
			for i := range args {
				args[i] = strings.Trim(args[i], "'")
			}
			if got := printedBy(t, args...); got != want {
				t.Errorf("%s:\ngot  %q\nwant %q", command, got, want)
			}
			count++
		}
	}
	if count == 0 {
		t.Error("found no examples")
	}
}

func TestMQTableExamples(t *testing.T) {
	root, count := queryManual(t, "mq.md", "sample.mdx"), 0
	writeSample(t, "math.jq", "def double($x): $x * 2;")
	for n := range root.All() {
		if n.Kind != mdtree.Row || len(n.Children) != 3 || n.Children[2].PlainText() == "Result" {
			continue
		}
		expression, want := n.Children[1].PlainText(), n.Children[2].PlainText()
		if got := printedBy(t, "query", "-c", "--", expression, "sample.mdx"); strings.Join(strings.Fields(got), " ") != want {
			t.Errorf("%s:\ngot  %q\nwant %q", expression, got, want)
		}
		count++
	}
	if count == 0 {
		t.Error("found no examples")
	}
}
