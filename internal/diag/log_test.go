package diag

import (
	"errors"
	"testing"
)

func TestLogDoesNotDependOnOrderOfArrival(t *testing.T) {
	var log Log
	log.WarnOnce(Position{"b.md", 1}, "unknown filter")
	log.WarnOnce(Position{"a.md", 9}, "unknown filter")
	log.WarnOnce(Position{"a.md", 10}, "unknown filter")
	if err := log.Err(); err != nil {
		t.Fatalf("warnings fail the run: %v", err)
	}
	log.Fail(Position{File: "c.md"}, errors.New("unreadable"))
	log.Fail(Position{File: "c.md"}, Errorf(Position{"a.md", 2}, "broken"))

	want := "a.md:2: error: broken\na.md:9: warning: unknown filter\nc.md: error: unreadable"
	if got := log.Err().Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if first, _ := errors.AsType[Diagnostic](log.Err()); first.Message != "broken" {
		t.Errorf("the first error is %v", first)
	}
}
