package content

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/output"
	"bindery/internal/parallel"
)

// zone is the part of a source that a file lies in, which decides what it is.
type zone int

const (
	inPages zone = iota
	inCollection
	inPosts
	inDrafts
	inLayouts
	inData
)

// entry is a file or folder to read.
type entry struct {
	path       string
	zone       zone
	collection *Collection // nil among pages, layouts and data
}

// walk returns the files of the site, sorted by path. It lists the folders of
// one depth in parallel.
func (r *reader) walk() []entry {
	files := r.includedFiles()
	for level := r.roots(); len(level) > 0; {
		listings := make([]struct{ files, dirs []entry }, len(level))
		parallel.For(len(level), func(i int) { listings[i].files, listings[i].dirs = r.list(level[i]) })
		level = nil
		for _, listing := range listings {
			files, level = append(files, listing.files...), append(level, listing.dirs...)
		}
	}
	slices.SortFunc(files, func(a, b entry) int { return cmp.Or(strings.Compare(a.path, b.path), cmp.Compare(b.zone, a.zone)) })
	// `include` can make pages of what is read anyway. A document is read once.
	return slices.CompactFunc(files, func(a, b entry) bool { return a.path == b.path && max(a.zone, b.zone) < inLayouts })
}

// roots returns the folders that the configuration names and the site has.
func (r *reader) roots() []entry {
	named := []entry{{r.LayoutsDir, inLayouts, nil}, {r.DataDir, inData, nil}}
	for _, c := range r.Collections {
		if c != r.posts() && c.Dir != r.DataDir {
			named = append(named, entry{c.Dir, inCollection, c})
		}
	}
	roots := []entry{{r.Source, inPages, nil}}
	for _, root := range named {
		if info, err := fs.Lstat(r.FS, root.path); err == nil && r.follow(root.path, info.Mode()).IsDir() {
			roots = append(roots, root)
		}
	}
	return roots
}

// includedFiles returns the files that `include` names by their whole path.
// They are read even if their folder is not.
func (r *reader) includedFiles() []entry {
	var files []entry
	for _, p := range r.include {
		name := path.Join(r.Source, p.prefix)
		if info, err := fs.Stat(r.FS, name); err == nil && info.Mode().IsRegular() {
			files = append(files, entry{name, inPages, nil})
		}
	}
	return files
}

// list returns what is to be read in a folder.
func (r *reader) list(dir entry) (files, dirs []entry) {
	children, err := fs.ReadDir(r.FS, dir.path)
	if err != nil {
		r.unreadable(dir.path, err)
	}
	if dir.path != r.Source && output.IsDestination(children) {
		return nil, nil
	}
	for _, child := range children {
		e, ok := r.place(dir, child)
		if !ok {
			continue
		}
		if mode := r.follow(e.path, child.Type()); mode.IsDir() {
			dirs = append(dirs, e)
		} else if mode.IsRegular() && e.zone == dir.zone {
			files = append(files, e)
		}
	}
	return files, dirs
}

// place returns the entry for a child of dir, and whether it is to be read.
func (r *reader) place(dir entry, child fs.DirEntry) (entry, bool) {
	name, isDir := child.Name(), !child.Type().IsRegular()
	e := entry{path.Join(dir.path, name), dir.zone, dir.collection}
	switch {
	case dir.zone == inData:
		return e, name[0] != '.'
	case dir.zone == inLayouts:
		return e, !isSpecial(name)
	case dir.zone == inPages && (name == "_posts" || name == "_drafts"):
		e.zone, e.collection = inPosts, r.posts()
		if name == "_drafts" {
			e.zone = inDrafts
		}
		return e, r.collectionsDir == r.Source || strings.HasPrefix(e.path, r.collectionsDir+"/")
	case e.path == r.collectionsDir:
		return e, true
	case dir.zone == inCollection && isDir && name[0] == '_' && dir.path != dir.collection.Dir:
		// Deeper in a collection, Jekyll overlooks the underscore of a folder.
		return e, true
	}
	return e, r.admits(e.path, isDir)
}

// follow returns the mode of what a name stands for. A symbolic link that is
// not to be followed keeps its own.
func (r *reader) follow(name string, mode fs.FileMode) fs.FileMode {
	if mode&fs.ModeSymlink == 0 {
		return mode
	}
	at := diag.Position{File: name}
	target, err := fs.Stat(r.FS, name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		r.log.Warnf(at, "this symbolic link leads to nothing; mend it or remove it")
	case err != nil:
		r.log.Warnf(at, "this symbolic link is not read, because it leaves the site, is absolute or loops; copy its target here, or link by a relative path inside the site")
	case target.IsDir() && r.isAncestor(target, name):
		r.log.Warnf(at, "this symbolic link is not followed, because it leads to a folder that holds it; remove it or add it to `exclude`")
	default:
		return target.Mode()
	}
	return mode
}

func (r *reader) isAncestor(folder fs.FileInfo, name string) bool {
	for name != "." {
		name = path.Dir(name)
		if info, err := fs.Stat(r.FS, name); err == nil && os.SameFile(info, folder) {
			return true
		}
	}
	return false
}
