//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// output stands in a command for a path where nothing is yet.
const output = "OUTPUT"

type command []string

type result struct {
	time   time.Duration
	memory int64 // peak resident bytes
}

// String returns two cells of the table.
func (r result) String() string {
	return fmt.Sprintf("%d ms | %d MB", r.time.Milliseconds(), r.memory/1e6)
}

// measure returns the median of each command. They take turns, so that a busy
// moment of the machine falls on all, after one round that warms the caches.
func measure(runs int, work string, commands ...command) ([]result, error) {
	// Outputs stay until the end: some file systems are slow for a while after a removal.
	outputs, err := os.MkdirTemp(work, "outputs")
	if err != nil {
		return nil, err
	}
	samples := make([][]result, len(commands))
	for round := range runs + 1 {
		for i, c := range commands {
			c = slices.Clone(c)
			if at := slices.Index(c, output); at >= 0 {
				c[at] = filepath.Join(outputs, fmt.Sprint(round, "-", i))
			}
			syscall.Sync()
			sample, err := c.run()
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], sample)
		}
	}
	medians := make([]result, len(commands))
	for i := range commands {
		medians[i] = median(samples[i][1:])
	}
	return medians, nil
}

func (c command) run() (result, error) {
	var messages bytes.Buffer
	cmd := exec.Command(c[0], c[1:]...)
	cmd.Stderr = &messages
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return result{}, fmt.Errorf("%v: %w\n%s", c, err, &messages)
	}
	return result{time.Since(start), peakMemory(cmd.ProcessState)}, nil
}

func peakMemory(process *os.ProcessState) int64 {
	peak := int64(process.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}

func median(samples []result) result {
	var times []time.Duration
	var memories []int64
	for _, s := range samples {
		times, memories = append(times, s.time), append(memories, s.memory)
	}
	slices.Sort(times)
	slices.Sort(memories)
	return result{times[len(times)/2], memories[len(memories)/2]}
}
