// Package parallel spreads independent work over the processors.
package parallel

import (
	"cmp"
	"runtime"
	"sync"
	"sync/atomic"

	"bindery/internal/diag"
)

// For calls work for each number from 0 up to n, in no set order, and returns
// when all calls have. A panic in work is raised again in the caller's
// goroutine, where it can be recovered.
func For(n int, work func(i int)) {
	var (
		next     atomic.Int64
		workers  sync.WaitGroup
		once     sync.Once
		panicked any
	)
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			defer func() {
				if diag.WantsTraceback() {
					return
				}
				if cause := recover(); cause != nil {
					once.Do(func() { panicked = cause })
					next.Store(int64(n))
				}
			}()
			for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
				work(int(i))
			}
		})
	}
	workers.Wait()
	if panicked != nil {
		panic(panicked)
	}
}

// Try is like [For], but starts no more work once some has failed. It returns
// the error of the lowest number that did.
func Try(n int, work func(i int) error) error {
	var failed atomic.Bool
	errs := make([]error, n)
	For(n, func(i int) {
		if failed.Load() {
			return
		}
		if errs[i] = work(i); errs[i] != nil {
			failed.Store(true)
		}
	})
	return cmp.Or(errs...)
}
