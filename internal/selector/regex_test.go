package selector

import (
	"strings"
	"testing"
	"time"
)

func TestRunawayRegexIsStopped(t *testing.T) {
	r, err := CompileRegex(`^(a+)+$`)
	if err != nil {
		t.Fatal(err)
	}
	r.compiled.MatchTimeout = time.Millisecond
	text := strings.Repeat("a", 500) + "b"
	_, matchErr := r.Matches(text)
	_, editErr := r.edits(text, "")
	for _, err := range []error{matchErr, editErr} {
		if err == nil || !strings.Contains(err.Error(), "/^(a+)+$/ passed its time limit") || strings.Contains(err.Error(), text) {
			t.Errorf("got %v", err)
		}
	}
}

func TestSlowSearchesAddUp(t *testing.T) {
	var r Regex
	for range 1000 {
		if err := r.charge(time.Second, strings.Repeat("a", 1e5), nil); err != nil {
			t.Fatalf("a fair time for a long text: %v", err)
		}
	}
	if err := r.charge(timeLimit*2/3, "a", nil); err != nil {
		t.Fatalf("one slow search: %v", err)
	}
	if r.charge(timeLimit*2/3, "a", nil) == nil {
		t.Error("two slow searches stayed within the limit")
	}
}
