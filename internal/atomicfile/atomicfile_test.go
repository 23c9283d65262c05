package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func writing(text string, result error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, result)
	}
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	name := filepath.Join(t.TempDir(), "new", "out.md")
	if err := Write(name, writing("old", nil)); err != nil {
		t.Fatal(err)
	}
	full := errors.New("disk full")
	if err := Write(name, writing("half", full)); !errors.Is(err, full) {
		t.Fatalf("error = %v, want %v", err, full)
	}
	if got, _ := os.ReadFile(name); string(got) != "old" {
		t.Errorf("content = %q, want %q", got, "old")
	}
	if left, _ := os.ReadDir(filepath.Dir(name)); len(left) != 1 {
		t.Errorf("folder holds %v, want only the file", left)
	}
}

func TestModeAndLinkSurvive(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix modes and links")
	}
	dir := t.TempDir()
	name, link := filepath.Join(dir, "out.md"), filepath.Join(dir, "link.md")
	if err := errors.Join(os.WriteFile(name, nil, 0o600), os.Symlink(name, link), Write(link, writing("new", nil))); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(name); string(got) != "new" {
		t.Errorf("content = %q, want %q", got, "new")
	}
	if info, _ := os.Stat(name); info.Mode().Perm() != 0o600 {
		t.Errorf("mode = %v, want 0600", info.Mode())
	}
}

func TestPrivateTextIsPrivateWhileItIsWritten(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix modes")
	}
	name := filepath.Join(t.TempDir(), "out.md")
	err := errors.Join(os.WriteFile(name, nil, 0o600), Write(name, func(io.Writer) error {
		info, err := os.Stat(TempName(name))
		if err == nil && info.Mode().Perm() != 0o600 {
			t.Errorf("mode = %v, want 0600", info.Mode())
		}
		return err
	}))
	if err != nil {
		t.Fatal(err)
	}
}
