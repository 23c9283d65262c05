package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// tuneCollector spares most runs the garbage collector, and keeps the heap of a
// large one small. There most of the heap is text, which costs little to mark.
func tuneCollector() {
	const (
		firstPercent = 1000 // the first collection comes at this share of 4 MB
		laterPercent = 60
	)
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(firstPercent)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, laterPercent)
}
