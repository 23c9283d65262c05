package slug

import (
	"slices"
	"testing"
)

func TestNames(t *testing.T) {
	for _, test := range []struct{ title, slug, anchor string }{
		{"Planning & Preparing", "planning-preparing", "planning--preparing"},
		{"⚠️ Don't panic!", "don-t-panic", "-dont-panic"},
		{"Cafe\u0301 snake_case", "café-snake-case", "cafe\u0301-snake_case"},
		{"Введение 入门", "введение-入门", "введение-入门"},
	} {
		if got := Make(test.title); got != test.slug {
			t.Errorf("Make(%q) = %q, want %q", test.title, got, test.slug)
		}
		if got := GitHub(test.title); got != test.anchor {
			t.Errorf("GitHub(%q) = %q, want %q", test.title, got, test.anchor)
		}
	}
}

func TestSameWords(t *testing.T) {
	if !SameWords("🚀 Set-up!", "SET UP") || SameWords("Set up", "Set up 2") || SameWords("🚀", "⚠️") {
		t.Error("only emoji, case, spacing and punctuation may differ, and only beside words")
	}
}

func TestSetSkipsTakenNumbers(t *testing.T) {
	var set Set
	var got []string
	for _, anchor := range []string{"a", "a-1", "a", "a-1"} {
		got = append(got, set.Unique(anchor))
	}
	if want := []string{"a", "a-1", "a-2", "a-1-1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
