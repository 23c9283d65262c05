package serve

import (
	"bytes"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
)

// maxCachedSize is enough for pages, and leaves most pictures on the disk.
const maxCachedSize = 256 << 10

// cache remembers a folder's files and listings from one build to the next. It
// holds only what the watcher would report a change of: never what lies behind
// a symbolic link or in a folder that is not watched. Names are those of io/fs.
type cache struct {
	mu       sync.Mutex
	watched  map[string]bool
	files    map[string]cachedFile
	listings map[string][]fs.DirEntry
	changes  int // what was read during a change is not kept
}

type cachedFile struct {
	info    fs.FileInfo
	content []byte
}

func newCache() *cache {
	return &cache{watched: map[string]bool{}, files: map[string]cachedFile{}, listings: map[string][]fs.DirEntry{}}
}

func (c *cache) watch(dir string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.watched[dir] = true
}

// forget drops all that a change to name outdates. If name was a folder, it
// returns the folders that no longer count as watched.
func (c *cache) forget(name string) (unwatched []string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.changes++
	delete(c.files, name)
	delete(c.listings, path.Dir(name))
	if !c.watched[name] {
		return nil
	}
	isWithin := func(other string) bool { return name == "." || other == name || strings.HasPrefix(other, name+"/") }
	maps.DeleteFunc(c.files, func(file string, _ cachedFile) bool { return isWithin(file) })
	for dir := range c.watched {
		if isWithin(dir) {
			unwatched = append(unwatched, dir)
			delete(c.watched, dir)
			delete(c.listings, dir)
		}
	}
	return unwatched
}

// remember returns a value from one of the cache's maps, or else reads it. It
// keeps the value if read says so and dir is watched.
func remember[V any](c *cache, known map[string]V, name, dir string, read func() (V, bool)) (V, bool) {
	c.mu.Lock()
	v, ok := known[name]
	watched, before := c.watched[dir], c.changes
	c.mu.Unlock()
	if ok || !watched {
		return v, ok
	}
	v, ok = read()
	c.mu.Lock()
	defer c.mu.Unlock()
	if ok && c.changes == before {
		known[name] = v
	}
	return v, ok
}

// cachedFS reads a folder through its cache.
type cachedFS struct {
	disk  fs.FS
	cache *cache
}

func (f cachedFS) Open(name string) (fs.File, error) {
	file, ok := remember(f.cache, f.cache.files, name, path.Dir(name), func() (cachedFile, bool) {
		info, err := fs.Lstat(f.disk, name)
		if err != nil || !info.Mode().IsRegular() || info.Size() > maxCachedSize {
			return cachedFile{}, false
		}
		content, err := fs.ReadFile(f.disk, name)
		return cachedFile{info, content}, err == nil
	})
	if !ok {
		return f.disk.Open(name)
	}
	return openFile{io.NopCloser(bytes.NewReader(file.content)), file.info}, nil
}

func (f cachedFS) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, ok := remember(f.cache, f.cache.listings, name, name, func() ([]fs.DirEntry, bool) {
		entries, err := fs.ReadDir(f.disk, name)
		return entries, err == nil
	})
	if !ok {
		return fs.ReadDir(f.disk, name)
	}
	return slices.Clone(entries), nil
}

func (f cachedFS) Stat(name string) (fs.FileInfo, error)  { return fs.Stat(f.disk, name) }
func (f cachedFS) Lstat(name string) (fs.FileInfo, error) { return fs.Lstat(f.disk, name) }
func (f cachedFS) ReadLink(name string) (string, error)   { return fs.ReadLink(f.disk, name) }

type openFile struct {
	io.ReadCloser
	info fs.FileInfo
}

func (f openFile) Stat() (fs.FileInfo, error) { return f.info, nil }
