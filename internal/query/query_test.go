package query

import (
	"strings"
	"testing"

	"github.com/itchyny/gojq"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// The shorthands must leave jq as it is on values that are no nodes.
func TestPlainJQMeansTheSame(t *testing.T) {
	const data = `{"text": "t", "code": {"lang": null}, "list": [[1, 2], [3]], "h": 2, "kind": "x", "value": {"url": 1}}`
	for _, text := range []string{
		`.text, .code.lang, .list[0][1], .h, .value.url, .list[][]`, `.list | .[0][1], .[][0], .[1:], first, last, nth(1)`,
		`[..], [paths], [paths(type == "number")], [recurse], [tostream]`, `type, length, keys, tojson, tostring, to_entries, has("h")`,
		`.value.url += 1 | .text |= empty | .level //= 3 | del(.list[0][0], .code)`, `(.list[][]) |= . + 1`, `(.text, .value) = (1, 2)`,
		`{text, h, a: .h, "b": (.h > 1)}, {first: .h}, (.list[.h - 2:.h])`, `. as {$text, list: [$a]} | [$text, $a]`,
		`.h.x?, .text[0]?, .h[]?, (try .h.text catch "no"), .nothing.code.value`, `walk(if type == "number" then . + 1 end)`,
		`.list | map(length), any(length > 1), all(length > 1), map_values(add)`, `path(.list[0][1], .value.url, .["text"])`,
		`.h | not, (true | not and true), if . then not else not end`, `"a\(.h)b\("\(.list)")", @json "\(.value)"`,
		`def f($x): $x; def g(h): h; f(1, 2), g(.h)`, `.text | sub("(?<a>t)"; "\(.a)!"), gsub("t"; "$5")`, "1 # note\n+ 2",
		`.list as $l | $l[0][1], (.h as $i | .list[$i - 1])`, `with_entries(.value |= tostring)`, `select(.h > 1) | .h`,
		`reduce .list[] as [$a] (0; . + $a), ([.list[] | limit(1; .[])])`, `.h as $code | {$code} | .code`, `[.[]?] | length`,
	} {
		value, _ := ParseJSON(data)
		parsed, err := gojq.Parse("[" + text + "]")
		if err != nil {
			t.Fatal(text, err)
		}
		want, _ := parsed.Run(value).Next()
		if _, failed := want.(error); failed {
			t.Fatal(text, want)
		}
		got, err := compile(t, text).Print(Input{Value: value}, Style{Compact: true})
		if joined := "[" + strings.ReplaceAll(strings.TrimSpace(string(got)), "\n", ",") + "]"; err != nil || joined != compactJSON(want) {
			t.Errorf("%s:\ngot  %s, %v\nwant %s", text, joined, err, compactJSON(want))
		}
	}
}

func TestEditKeepsEncodingAndLineEnds(t *testing.T) {
	program := compile(t, `.code.value += "\né"`)
	for _, e := range []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved := func(text string) string {
				raw, _ := e.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
				return raw
			}
			got, err := program.Update(Read("a.md", []byte(saved("# Café\n\n```\na\n```\nend")), false))
			if want := saved("# Café\n\n```\na\né\n```\nend"); err != nil || string(got) != want {
				t.Errorf("got %q, %v; want %q", got, err, want)
			}
		}
	}
}

func TestColour(t *testing.T) {
	const want = "\x1b[1;35m# \x1b[0m\x1b[1;35mA\x1b[0m\n\nb\ufffd[2J \x1b[36m`c`\x1b[0m"
	if got := colour("# A\n\nb\x1b[2J `c`"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
