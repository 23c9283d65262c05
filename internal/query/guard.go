package query

import (
	"context"
	"errors"
	"fmt"
	"runtime/metrics"
	"time"
)

// ErrRunaway is in the error of a run that was stopped. Its work may not have
// ended yet, so the program must not run again.
var ErrRunaway = errors.New("the query was stopped")

// What a run may use: a base, and more for each byte of input.
const (
	baseTime      = 5 * time.Second
	timePerByte   = 10 * time.Microsecond
	baseMemory    = 1 << 30
	memoryPerByte = 400
	maxStack      = 128 << 20 // far below where the runtime would crash
)

func memoryInUse() (heap, stack uint64) {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64(), samples[1].Value.Uint64()
}

// guard does work on an input of a size, and gives up on it if it takes too
// much time or memory. It does not wait: one call of a builtin cannot be cancelled.
func (p *Program) guard(size int, work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	done := make(chan error, 1)
	go func() {
		defer func() {
			if fault := recover(); fault != nil {
				done <- fmt.Errorf("the query could not be run: %v", fault)
			}
		}()
		done <- work(ctx)
	}()

	timeout := p.options.Timeout
	if timeout == 0 {
		timeout = (baseTime + time.Duration(size)*timePerByte).Round(time.Second)
	}
	start, ticker := time.Now(), time.NewTicker(10*time.Millisecond)
	defer ticker.Stop()
	var maxHeap uint64
	for {
		select {
		case err := <-done:
			return err
		case <-ticker.C:
		}
		heap, stack := memoryInUse()
		if maxHeap == 0 {
			maxHeap = 2*heap + baseMemory + uint64(size)*memoryPerByte // the heap doubles between collections
		}
		switch {
		case stack > maxStack:
			return fmt.Errorf("%w: it made a value that is nested too deeply", ErrRunaway)
		case heap > maxHeap && p.options.Timeout >= 0:
			return fmt.Errorf("%w: it used more than %d MB of memory; look for a loop or a recursion without an end, or lift the limits with --timeout 0", ErrRunaway, maxHeap>>20)
		case timeout > 0 && time.Since(start) > timeout:
			return fmt.Errorf("%w after %v; look for a loop or a recursion without an end, or allow more with --timeout", ErrRunaway, timeout)
		}
	}
}
