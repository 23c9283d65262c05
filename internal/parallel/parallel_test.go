package parallel

import (
	"slices"
	"testing"
)

func TestForCallsEachOnce(t *testing.T) {
	calls := make([]int, 1000)
	For(len(calls), func(i int) { calls[i]++ })
	if slices.Min(calls) != 1 || slices.Max(calls) != 1 {
		t.Errorf("calls: %v", calls)
	}
}

func TestForRaisesAPanicInTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "broken" {
			t.Errorf("recovered %v", cause)
		}
	}()
	For(10, func(int) { panic("broken") })
}
