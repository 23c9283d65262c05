package loader

import (
	"os"
	"path/filepath"

	"bindery/internal/diag"
	"bindery/internal/site"
)

// openRepository opens the folder above which nothing is read: the chosen one,
// else the nearest with .git, else dir. It also returns the path of dir within it.
func openRepository(dir, chosen string) (*folder, string, error) {
	dir = site.Physical(dir)
	top := nearestCheckout(dir)
	if chosen != "" {
		top = site.Physical(chosen)
	}
	within, err := filepath.Rel(top, dir)
	if err != nil || !filepath.IsLocal(within) {
		var log diag.Log
		log.Errorf(diag.Position{}, "the root %s does not hold the site; name the site's folder or one above it", chosen)
		return nil, "", log.Err()
	}
	root, err := openFolder(top)
	return root, filepath.ToSlash(within), err
}

func nearestCheckout(dir string) string {
	for above := dir; ; above = filepath.Dir(above) {
		if _, err := os.Lstat(filepath.Join(above, ".git")); err == nil {
			return above
		}
		if above == filepath.Dir(above) {
			return dir
		}
	}
}
