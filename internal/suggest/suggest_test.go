package suggest

import "testing"

func TestNearest(t *testing.T) {
	keys := []string{"name", "base_url", "nav", "content"}
	for typed, want := range map[string]string{"baseurl": "base_url", "NAME": "name", "contnet": "content", "permalink": ""} {
		if got := Nearest(typed, keys); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", typed, got, want)
		}
	}
}

func TestNearestIsLikely(t *testing.T) {
	for _, c := range []struct {
		typed, candidate string
		isLikely         bool
	}{
		{"nva", "nav", true},
		{"install", "installation", true},
		{"logo.png", "logo.svg", true},
		{"figuer.html", "figure.html", true},
		{"faq", "api", false},
		{"nav.html", "tag.html", false},
		{"guide/setup/one.md", "guide/setup/two.md", false},
		{"pubsub_client", "simple_client", false},
		{"send-to-connection", "connection", false},
	} {
		if got := Nearest(c.typed, []string{c.candidate}) != ""; got != c.isLikely {
			t.Errorf("%q suggests %q: %v, want %v", c.typed, c.candidate, got, c.isLikely)
		}
	}
}
