package serve

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"bindery/internal/output"
)

// quietTime lets an editor finish the several steps of saving one file.
const quietTime = 5 * time.Millisecond

// Watcher reports changes in folders and all below them.
type Watcher struct {
	// Changed receives a value after each burst of changes.
	Changed chan struct{}

	events *fsnotify.Watcher
}

// Watch starts to watch folders. The caller must close the watcher.
func Watch(dirs ...string) (*Watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("cannot watch for changes: %w", err)
	}
	w := &Watcher{Changed: make(chan struct{}, 1), events: events}
	for _, dir := range dirs {
		if err := w.add(dir); err != nil {
			events.Close()
			return nil, err
		}
	}
	go w.run()
	return w, nil
}

// Close stops the watcher.
func (w *Watcher) Close() error { return w.events.Close() }

func (w *Watcher) add(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil || output.IsDestination(entries) {
		return nil // a build reports what it cannot read
	}
	if err := w.events.Add(dir); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot watch %s for changes: %w", dir, err)
	}
	for _, entry := range entries {
		if entry.IsDir() && !isIgnored(entry.Name()) {
			if err := w.add(filepath.Join(dir, entry.Name())); err != nil {
				return err
			}
		}
	}
	return nil
}

// isIgnored reports whether a name is a tool's own, and so no part of a site.
func isIgnored(name string) bool {
	switch name {
	case ".git", ".hg", ".svn", ".jekyll-cache", ".sass-cache", ".venv", "node_modules", "_site":
		return true
	}
	return strings.HasSuffix(name, "~") || strings.HasSuffix(name, ".swp") || strings.HasPrefix(name, ".#")
}

func (w *Watcher) run() {
	var quiet <-chan time.Time
	for {
		select {
		case event, open := <-w.events.Events:
			if !open {
				return
			}
			if event.Op == fsnotify.Chmod || isIgnored(filepath.Base(event.Name)) {
				continue
			}
			if info, err := os.Lstat(event.Name); event.Has(fsnotify.Create) && err == nil && info.IsDir() {
				w.add(event.Name) // if the system allows no more, the rest is still watched
			}
			quiet = time.After(quietTime)
		case <-w.events.Errors: // events were lost, so anything may have changed
			quiet = time.After(quietTime)
		case <-quiet:
			select {
			case w.Changed <- struct{}{}:
			default:
			}
		}
	}
}
