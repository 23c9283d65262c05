// Package progress shows on a terminal how far a long run has come.
package progress

import (
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"time"
)

const (
	patience = time.Second // a shorter run shows nothing
	interval = 100 * time.Millisecond
)

// Meter draws one line, and only while a stage lasts, so messages may be
// printed between stages. A nil Meter draws nothing.
type Meter struct {
	out   io.Writer
	start time.Time
	busy  atomic.Bool
}

// New returns a meter for a run that starts now.
func New(terminal io.Writer) *Meter { return &Meter{out: terminal, start: time.Now()} }

// Stage is one part of a run. Its methods do nothing if it is nil.
type Stage struct {
	meter         *Meter
	label         string
	total         int
	done          atomic.Int64
	ended, erased chan struct{}
}

// Begin starts a stage of total steps, or of an unknown number for 0. A stage
// inside another is nil.
func (m *Meter) Begin(label string, total int) *Stage {
	if m == nil || m.busy.Swap(true) {
		return nil
	}
	s := &Stage{meter: m, label: label, total: total, ended: make(chan struct{}), erased: make(chan struct{})}
	go s.draw()
	return s
}

// Step counts one step. It may be called from any goroutine.
func (s *Stage) Step() {
	if s != nil {
		s.done.Add(1)
	}
}

// End erases the stage's line.
func (s *Stage) End() {
	if s != nil {
		close(s.ended)
		<-s.erased
		s.meter.busy.Store(false)
	}
}

func (s *Stage) draw() {
	defer close(s.erased)
	width := 0
	for wait := max(patience-time.Since(s.meter.start), interval); ; wait = interval {
		select {
		case <-time.After(wait):
			line := s.line() // it never gets shorter
			width = len(line)
			fmt.Fprint(s.meter.out, "\r"+line)
		case <-s.ended:
			if width > 0 {
				fmt.Fprint(s.meter.out, "\r"+strings.Repeat(" ", width)+"\r")
			}
			return
		}
	}
}

func (s *Stage) line() string {
	elapsed := time.Since(s.meter.start).Seconds()
	if s.total == 0 {
		return fmt.Sprintf("%s (%.1fs)", s.label, elapsed)
	}
	return fmt.Sprintf("%s: %d of %d (%.1fs)", s.label, s.done.Load(), s.total, elapsed)
}
