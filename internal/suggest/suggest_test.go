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
