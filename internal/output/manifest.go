package output

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"bindery/internal/atomicfile"
)

// ManifestName is the file in which a destination lists what builds wrote to
// it. Only those files are ever removed, and a folder that has one is no source.
const ManifestName = ".bindery-files"

// stageName is the folder in which a file that replaces another is written.
const stageName = ".bindery-stage"

// isBookkeeping reports whether a path of a destination is the writer's own.
func isBookkeeping(name string) bool {
	top, _, _ := strings.Cut(name, "/")
	return top == ManifestName || top == stageName || top == atomicfile.LockName
}

// IsDestination reports whether a folder with these entries holds a build.
func IsDestination(entries []fs.DirEntry) bool {
	return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == ManifestName })
}

// HoldsBuild is [IsDestination] for a folder on disk that has not been listed.
func HoldsBuild(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, ManifestName))
	return err == nil
}

func readManifest(root *os.Root) (paths []string, found bool) {
	text, err := root.ReadFile(ManifestName)
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' }), err == nil
}

func writeManifest(root *os.Root, paths []string) error {
	// Otherwise a link in the manifest's place would be followed.
	if info, err := root.Lstat(ManifestName); err == nil && !info.Mode().IsRegular() {
		return errors.New(ManifestName + " in the destination is not a plain file; remove it")
	}
	return atomicfile.Write(filepath.Join(root.Name(), ManifestName), func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Join(paths, "\n")+"\n")
		return err
	})
}

// filesIn returns every file in a folder but those of version control.
func filesIn(root *os.Root) (paths []string) {
	fs.WalkDir(root.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil: // what cannot be listed is left alone
		case entry.IsDir() && slices.Contains([]string{".git", ".svn", ".hg"}, entry.Name()):
			return fs.SkipDir
		case !entry.IsDir() && entry.Name() != ".git":
			paths = append(paths, name)
		}
		return nil
	})
	return paths
}

// removeStale removes the earlier files that the plan neither has nor keeps,
// and the folders that this empties.
func removeStale(root *os.Root, earlier []string, plan *Plan) error {
	for _, name := range earlier {
		if plan.has(name) || !fs.ValidPath(name) || plan.keeps(name) {
			continue
		}
		if info, err := root.Lstat(name); err != nil || info.IsDir() {
			continue
		}
		if err := root.Remove(name); err != nil {
			return err
		}
		for dir := path.Dir(name); dir != "." && isFolder(root, dir) && root.Remove(dir) == nil; {
			dir = path.Dir(dir)
		}
	}
	return nil
}

func isFolder(root *os.Root, name string) bool {
	info, err := root.Lstat(name)
	return err == nil && info.IsDir()
}

// keeps follows Jekyll's keep_files, whose entries are the starts of paths.
func (p *Plan) keeps(name string) bool {
	return slices.ContainsFunc(p.Keep, func(kept string) bool { return strings.HasPrefix(name, strings.TrimLeft(kept, "/")) })
}
