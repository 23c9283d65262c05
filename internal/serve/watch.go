package serve

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"bindery/internal/output"
	"bindery/internal/site"
)

// quietTime lets an editor finish the several steps of saving one file.
const quietTime = 5 * time.Millisecond

// Watcher reports changes in folders and all below them.
type Watcher struct {
	// Changed receives a value after each burst of changes.
	Changed chan struct{}

	events *fsnotify.Watcher
	site   string
	cache  *cache // of site
}

// Watch starts to watch a site's folder and any others. The caller must close
// the watcher.
func Watch(siteDir string, others ...string) (*Watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("cannot watch for changes: %w", err)
	}
	w := &Watcher{Changed: make(chan struct{}, 1), events: events, site: site.Physical(siteDir), cache: newCache()}
	for _, dir := range append(others, siteDir) {
		// A folder needs one name, by which its changes are then reported.
		if err := w.add(site.Physical(dir)); err != nil {
			events.Close()
			return nil, err
		}
	}
	go w.run()
	return w, nil
}

// Close stops the watcher.
func (w *Watcher) Close() error { return w.events.Close() }

// Cached returns the site's files, of which it reads again only those that changed.
func (w *Watcher) Cached(disk fs.FS) fs.FS { return cachedFS{disk, w.cache} }

// inSite returns a path's name among the site's files.
func (w *Watcher) inSite(file string) (string, bool) {
	name, err := filepath.Rel(w.site, file)
	return filepath.ToSlash(name), err == nil && filepath.IsLocal(name)
}

func (w *Watcher) add(dir string) error {
	// The watch goes first, or a folder made in between would get none.
	failure := w.events.Add(dir)
	entries, err := os.ReadDir(dir)
	switch {
	case err != nil || output.IsDestination(entries):
		w.events.Remove(dir)
		return nil // a build reports what it cannot read
	case failure != nil:
		return fmt.Errorf("cannot watch %s for changes: %w", dir, failure)
	}
	if name, ok := w.inSite(dir); ok {
		w.cache.watch(name)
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
			if event.Op == fsnotify.Chmod {
				continue
			}
			if w.renew(event.Name); !isIgnored(filepath.Base(event.Name)) {
				quiet = time.After(quietTime)
			}
		case _, open := <-w.events.Errors: // events were lost, so anything may have changed
			if !open {
				return
			}
			w.renew(w.site)
			quiet = time.After(quietTime)
		case <-quiet:
			select {
			case w.Changed <- struct{}{}:
			default:
			}
		}
	}
}

// renew forgets what was known of a path, and watches the folder that is there now.
func (w *Watcher) renew(file string) {
	if name, ok := w.inSite(file); ok {
		// A folder that has moved would go on reporting under its old name.
		for _, dir := range w.cache.forget(name) {
			w.events.Remove(filepath.Join(w.site, filepath.FromSlash(dir)))
		}
	}
	if info, err := os.Lstat(file); err == nil && info.IsDir() && !isIgnored(info.Name()) {
		w.add(file) // if the system allows no more, the rest is still watched
	}
}
