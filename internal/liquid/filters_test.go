package liquid_test

import "testing"

func TestFilters(t *testing.T) { checkExamples(t, filterExamples) }

var filterExamples = []example{
	{`{{ "éCOLE" | capitalize }} {{ "maß" | upcase }} {{ "É" | downcase }} {{ 1 | append: 2 | prepend: nil }}`, "École MASS é 12"},
	{`[{{ " a " | lstrip }}|{{ " a " | rstrip }}|{{ " a " | strip }}]`, "[a | a|a]"},
	{"{{ 'a\r\nb' | newline_to_br }} {{ 'a\r\nb' | strip_newlines }}", "a<br />\nb ab"},
	{`{{ "a-a-a" | replace: "a", "b" }} {{ "a-a" | replace_first: "a" }} {{ "a-a" | replace_last: "a", 1 }} {{ "a.b" | replace: ".", "\0\0" }}`, "b-b-b -a a-1 a..b"},
	{`{{ "aba" | remove: "a" }} {{ "aba" | remove_first: "a" }} {{ "aba" | remove_last: "a" }}`, "b ba ab"},
	{`{{ "héllo" | slice: 1, 2 }} {{ "héllo" | slice: -1 }} {{ nums | slice: 1, 9 }}{{ name | slice: -9 }}`, "él o 12"},
	{`{{ ",a,,b,," | split: "," | size }} {{ " a  b " | split: " " | join: "+" }} {{ "hé" | split: "" | last }}`, "4 a+b é"},
	{`{{ "abcdefg" | truncate: 5 }} {{ "abc" | truncate: 3 }} {{ "a  b c" | truncatewords: 2, "!" }}`, "ab... abc a b!"},
	{`{{ "<a>&'" | escape }} {{ "&lt; & &#9;" | escape_once }}`, "&lt;a&gt;&amp;&#39; &lt; &amp; &#9;"},
	{`{{ "<p>a<!-- > --><script>b</script> < c" | strip_html }}`, "a < c"},
	{`{{ "a b*é~" | url_encode }} {{ "a+%41%zz" | url_decode }}`, "a+b%2A%C3%A9~ a A%zz"},
	{`{{ "??>" | base64_encode }} {{ "??>" | base64_url_safe_encode }} {{ "YQ==" | base64_decode }}`, "Pz8+ Pz8- a"},
	{`{{ words | sort | join }}; {{ words | uniq | sort_natural | reverse | join }}; {{ words | first }}`, "Apple fig pear pear; pear fig Apple; pear"},
	{`{{ nested | compact | concat: nums | join: "" }} {{ nested | size }} {{ nil | size }}`, "123312 2 0"},
	{`{{ tools | where: "sharp" | size }} {{ tools | sort_natural: "name" | map: "name" | join: "," }} {{ words | map: -1 }}`, "2 Axe,saw, regr"},
	{`{{ 0.1 | plus: 0.2 }} {{ "3" | minus: "0.5" }} {{ 2 | times: 1.0 }} {{ "4 cats" | plus: nil }}`, "0.3 2.5 2.0 4"},
	{`{{ -7 | divided_by: 2 }} {{ 7 | divided_by: 2.0 }} {{ -7 | modulo: 3 }} {{ 5.5 | modulo: 2 }}`, "-4 3.5 2 1.5"},
	{`{{ 1.5 | divided_by: 0 }} {{ -1 | divided_by: 0.0 }}`, "Infinity -Infinity"},
	{`{{ 2.675 | round: 2 }} {{ -2.5 | round }} {{ 1250 | round: -2 }} {{ 1.1 | ceil }} {{ -1.1 | floor }} {{ "-3" | abs }} {{ 5 | at_most: 2 }}`, "2.68 -3 1300 2 -2 3 2"},
	{`{{ none | default: 1 }}{{ false | default: 2 }}{{ 0 | default: 3 }}{{ false | default: 4, allow_false: true }}`, "120false"},
	{`{{ moment | date: "%a %-d %^b %y, %I:%M%P %:z %j %%" }}`, "Thu 4 MAR 21, 03:06pm +02:00 063 %"},
	{`{{ "March 3rd, 2020 5pm" | date: "%F %T" }} {{ "now" | date: "%Y" }} {{ 86400 | date: "%D" }} {{ "soon" | date: "%Y" }}`, "2020-03-03 17:00:00 2023 01/02/70 soon"},
}
