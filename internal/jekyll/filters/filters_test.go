package filters_test

import (
	"strings"
	"sync"
	"testing"
	"time"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/jekyll/filters"
	"bindery/internal/liquid"
	"bindery/internal/value"
)

const variablesYAML = `
nums: [3, 1, 2]
tool: {name: saw, url: /saw/}
tools:
  - {name: saw, size: "10", uses: [wood, metal], maker: {town: York}}
  - {name: axe, size: 9, uses: wood, maker: {town: Bath}}
  - {name: awl, uses: []}
day: 2021-03-22
moment: 2021-03-04 01:06:07 +0200
`

// newRenderer returns a function that gives a template's output, or its error.
func newRenderer(tb testing.TB, log *diag.Log) func(source string) string {
	tb.Helper()
	parsed, err := data.YAML("variables.yml", variablesYAML)
	if err != nil {
		tb.Fatal(err)
	}
	globals := parsed.(*value.Map)
	many := make([]any, 300)
	for i := range many {
		item := &value.Map{}
		item.Set("n", i)
		item.Set("kind", i%3)
		many[i] = item
	}
	globals.Set("many", many)
	engine := liquid.NewEngine(liquid.Options{Log: log, Location: time.UTC})
	filters.Register(engine, filters.Site{Origin: "https://example.org", BasePath: "/docs"})
	return func(source string) (output string) {
		template, err := engine.Parse("t.md", source, 1)
		if err == nil {
			output, err = template.Render(engine.NewContext(globals))
		}
		if err != nil {
			return err.Error()
		}
		return output
	}
}

var examples = []struct{ expression, want string }{
	{`"a/../b c é " | relative_url`, "/docs/b%20c%20%C3%A9"},
	{`"mailto:a@example.org" | relative_url`, "mailto:a@example.org"},
	{`tool | absolute_url`, "https://example.org/docs/saw/"},
	{`nil | absolute_url | jsonify`, "null"},
	{`"/a/index.html" | strip_index`, "/a/"},
	{`"a b?c=é%20" | uri_escape`, "a%20b?c=%C3%A9%20"},
	{`nil | uri_escape | jsonify`, "null"},
	{`"a b&c" | cgi_escape`, "a+b%26c"},
	{`"<a & b>" | xml_escape`, "&lt;a &amp; b&gt;"},
	{`" Crème_brûlée, 2! " | slugify`, "crème-brûlée-2"},
	{`"Crème Ærø" | slugify: "latin"`, "creme-aero"},
	{`"a_b (c)?" | slugify: "pretty"`, "a_b-(c)"},
	{`"A? b" | slugify: "raw"`, "a?-b"},
	{`"A b" | slugify: ""`, "a b"},
	{`" a   b " | normalize_whitespace`, "a b"},
	{`"日本語 ab" | number_of_words: "cjk"`, "4"},
	{`"*a*" | markdownify`, "<p><em>a</em></p>\n"},
	{`"it's -- so" | smartify`, "it’s – so"},
	{`nums | array_to_sentence_string: "or"`, "3, 1, or 2"},
	{`"12.9x" | to_integer`, "12"},
	{`tools[0] | jsonify`, `{"name":"saw","size":"10","uses":["wood","metal"],"maker":{"town":"York"}}`},
	{`tools[0].maker | inspect`, "{&quot;town&quot;=&gt;&quot;York&quot;}"},
	{`day | date_to_string`, "22 Mar 2021"},
	{`day | date_to_long_string: "ordinal", "US"`, "March 22nd, 2021"},
	{`moment | date_to_xmlschema`, "2021-03-03T23:06:07+00:00"},
	{`day | date_to_rfc822`, "Mon, 22 Mar 2021 00:00:00 +0000"},
	{`nums | push: 4 | unshift: 0 | pop: 2 | shift | append: nums`, "[3, 1][3, 1, 2]"},
	{`nums | sample: 9 | sort`, "123"},
	{`tools | where: "uses", "wood" | map: "name"`, "sawaxe"},
	{`tools | where: "size", 10 | map: "name"`, "saw"},
	{`tools | where: "size", nil | map: "name"`, "awl"},
	{`tools | where: "size", blank | map: "name"`, "awl"},
	{`tools | where: "uses", empty | map: "name"`, "awl"},
	{`tools | where: "uses", "" | size`, "0"},
	{`tools | find: "maker.town", "Bath" | map: "name"`, "axe"},
	{`tools | where_exp: "t", "t.uses contains 'metal' or t.size == 9" | map: "name"`, "sawaxe"},
	{`nums | find_exp: "n", "n < 3"`, "1"},
	{`tools | sort: "size" | map: "name"`, "awlaxesaw"},
	{`tools | sort: "size", "last" | map: "name"`, "axesawawl"},
	{`tools | sort: "maker.town" | map: "name"`, "axesawawl"},
	{`tools | group_by: "size" | map: "name" | join: ","`, "10,9,"},
	{`nums | group_by_exp: "n", "n | modulo: 2" | jsonify`, `[{"name":1,"items":[3,1],"size":2},{"name":0,"items":[2],"size":1}]`},
	{`many | where: "kind", 2 | size`, "100"},
	{`many | sort: "kind" | slice: 99, 2 | map: "n" | join`, "297 1"},
	{`many | group_by: "kind" | map: "size" | join`, "100 100 100"},
}

// The examples run side by side, since filters share what they remember.
func TestFilters(t *testing.T) {
	render := newRenderer(t, nil)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for _, e := range examples {
				if got := render("{{ " + e.expression + " }}"); got != e.want {
					t.Errorf("%s\n got %q\nwant %q", e.expression, got, e.want)
				}
			}
		})
	}
	group.Wait()
}

func TestRememberedSearchSeesVariables(t *testing.T) {
	got := newRenderer(t, nil)(`{% for top in (1..3) %}{{ many | where_exp: "m", "m.n < top" | size }}{% endfor %}`)
	if got != "123" {
		t.Errorf("got %q", got)
	}
}

func TestBadDateStaysWithWarning(t *testing.T) {
	log := &diag.Log{}
	got := newRenderer(t, log)(`{{ "soon" | date_to_string }}`)
	if warnings := diag.List(log.All()).Error(); got != "soon" || !strings.HasPrefix(warnings, `t.md:1: warning: "soon" is not a date`) {
		t.Errorf("got %q, %s", got, warnings)
	}
}

func TestJSONOfDoublingListIsRefused(t *testing.T) {
	got := newRenderer(t, nil)(`{% assign l = "` + strings.Repeat("x", 9999) + `" | split: "," %}
{% for i in (1..60) %}{% assign l = l | push: l %}{% endfor %}{{ l | jsonify }}`)
	if !strings.HasPrefix(got, `t.md:2: error: filter "jsonify": the text grows too large`) {
		t.Errorf("got %.200q", got)
	}
}

func FuzzFilters(f *testing.F) {
	for _, e := range examples {
		f.Add(e.expression)
	}
	shared := newRenderer(f, nil)
	f.Fuzz(func(t *testing.T, expression string) {
		source := "{{ " + expression + " }}"
		if strings.Contains(strings.ToLower(source), "now") || strings.Contains(strings.ToLower(source), "today") {
			t.Skip("depends on the clock")
		}
		if got, want := shared(source), newRenderer(t, nil)(source); got != want {
			t.Errorf("a used engine gave %q, a new one %q", got, want)
		}
	})
}

func BenchmarkWhereAndSort(b *testing.B) {
	render := newRenderer(b, nil)
	for b.Loop() {
		render(`{{ many | where: "kind", 1 | sort: "n" | size }}`)
	}
}
