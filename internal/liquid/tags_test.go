package liquid_test

import "testing"

func TestTags(t *testing.T)   { checkExamples(t, tagExamples) }
func TestSyntax(t *testing.T) { checkExamples(t, syntaxExamples) }

var tagExamples = []example{
	{`{% if 0 %}a{% endif %}{% if "" %}b{% endif %}{% if nil %}c{% elsif false %}d{% else %}e{% endif %}`, "abe"},
	{`{% unless name %}a{% elsif nums %}b{% endunless %}`, "b"},
	{`{% if false and false or true %}a{% endif %}{% if true or false and false %}b{% endif %}`, "b"},
	{`{% if 1 == 1.0 %}a{% endif %}{% if 1 == "1" %}b{% endif %}{% if nil < 1 %}c{% endif %}{% if "a" >= "B" %}d{% endif %}`, "ad"},
	{`{% if none == empty %}a{% endif %}{% if missing == empty %}b{% endif %}{% if "" == blank %}c{% endif %}`, "a"},
	{`{% if name contains "d" %}a{% endif %}{% if nums contains "1" %}b{% endif %}{% if tool contains "teeth" %}c{% endif %}{% if (1..3) contains 2 %}d{% endif %}`, "acd"},
	{`{% case 2 %}{% when 1, 2 %}a{% when 2 or 2 %}b{% else %}c{% endcase %}{% case 9 %}{% when 1 %}{% else %}d{% endcase %}`, "abbd"},
	{`{% for n in nums reversed limit: 2 offset: 1 %}{{ n }}{% endfor %}`, "21"},
	{`{% for n in (1..5) limit: 2 %}{{ n }}{% endfor %}-{% for n in (1..5) offset: continue %}{{ n }}{% endfor %}`, "12-345"},
	{`{% for n in none %}a{% else %}b{% endfor %}{% for n in (2..1) %}c{% endfor %}{% for n in name %}{{ n }}{% endfor %}`, "bAda"},
	{`{% for pair in tool %}{{ pair[0] }}={{ pair.last }};{% endfor %}`, "name=saw;teeth=24;"},
	{`{% for ok? in nums %}{{ ok? }}{% endfor %}`, "312"},
	{`{% for n in (1..2) %}{{ forloop.index0 }}{{ forloop.rindex }}{{ forloop.last }}{% for m in (1..1) %}{{ forloop.parentloop.index }} {% endfor %}{% endfor %}`, "02false1 11true2 "},
	{`{% for n in (1..9) %}{% if n == 2 %}{% continue %}{% elsif n == 4 %}{% break %}{% endif %}{{ n }}{% endfor %}`, "13"},
	{`{% for n in (1..2) %}{% assign n = 7 %}{{ n }}{% endfor %}{{ n }}`, "127"},
	{`{% tablerow n in nums cols: 2 %}{{ n }}{% endtablerow %}`, "<tr class=\"row1\">\n<td class=\"col1\">3</td><td class=\"col2\">1</td></tr>\n<tr class=\"row2\"><td class=\"col1\">2</td></tr>\n"},
	{`{% tablerow n in nums limit: missing %}{{ n }}{% endtablerow %}`, "<tr class=\"row1\">\n</tr>\n"},
	{`{% cycle 1, 2 %}{% cycle 1, 2 %}{% cycle "g": 1, 2 %}{% cycle 1, 2 %}`, "1211"},
	{`{% increment a %}{% increment a %}{{ a }}{% decrement b %}`, "012-1"},
	{`{% capture c %}<{{ name }}>{% endcapture %}{{ c | size }}`, "5"},
	{`{% for n in (1..3) %}{% ifchanged %}{{ n | at_least: 2 }}{% endifchanged %}{% endfor %}`, "23"},
	{`{% raw %}{{ a }}{% if %}{% endraw %}{% comment %}{% comment %}{% endcomment %}{% if %}{% endcomment %}{% # note %}`, "{{ a }}{% if %}"},
	{"{% liquid\n  # a note\n  for n in nums\n    echo n | plus: 1\n  endfor\n%}", "423"},
}

var syntaxExamples = []example{
	{`{ a } %} }} {{ missing.deeper }}{{}}`, "{ a } %} }} "},
	{`{{ nums[-1] }}{{ nums[9] }}{{ nums[nums[1]] }}{{ tool["name"] }}{{ ["name"] }}{{ nums.size }}{{ name.size }}`, "21sawAda33"},
	{`{{ years[2024] }} {{ years[true] }}`, "leap sure"},
	{`{{ nested }} {{ tool }} {{ (1..3) }} {{ 2.0 }} {{ day }}`, `123 {"name"=>"saw", "teeth"=>24} 1..3 2.0 2021-03-04`},
	{"a \r\n{%- if true -%}\n b {%- endif %} {{- 1 -}} \tc\r\n", "ab1c\r\n"},
	{"[{% if true %} {% assign a = 1 %} {% endif %}]", "[]"},
	{`{{ .name }} {{ name nums }} {{ name + 1 }} {{ name | | upcase }} {{ name | append: "!" "?" }}`, "Ada Ada Ada ADA Ada!"},
	{`{% assign a = {{name}} %}{{ a }}{% for n in nums | sort %}{{ n }}{% endfor %}`, "Ada312"},
	{`{% if true && false %}a{% endif %}{% if false || true %}b{% endif %}{% if false %}{% else if false %}c{% endif %}`, "ac"},
	{`{% if false %}{{ 1 | unheard_of }}{% unheard_of %}{% endif %}{{ tool.colour | }}`, ""},
}
