package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"
)

// tuneCollector spares most runs the garbage collector, and keeps the heap of a
// large one small. There most of the heap is text, which costs little to mark.
func tuneCollector(args []string) {
	const (
		firstPercent = 1000 // the first collection comes at this share of 4 MB
		laterPercent = 60
	)
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(firstPercent)
	if len(args) > 0 && slices.Contains([]string{"export", "build", "check"}, args[0]) {
		preferHugePages() // which costs more than it saves on a single page
	}
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, laterPercent)
}
