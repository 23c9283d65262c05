package data

import (
	"fmt"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"bindery/internal/value"
)

// show prints a value so that its types and order can be told.
func show(v any) string {
	var parts []string
	switch v := v.(type) {
	case *value.Map:
		for key, item := range v.All() {
			parts = append(parts, key+":"+show(item))
		}
		return "{" + strings.Join(parts, " ") + "}"
	case []any:
		for _, item := range v {
			parts = append(parts, show(item))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case string:
		return fmt.Sprintf("%q", v)
	case float64:
		return fmt.Sprintf("%vf", v)
	case time.Time:
		return v.Format(time.RFC3339)
	}
	return fmt.Sprint(v)
}

func parse(file, text string) (any, error) {
	switch file {
	case "f.toml":
		return TOML(file, text)
	case "f.csv":
		return CSV(file, text)
	case "f.tsv":
		return TSV(file, text)
	}
	return YAML(file, text)
}

var valid = []struct{ file, text, want string }{
	{"f.yml", "", "<nil>"},
	{"f.yml", "z: 1\na: 2\nz: 3\n", "{z:3 a:2}"},
	{"f.yml", "[yes, Off, 'yes', y, ~, NULL, !!str 1]", `[true false "yes" "y" <nil> <nil> "1"]`},
	{"f.yml", "- 1,000\n- 010\n- 08\n- 0x1f\n- 1.50\n- 1e3\n- 1.0e+3\n- 1.2.3\n- 10:30\n", `[1000 8 "08" 31 1.5f "1e3" 1000f "1.2.3" "10:30"]`},
	{"f.yml", "- 2018-01-02\n- 2018-01-02 10:00:00 -0500\n- 2018-01-02 10:00\n- 2018-13-02\n", `[2018-01-02 2018-01-02T10:00:00-05:00 "2018-01-02 10:00" "2018-13-02"]`},
	{"f.yml", "a: &a {x: 1, y: 2}\nb: {y: 3, <<: [*a, {x: 9, z: 4}]}\n", "{a:{x:1 y:2} b:{y:3 x:1 z:4}}"},
	{"f.yml", "a: !ENV HOME\nb: !!python/name:x.y ''\nc: !set [1]\n", `{a:"HOME" b:"" c:[1]}`},
	{"f.yml", "a: 1\n---\nb: 2\n", "{a:1}"},
	{"f.json", "{\n\t\"z\": [1, 1e3, true, null, \"yes\"],\n\t\"a\": \"\\ud83d\\ude00\\/\"}", `{z:[1 1000f true <nil> "yes"] a:"😀/"}`},
	{"f.json", `{"a": [1,],}`, "{a:[1]}"},
	{"f.toml", "z = 1\nd = 2020-01-02\n[[t]]\ny = 1.5\nb = 'x'\n", `{z:1 d:2020-01-02 t:[{y:1.5f b:"x"}]}`},
	{"f.csv", "z,a\n1,\"x,\ny\"\n\n5\" disk\n", `[{z:"1" a:"x,\ny"} {z:"5\" disk" a:<nil>}]`},
	{"f.csv", "a;b\n1,5;2\n", `[{a:"1,5" b:"2"}]`},
	{"f.csv", "a,b \n1,\"x \ny \" \n2,z \n,\n,\n", `[{a:"1" b:"x \ny "} {a:"2" b:"z"}]`},
	{"f.csv", " a , b\n1, \"x, y\"\n", `[{a:"1" b:"x, y"}]`},
	{"f.csv", "a,b\n,\n1, x\n", `[{a:<nil> b:<nil>} {a:"1" b:" x"}]`},
	{"f.tsv", "a\tb\n\t2\n", `[{a:<nil> b:"2"}]`},
}

func TestValues(t *testing.T) {
	for _, c := range valid {
		if v, err := parse(c.file, c.text); err != nil || show(v) != c.want {
			t.Errorf("%s %q: got %s, %v; want %s", c.file, c.text, show(v), err, c.want)
		}
	}
}

func TestErrors(t *testing.T) {
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 30; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 10))
	}
	for _, c := range []struct {
		file, text string
		line       int
		cause      string
	}{
		{"f.yml", "a:\n  b: 1\n\tc: 2\n", 3, "tab"},
		{"f.yml", "a: 1\ntitle: Go: a tour\nb: 2\n", 2, `write "Go: a tour"`},
		{"f.yml", "a: 1\nb:\n  - x\n  - y\n c: 2\nd: 3\n", 5, "indentation"},
		{"f.yml", "a: [open\nb: 2\n", 1, "not closed"},
		{"f.yml", "a: 1\nb: \"open\nc: 2\n", 2, "never closed"},
		{"f.yml", "a: 1\nb: \"Go\" again\nc: 2\n", 2, `write "\"Go\" again"`},
		{"f.yml", "a: 1\nb:2\nc: 3\n", 2, "space after"},
		{"f.yml", "a: 1\nb: *c\nd: 1\n", 2, "unknown anchor"},
		{"f.yml", "a: &a\n  b: *a\n", 2, "inside the value"},
		{"f.yml", bomb, 7, "aliases expand"},
		{"f.json", "{\n\"a\": 1\n\"b\": 2\n}", 3, "invalid JSON"},
		{"f.toml", "a = 1\nb = oops\n", 2, "invalid TOML"},
		{"f.csv", "a,b\n1,2\n\"3,4\n5,6\n", 3, "quoted cell"},
	} {
		_, err := parse(c.file, c.text)
		if got := fmt.Sprint(err); !strings.HasPrefix(got, fmt.Sprintf("%s:%d: ", c.file, c.line)) || !strings.Contains(got, c.cause) {
			t.Errorf("%q: got %s; want line %d and %q", c.text, got, c.line, c.cause)
		}
	}
}

func TestJSONNodesKnowTheirLines(t *testing.T) {
	node, err := Node("f.json", "[\n  1,\n\n  {\"a\": 2}\n]")
	if err != nil {
		t.Fatal(err)
	}
	if first, second := node.Content[0].Line, node.Content[1].Line; first != 2 || second != 4 {
		t.Errorf("lines %d and %d, want 2 and 4", first, second)
	}
}

var pages = []struct{ text, want string }{
	{"---\na: 1\n---\n\n  Body\n", `{a:1} 5 "  Body\n"`},
	{"---\n---", `{} 2 ""`},
	{"--- \na: 1\n...\nOne\n\n---\nTwo", `{a:1} 4 "One\n\n---\nTwo"`},
	{"---\na: |\n  x\n  ---\n  y\n---\nBody", `{a:"x\n---\ny\n"} 7 "Body"`},
	{"\n---\na: 1\n---\nBody", `{a:1} 5 "Body"`},
	{"+++\na = 1\n+++\nBody", `{a:1} 4 "Body"`},
	{"{\n  \"a\": {\n}\n}\nBody", `{a:{}} 5 "Body"`},
	{";;;\n{\"a\": 1}\n;;;\nBody", `{a:1} 4 "Body"`},
	{"{{ x }}\n", "none"},
	{"{% if x %}\n", "none"},
	{"{: .note}\n", "none"},
	{"{\"a\": 1} is an object.\n", "none"},
	{"---\n\nText below a rule.\n", "none"},
	{"\n---\nText between rules.\n\n---\n", "none"},
	{"----\na: 1\n----\n", "none"},
	{"---\na: 1\nb: x: y\n---\n", "p.md:3"},
	{"---\na: 1\nBody\n", "p.md:1"},
	{"---\ntitle:A\n---\n", "p.md:2"},
	{"+++\na = 1\nb = \n+++\n", "p.md:3"},
	{"{\n\"a\": 1,\n}\n\nBody", "p.md:3"},
}

func TestFrontMatter(t *testing.T) {
	for _, c := range pages {
		page, err := FrontMatter("p.md", c.text)
		got := fmt.Sprintf("%s %d %q", show(page.FrontMatter), page.BodyLine, page.Body)
		if err != nil {
			got, _, _ = strings.Cut(err.Error(), ": ")
		} else if page == (Page{Body: c.text, BodyLine: 1}) {
			got = "none"
		}
		if got != c.want {
			t.Errorf("%q: got %s (%v), want %s", c.text, got, err, c.want)
		}
	}
}

func TestParseTime(t *testing.T) {
	for text, want := range map[string]string{
		"2020-1-2":                  "2020-01-02T00:00:00+01:00",
		"2020-01-02 10:30 -0500":    "2020-01-02T10:30:00-05:00",
		"March 4, 2021 1:05 pm":     "2021-03-04T13:05:00+01:00",
		"2020-01-02 10:30:15 or so": "2020-01-02T10:30:15+01:00",
		"soon":                      "0001-01-01T00:00:00Z",
	} {
		if got, _ := ParseTime(text, time.FixedZone("", 3600)); show(got) != want {
			t.Errorf("%q: got %s, want %s", text, show(got), want)
		}
	}
}

func FuzzFrontMatter(f *testing.F) {
	for _, c := range pages {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		page, _ := FrontMatter("p.md", text)
		head, ok := strings.CutSuffix(text, page.Body)
		if !ok || page.BodyLine != 1+strings.Count(head, "\n") {
			t.Errorf("%q: the body %q is not what starts on line %d", text, page.Body, page.BodyLine)
		}
	})
}

func FuzzFlatMappingAgreesWithTheParser(f *testing.F) {
	f.Add("title: A [b], it's\nn: 1.5\nq: \"x: #y\"\nurl: /a/\nn: no\n")
	f.Fuzz(func(t *testing.T, text string) {
		flat := flatMapping(text)
		if flat == nil || !utf8.ValidString(text) {
			return
		}
		if want, err := YAML("f.yml", text); err != nil || show(flat) != show(want) {
			t.Errorf("%q: got %s, want %s, %v", text, show(flat), show(want), err)
		}
	})
}

func FuzzErrorsNameTheFile(f *testing.F) {
	for _, c := range valid {
		f.Add(c.file, c.text)
	}
	f.Fuzz(func(t *testing.T, file, text string) {
		if _, err := parse(file, text); err != nil && !strings.HasPrefix(err.Error(), file) {
			t.Errorf("%q: %v", text, err)
		}
	})
}
