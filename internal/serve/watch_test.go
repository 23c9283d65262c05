package serve

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// TestCacheFollowsTheDisk makes the changes after which a cache is apt to be stale.
func TestCacheFollowsTheDisk(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(name, text string) func() error {
		return func() error {
			os.MkdirAll(filepath.Dir(name), 0o777)
			return os.WriteFile(name, []byte(text), 0o666)
		}
	}
	watcher, err := Watch(".")
	if err != nil {
		t.Fatal(err)
	}
	defer watcher.Close()
	disk := os.DirFS(".")

	for i, change := range []func() error{
		write("a/b/page.md", "1"),
		write("a/b/page.md", "2"),
		func() error { return os.Symlink("a/b/page.md", "link.md") },
		write("a/b/page.md~", "3"),
		func() error { return os.Rename("a/b/page.md~", "a/b/page.md") },
		func() error { return os.Remove("link.md") },
		func() error { return os.Rename("a", "moved") },
		write("moved/b/page.md", "4"),
		write("a/b/page.md", "5"),
		write("moved/b/page.md", "6"),
		write("node_modules/unwatched.md", "7"),
		write("node_modules/unwatched.md", "8"),
		func() error { return os.RemoveAll("moved") },
	} {
		if err := change(); err != nil {
			t.Fatal(err)
		}
		want := contents(disk)
		for deadline := time.Now().Add(time.Minute); !maps.Equal(contents(watcher.Cached(disk)), want); time.Sleep(time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatalf("after change %d the cache has %v, want %v", i, contents(watcher.Cached(disk)), want)
			}
		}
		time.Sleep(2 * quietTime) // so that the next reading is kept
		contents(watcher.Cached(disk))
	}
}

func contents(fsys fs.FS) map[string]string {
	files := map[string]string{}
	fs.WalkDir(fsys, ".", func(name string, _ fs.DirEntry, _ error) error {
		content, _ := fs.ReadFile(fsys, name)
		files[name] = string(content)
		return nil
	})
	return files
}
