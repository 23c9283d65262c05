package check

import (
	"os"
	"path"
	"path/filepath"

	"bindery/internal/link"
	"bindery/internal/site"
)

// isRepository reports whether the pages are read where they lie, as on a
// repository's host, so that a link may lead to any file there.
func (w *website) isRepository() bool { return !w.isPlanned && w.site.ContentDir == "." }

// namesMissingSource reports whether a relative address names a Markdown file
// that no reader can reach. No other site on the host would serve that.
func (w *website) namesMissingSource(from *site.Page, address string) bool {
	return isRelative(address) && isMarkdown(pathOf(address)) && !(w.isRepository() && w.isOnDisk(from, address))
}

// isOnDisk reports whether a relative address names a file or a folder, seen
// from the page's source.
func (w *website) isOnDisk(from *site.Page, address string) bool {
	return isRelative(address) && exists(w.site.Dir, path.Join(path.Dir(from.Path), pathOf(address)))
}

// isInRepository reports whether a root-relative address names a file or a
// folder, seen from the site's folder or from the root of its repository.
func (w *website) isInRepository(address string) bool {
	if address[0] != '/' || link.IsAbsolute(address) {
		return false
	}
	name, root := path.Clean(pathOf(address)), w.site.Dir
	for !exists(root, ".git") {
		if root == filepath.Dir(root) {
			return exists(w.site.Dir, name)
		}
		root = filepath.Dir(root)
	}
	return exists(w.site.Dir, name) || exists(root, name)
}

func exists(dir, name string) bool {
	_, err := os.Lstat(filepath.Join(dir, filepath.FromSlash(name)))
	return err == nil
}
