//go:build unix

package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"
)

// measureEdits returns the median time from saving a page until the preview serves it.
func measureEdits(bindery, site string, edits int) (result, error) {
	server := exec.Command(bindery, "serve", site, "--port", "0")
	pipe, err := server.StderrPipe()
	if err != nil {
		return result{}, err
	}
	if err := server.Start(); err != nil {
		return result{}, err
	}
	samples, err := edit(bufio.NewScanner(pipe), site, edits)
	if err := errors.Join(err, server.Process.Signal(os.Interrupt), server.Wait()); err != nil {
		return result{}, err
	}
	return result{median(samples).time, peakMemory(server.ProcessState)}, nil
}

func edit(messages *bufio.Scanner, site string, edits int) (samples []result, err error) {
	address := await(messages, `http://\S+`)
	for i := range edits {
		file, mark := filepath.Join(site, pagePath(i)+".md"), fmt.Appendf(nil, "edit number %d", i)
		text, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		start := time.Now()
		if err := os.WriteFile(file, fmt.Appendf(text, "\n%s\n", mark), 0o666); err != nil {
			return nil, err
		}
		if err := poll(address+pagePath(i)+"/", mark); err != nil {
			return nil, err
		}
		samples = append(samples, result{time: time.Since(start)})
		await(messages, "^Built")
	}
	return samples, nil
}

// await returns the next match in the server's messages.
func await(messages *bufio.Scanner, pattern string) string {
	for wanted := regexp.MustCompile(pattern); messages.Scan(); {
		if match := wanted.FindString(messages.Text()); match != "" {
			return match
		}
	}
	return ""
}

func poll(url string, mark []byte) error {
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(time.Millisecond) {
		response, err := http.Get(url)
		if err != nil {
			return err
		}
		page, err := io.ReadAll(response.Body)
		response.Body.Close()
		if err != nil || bytes.Contains(page, mark) {
			return err
		}
	}
	return fmt.Errorf("%s never showed the edit", url)
}
