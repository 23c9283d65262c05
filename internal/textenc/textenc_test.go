package textenc

import (
	"strings"
	"testing"
	"unicode/utf8"
)

var decodings = []struct{ name, raw, want string }{
	{"empty", "", ""},
	{"UTF-8", "café\n", "café\n"},
	{"UTF-8 with a mark", "\ufeff---\n", "---\n"},
	{"line ends", "a\r\nb\rc\n\r\n", "a\nb\nc\n\n"},
	{"Windows-1252", "\x93caf\xe9\x94 \x80", "“café” €"},
	{"Windows-1252 that is UTF-8 in part", "\xc9\x94 \xe9 \xe8", "É” é è"},
	{"UTF-8 with a pasted byte", "café naïve\x92s", "café naïve’s"},
	{"UTF-16LE", "\xff\xfea\x00\x3d\xd8\x00\xde\r\x00\n\x00", "a😀\n"},
	{"UTF-16BE", "\xfe\xff\x00a\x00\xe9", "aé"},
	{"UTF-16LE without a mark", "#\x00 \x00\x16\x04\n\x00", "# Ж\n"},
	{"UTF-16BE without a mark", "\x00#\x00 \x04\x16\x00\n", "# Ж\n"},
	{"a stray zero is not UTF-16", "abc\x00ef", "abc\x00ef"},
}

func TestDecode(t *testing.T) {
	for _, c := range decodings {
		if got := Decode([]byte(c.raw)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestCleanTextIsCopiedOnce(t *testing.T) {
	raw := []byte(strings.Repeat("A clean line, café.\n", 100))
	if n := testing.AllocsPerRun(10, func() { Decode(raw) }); n != 1 {
		t.Errorf("%v allocations, want 1", n)
	}
}

func FuzzDecode(f *testing.F) {
	for _, c := range decodings {
		f.Add([]byte(c.raw))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		if text := Decode(raw); !utf8.ValidString(text) || strings.Contains(text, "\r") || strings.HasPrefix(text, "\ufeff") {
			t.Errorf("Decode(%q) = %q", raw, text)
		}
	})
}
