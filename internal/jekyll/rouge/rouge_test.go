package rouge

import "testing"

func TestMarkCutsTokensAtLineEnds(t *testing.T) {
	got := mark("<span class=\"c\">a\nb\nc</span> d", []int{2})
	want := "<span class=\"c\">a</span>\n<span class=\"hll\"><span class=\"c\">b</span>\n</span><span class=\"c\">c</span> d"
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
