package main

import (
	"bytes"
	"os"
	"runtime"
	"syscall"
)

// preferHugePages spares a run thousands of page faults, which on a virtual
// machine take a third of a small site's time. Go's runtime does not ask for huge
// pages, so this asks on a block and frees it for the heap to grow into.
func preferHugePages() {
	const blockSize = 32 << 20
	mode, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	if !bytes.Contains(mode, []byte("[madvise]")) {
		return // every program gets them, or none
	}
	syscall.Madvise(make([]byte, blockSize), syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()
}
