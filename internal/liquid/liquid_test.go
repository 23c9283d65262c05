package liquid_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/liquid"
	"bindery/internal/value"
)

const variablesYAML = `
name: Ada
nums: [3, 1, 2]
words: [pear, Apple, fig, pear]
nested: [[1, 2], [3, null]]
none: []
tool: {name: saw, teeth: 24}
tools: [{name: saw, sharp: true}, {name: Axe, sharp: false}, {sharp: true}]
years: {2024: leap, true: sure}
day: 2021-03-04
moment: 2021-03-04 15:06:07 +0200
`

func variables(tb testing.TB) *value.Map {
	tb.Helper()
	v, err := data.YAML("variables.yml", variablesYAML)
	if err != nil {
		tb.Fatal(err)
	}
	return v.(*value.Map)
}

// render returns the output of source, which starts at line 5 of t.md, and the
// diagnostics, one a line.
func render(globals liquid.Drop, source string) (output, diagnostics string) {
	log := &diag.Log{}
	engine := liquid.NewEngine(liquid.Options{Log: log, Location: time.UTC, Now: time.Unix(1700000000, 0)})
	template, err := engine.Parse("t.md", source, 5)
	if err == nil {
		output, err = template.Render(engine.NewContext(globals))
	}
	if err != nil {
		log.Fail(diag.Position{}, err)
	}
	return output, diag.List(log.All()).Error()
}

type example struct{ source, want string }

func checkExamples(t *testing.T, examples []example) {
	t.Helper()
	globals := variables(t)
	for _, e := range examples {
		if got, diagnostics := render(globals, e.source); got != e.want || diagnostics != "" {
			t.Errorf("%s\n got %q\nwant %q\n%s", e.source, got, e.want, diagnostics)
		}
	}
}

func TestDiagnostics(t *testing.T) {
	for _, c := range []struct{ source, output, diagnostic string }{
		{"{{ name | shout }}\n{{ 1 | shout }}", "Ada\n1", `t.md:5: warning: unknown Liquid filter "shout"`},
		{"\n{% box a %}in{% endbox %}", "\nin", `t.md:6: warning: unknown Liquid tag "box"`},
		{"a{% rule %}b", "ab", `t.md:5: warning: unknown Liquid tag "rule"`},
		{"a\n{{ .Values.image }}", "a\n", "t.md:6: warning: {{ .Values.image }} is read as Liquid and prints nothing"},
		{"{{#each items}}", "", "t.md:5: warning: {{ #each items }} is read as Liquid"},
		{"\n{% if name %}\n", "", "t.md:6: error: {% if %} is never closed"},
		{"{% raw %}", "", "t.md:5: error: {% raw %} is never closed"},
		{"{% for i in nums %}\n{% endif %}", "", "t.md:6: error: {% endif %} does not close the {% for %} of line 5"},
		{"{% endfor %}", "", "t.md:5: error: {% endfor %} closes nothing"},
		{"{{ a }", "", `t.md:5: error: Liquid "{{ a }" is not closed with }}`},
		{"{% for i %}{% endfor %}", "", "t.md:5: error: cannot read {% for i %}"},
		{"{% if false %}\n{% elsif 1 < 'a' %}{% endif %}", "", `t.md:6: error: cannot compare 1 with "a"`},
		{"{% if 1 = 1 %}{% endif %}", "", `t.md:5: error: unknown operator "="`},
		{"{% liquid\necho 1\necho 1 | divided_by: 0 %}", "", `t.md:7: error: filter "divided_by": division by zero`},
		{"{% for a in nums %}\n{% for b in (1..999999999999) %}{% endfor %}{% endfor %}", "", "t.md:6: error: runaway loop"},
		{"{% assign s = 'ab' %}{% for i in (1..99) %}\n{% assign s = s | append: s %}{% endfor %}", "", `t.md:6: error: filter "append": the text grows too large`},
		{"{% for i in (1..9000000) %}" + strings.Repeat("x", 999) + "{% endfor %}", "", "t.md:5: error: the text grows too large"},
		{"{% assign l = (1..999999) | reverse %}\n{% for i in l %}{% if l contains nil %}{% endif %}{% endfor %}", "", "t.md:6: error: runaway loop"},
		{"{{ (1..99999999) | join }}", "", `t.md:5: error: filter "join": the list grows too large`},
		{strings.Repeat("{% if 1 %}", 200), "", "t.md:5: error: tags are nested more than 100 deep"},
	} {
		output, diagnostics := render(variables(t), c.source)
		if output != c.output || !strings.HasPrefix(diagnostics, c.diagnostic) || strings.Contains(diagnostics, "\n") {
			t.Errorf("%.80s\n got %q, %s\nwant %q, %s", c.source, output, diagnostics, c.output, c.diagnostic)
		}
	}
}

func TestSharedLoopRunsAwayOnce(t *testing.T) {
	engine := liquid.NewEngine(liquid.Options{})
	turns := 0
	engine.RegisterFilter("count", func(*liquid.Context, any, liquid.Args) (any, error) { turns++; return nil, nil })
	template, err := engine.Parse("t.md", "{% for a in (1..n) %}{{ a | count }}\n{% for b in (1..n) %}"+strings.Repeat("{% continue %}", 99)+"{% endfor %}{% endfor %}", 1)
	if err != nil {
		t.Fatal(err)
	}
	run := func(n int) error {
		turns = 0
		c := engine.NewContext(nil)
		c.Assign("n", n)
		_, err := template.Render(c)
		return err
	}
	first, second := run(9999), run(9999)
	if first == nil || first != second || !strings.HasPrefix(first.Error(), "t.md:1: error: runaway loop") || turns > 1 {
		t.Errorf("got %v, then %v after %d turns", first, second, turns)
	}
	if err := run(3); err != nil {
		t.Errorf("the same loop with small bounds: %v", err)
	}
}

func TestConcurrentRenderingsShareNothing(t *testing.T) {
	engine := liquid.NewEngine(liquid.Options{})
	template, err := engine.Parse("t", `{% for i in nums %}{% cycle "a", "b" %}{% increment n %}{% capture c %}{{ c }}{{ id }}{% endcapture %}{% endfor %} {{ c }} {{ nums | sort }}`, 1)
	if err != nil {
		t.Fatal(err)
	}
	globals := variables(t)
	var group sync.WaitGroup
	for id := range 16 {
		group.Go(func() {
			for i := range 50 {
				c := engine.NewContext(globals)
				c.Assign("id", id)
				c.Assign(fmt.Sprint("new", id, i), i)
				if got, err := template.Render(c); got != fmt.Sprintf("a0b1a2 %d%[1]d%[1]d 123", id) {
					t.Errorf("rendering %d: got %q, %v", id, got, err)
				}
			}
		})
	}
	group.Wait()
}

// FuzzRender checks that any source ends in an output or in diagnostics with a
// place, the same each time, and that raw text comes through untouched.
func FuzzRender(f *testing.F) {
	for _, examples := range [][]example{tagExamples, syntaxExamples, filterExamples} {
		for _, e := range examples {
			f.Add(e.source)
		}
	}
	globals := variables(f)
	f.Fuzz(func(t *testing.T, source string) {
		output, diagnostics := render(globals, source)
		if diagnostics != "" && !strings.HasPrefix(diagnostics, "t.md:") {
			t.Errorf("no position: %s", diagnostics)
		}
		if again, repeated := render(globals, source); again != output || repeated != diagnostics {
			t.Errorf("got %q, %s, then %q, %s", output, diagnostics, again, repeated)
		}
		if got, _ := render(nil, "{% raw %}"+source+"{% endraw %}"); got != source && !strings.Contains(source, "endraw") {
			t.Errorf("raw gave %q", got)
		}
	})
}

const benchmarkSource = `<ul>{% for i in (1..50) %}{% for t in tools %}
{%- if t.sharp and t.name != "" %}<li class="{% cycle 'odd', 'even' %}">{{ t.name | capitalize | append: i | escape }}</li>{% endif -%}
{% endfor %}{% endfor %}</ul>`

func BenchmarkParse(b *testing.B) {
	engine := liquid.NewEngine(liquid.Options{})
	b.SetBytes(int64(len(benchmarkSource)))
	for b.Loop() {
		if _, err := engine.Parse("t", benchmarkSource, 1); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkRender(b *testing.B) {
	engine, globals := liquid.NewEngine(liquid.Options{}), variables(b)
	template, err := engine.Parse("t", benchmarkSource, 1)
	for err == nil && b.Loop() {
		_, err = template.Render(engine.NewContext(globals))
	}
	if err != nil {
		b.Fatal(err)
	}
}
