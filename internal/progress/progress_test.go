package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestOnlyALongRunIsShown(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		meter := New(&out)
		stage := meter.Begin("Reading", 0)
		time.Sleep(700 * time.Millisecond)
		stage.End()

		stage = meter.Begin("Pages", 3)
		stage.Step()
		inner := meter.Begin("Inner", 1)
		inner.Step()
		inner.End()
		time.Sleep(350 * time.Millisecond)
		stage.End()

		const line = "Pages: 1 of 3 (1.0s)"
		if want := "\r" + line + "\r" + strings.Repeat(" ", len(line)) + "\r"; out.String() != want {
			t.Errorf("got %q, want %q", out.String(), want)
		}
	})
}
