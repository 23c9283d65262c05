package sass

import "testing"

func TestImportsOf(t *testing.T) {
	const name = "../a b"
	for text, want := range map[string]bool{
		`@import"../a b";`:                         true,
		`@import 'c', /* ; */ '../a b';`:           true,
		`@import url("c)d"), "../a b";`:            true,
		`@import url("@use"), "../a b";`:           true,
		"@import // c\r\"../a b\";":                true,
		"@import \"\\2e ./a\\\n b\";":              true,
		"@import c, ../a b // d\n":                 true,
		`@import ../a b", "c`:                      true,
		`@import c", /**/"../a b`:                  true,
		`@use "../a%20b" as c;`:                    true,
		`@include meta.load-css($url: "../a b");`:  true,
		`@import "c"; d { mask: url("../a b") }`:   false,
		`@import "c"; d { content: "../a b" }`:     false,
		`a { font-family: c, "../a b" } @use "c";`: false,
	} {
		got := false
		for _, found := range importsOf(text) {
			got = got || found == name
		}
		if got != want {
			t.Errorf("%q: found = %v, want %v", text, got, want)
		}
	}
}
