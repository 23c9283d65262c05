//go:build linux || darwin

package main

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// writers are the kinds of output. Each command line ends before the destination.
var writers = map[string][]string{
	"file":   {"export", "--no-timestamp", "-q", "-o"},
	"folder": {"export", "--no-timestamp", "-q", "--split", "page", "-o"},
	"build":  {"build", "-q", "-o"},
}

// edition is a site, each of whose pages differs from that of another edition.
type edition struct {
	args []string
	want siteFiles // what a run that nothing disturbs leaves in an empty folder
}

func newEdition(t *testing.T, args []string, word string) edition {
	files := siteWith("jekyll", word)
	for i := range 12 {
		files[fmt.Sprintf("part%d/page%d.md", i%3, i)] = "---\nlayout: page\n---\n" + strings.Repeat(word+" ", 2000)
	}
	files[word+".md"] = "---\n---\n" + word
	e := edition{args: slices.Concat(args[:1], []string{files.writeTo(t, filepath.Join(t.TempDir(), "site"))}, args[1:])}
	dir := t.TempDir()
	succeed(t, e.into(dir))
	e.want = readTree(t, dir)
	return e
}

func (e edition) into(dir string) *exec.Cmd {
	return child("bindery", append(slices.Clip(e.args), filepath.Join(dir, "out"))...)
}

// mustRepair checks that a run succeeds in dir, and leaves nothing of an earlier one.
func (e edition) mustRepair(t *testing.T, dir string) {
	t.Helper()
	succeed(t, e.into(dir))
	if got := readTree(t, dir); !maps.Equal(got, e.want) {
		t.Fatalf("the next run leaves %v, want %v", slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(e.want)))
	}
}

// eachWriter runs a test on a folder that holds the old edition's output.
func eachWriter(t *testing.T, test func(t *testing.T, kind, dir string, old, next edition)) {
	for kind, args := range writers {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			dir, old := t.TempDir(), newEdition(t, args, "old")
			succeed(t, old.into(dir))
			test(t, kind, dir, old, newEdition(t, args, "new"))
		})
	}
}

func child(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0", "SOURCE_DATE_EPOCH=1700000000")
	return cmd
}

func succeed(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", cmd.Args, err, out)
	}
}

func mustFail(t *testing.T, cmd *exec.Cmd, cause syscall.Errno) {
	t.Helper()
	out, _ := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != exitFailure || !strings.Contains(string(out), cause.Error()) {
		t.Fatalf("%v: %v, want a failure with %q\n%s", cmd.Args, cmd.ProcessState, cause, out)
	}
}

// onFullDisk makes every write fail that takes a file past a few thousand bytes.
func onFullDisk(cmd *exec.Cmd) *exec.Cmd {
	return child("sh", append([]string{"-c", `ulimit -f 4 && exec "$@"`, "sh"}, cmd.Args...)...)
}

// mustBeWhole checks that the output is one edition's. A build promises less:
// that each file is, unless mayBeCut.
func mustBeWhole(t *testing.T, kind, dir string, mayBeCut bool, editions ...edition) {
	t.Helper()
	got := readTree(t, dir)
	maps.DeleteFunc(got, func(name, _ string) bool {
		return strings.Contains(name, ".tmp") || strings.Contains(name, ".bindery-stage") || strings.Contains(name, ".bindery-lock")
	})
	if kind != "build" {
		if !slices.ContainsFunc(editions, func(e edition) bool { return maps.Equal(got, e.want) }) {
			t.Fatalf("the export is of no one run: %v", slices.Sorted(maps.Keys(got)))
		}
		return
	}
	for name, text := range got {
		_, isReplaced := editions[0].want[name]
		if (isReplaced || !mayBeCut) && !slices.ContainsFunc(editions, func(e edition) bool { want, ok := e.want[name]; return ok && want == text }) {
			t.Fatalf("%s is of no one run: %d bytes", name, len(text))
		}
	}
}

func TestKillLeavesTheOutputWhole(t *testing.T) {
	eachWriter(t, func(t *testing.T, kind, dir string, old, next edition) {
		// The first three show that a run is writing, and the last that it is about to end.
		for _, sign := range []string{".*.tmp", "out/.bindery-lock", "out/.bindery-stage/*", "out/new.*"} {
			cmd := next.into(dir)
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			ended := make(chan error, 1)
			go func() { ended <- cmd.Wait() }()
			for len(ended) == 0 {
				if found, _ := filepath.Glob(filepath.Join(dir, sign)); found != nil {
					cmd.Process.Kill()
					break
				}
			}
			<-ended
			mustBeWhole(t, kind, dir, true, old, next)
			old.mustRepair(t, dir)
		}
	})
}

func TestFullDiskLeavesTheOutputWhole(t *testing.T) {
	eachWriter(t, func(t *testing.T, kind, dir string, old, next edition) {
		mustFail(t, onFullDisk(next.into(dir)), syscall.EFBIG)
		if kind == "build" {
			mustBeWhole(t, kind, dir, false, old, next)
		} else if !maps.Equal(readTree(t, dir), old.want) {
			t.Fatal("the earlier export has changed")
		}
		next.mustRepair(t, dir)
	})
}

func TestReadOnlyFolderLeavesTheOutputWhole(t *testing.T) {
	eachWriter(t, func(t *testing.T, _, dir string, old, next edition) {
		whileReadOnly(t, dir, func() { mustFail(t, next.into(dir), syscall.EACCES) })
		if !maps.Equal(readTree(t, dir), old.want) {
			t.Fatal("the earlier output has changed")
		}
		next.mustRepair(t, dir)
	})
}

func whileReadOnly(t *testing.T, dir string, do func()) {
	if os.Geteuid() == 0 {
		t.Skip("no folder is read-only for root")
	}
	setMode := func(mode fs.FileMode) {
		for name := range readTree(t, dir) {
			if strings.HasSuffix(name, "/") {
				if err := os.Chmod(filepath.Join(dir, name), mode); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
	setMode(0o555)
	defer setMode(0o755)
	do()
}

func TestRunsAtOnceLeaveTheOutputOfOne(t *testing.T) {
	eachWriter(t, func(t *testing.T, _, dir string, old, next edition) {
		for range 2 {
			results := make(chan error)
			runs := []edition{next, old, next, old}
			for _, e := range runs {
				go func() {
					out, err := e.into(dir).CombinedOutput()
					if len(out) > 0 {
						err = errors.New(string(out))
					}
					results <- err
				}()
			}
			for range runs {
				if err := <-results; err != nil {
					t.Error(err)
				}
			}
			if got := readTree(t, dir); !maps.Equal(got, old.want) && !maps.Equal(got, next.want) {
				t.Fatalf("the output is of no one run: %v", slices.Sorted(maps.Keys(got)))
			}
			os.RemoveAll(filepath.Join(dir, "out")) // the second time, all race to make it
		}
	})
}

func TestFailedEditLeavesTheFileWhole(t *testing.T) {
	body := strings.Repeat("word ", 2000) + "end\n"
	for name, disturb := range map[string]func(*testing.T, string, *exec.Cmd){
		"full disk": func(t *testing.T, _ string, edit *exec.Cmd) { mustFail(t, onFullDisk(edit), syscall.EFBIG) },
		"read-only": func(t *testing.T, dir string, edit *exec.Cmd) {
			whileReadOnly(t, dir, func() { mustFail(t, edit, syscall.EACCES) })
		},
	} {
		t.Run(name, func(t *testing.T) {
			dir := siteFiles{"a.md": "# Old\n\n" + body}.writeTo(t, t.TempDir())
			before := readTree(t, dir)
			args := []string{"query", "-U", "del(.h1)", filepath.Join(dir, "a.md")}
			disturb(t, dir, child("bindery", args...))
			if !maps.Equal(readTree(t, dir), before) {
				t.Fatal("the folder has changed")
			}
			succeed(t, child("bindery", args...))
			if readTree(t, dir)["a.md"] != body {
				t.Error("the next run has not made the edit")
			}
		})
	}
}

func TestEditsAtOnceAreKeptOrFail(t *testing.T) {
	const editors = 8
	dir := siteFiles{"a.md": "# Title\n"}.writeTo(t, t.TempDir())
	results := make(chan error)
	for range editors {
		go func() {
			results <- child("bindery", "query", "-U", `h1.text |= . + "+"`, filepath.Join(dir, "a.md")).Run()
		}()
	}
	marks := ""
	for range editors {
		if <-results == nil {
			marks += "+"
		}
	}
	if got := readTree(t, dir)["a.md"]; marks == "" || got != "# Title"+marks+"\n" {
		t.Errorf("%d edits succeeded, and left %q", len(marks), got)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	site := siteWith("plain", "# Home\n\nText\n").writeTo(t, t.TempDir())
	page := filepath.Join(site, "index.md")
	for _, args := range [][]string{
		{"export", site, "-o", "-"}, {"export", site, "-o", "-", "-f", "jsonl"}, {"export", site, "-o", "/dev/stdout"},
		{"convert", page}, {"select", "#", page}, {"query", ".h1", page},
	} {
		reader, writer, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		reader.Close()
		var stderr strings.Builder
		cmd := child("bindery", args...)
		cmd.Stdout, cmd.Stderr = writer, &stderr
		if err := cmd.Run(); err == nil || stderr.Len() > 0 {
			t.Errorf("%v: %v, want a quiet failure\n%s", args, err, &stderr)
		}
		writer.Close()
	}
}
