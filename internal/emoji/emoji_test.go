package emoji

import "testing"

func TestReplace(t *testing.T) {
	for text, want := range map[string]string{
		":heart: :bulb: :warning:":   "❤️ 💡 ⚠️",
		":+1::tada: (:x:)":           "👍🎉 (❌)",
		":white_check_mark:Done":     "✅Done",
		"at 10:100:30, std::x::y":    "at 10:100:30, std::x::y",
		"/users/:id:/ :a:b :nope: :": "/users/:id:/ :a:b :nope: :",
	} {
		if got := Replace(text); got != want {
			t.Errorf("Replace(%q) = %q, want %q", text, got, want)
		}
	}
}
