package sass

import (
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"bindery/internal/diag"
)

// The compilers cannot be told to stay in a folder, so a sheet's imports are
// followed here first, to every file that they could mean.

var (
	importRule = sync.OnceValue(func() *regexp.Regexp {
		const gap, name = `(?:\s|/\*(?s:.*?)\*/|//.*)*`, `(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|url\([^)]*\)|[^\s;,"')]+)`
		return regexp.MustCompile(`^(?:@import|@use|@forward|load-css\((?:\s*\$url:)?)` + gap + `(` + name + `)|^` + gap + `,` + gap + `(` + name + `)`)
	})
	escape = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\(?:[0-9a-fA-F]{1,6} ?|.)`) })
)

// maxNames ends a walk through links that give one file ever more names.
const maxNames = 32

// importWalk looks for an import that leaves a root.
type importWalk struct {
	Options
	listings map[string][]fs.DirEntry
	seen     map[string]bool
	names    map[string]int // how many of seen are each physical file
}

// checkImports fails if a sheet, or one that it imports, names a file outside opts.Root.
func checkImports(sheet Sheet, opts Options) error {
	w := importWalk{opts, map[string][]fs.DirEntry{}, map[string]bool{}, map[string]int{}}
	return w.sheet(sheet.At, sheet.Text, opts.Dir)
}

func (w importWalk) sheet(at diag.Position, text, dir string) error {
	for offset, name := range importsOf(text) {
		for _, file := range w.candidates(name, dir) {
			if w.seen[file] {
				continue
			}
			w.seen[file] = true
			physical, err := filepath.EvalSymlinks(file)
			if err != nil {
				continue
			}
			if rel, err := filepath.Rel(w.Root, physical); err != nil || !filepath.IsLocal(rel) {
				at.Line += strings.Count(text[:offset], "\n")
				return diag.Errorf(at, "cannot import %s: it is outside the repository; move it inside, or name a folder that holds it with --root", name)
			}
			if w.names[physical]++; w.names[physical] > maxNames {
				at.Line += strings.Count(text[:offset], "\n")
				return diag.Errorf(at, "cannot import %s: symbolic links lead to it in a circle; remove one of them", name)
			}
			if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() {
				continue
			}
			imported, _ := os.ReadFile(file) // the compiler reports what cannot be read
			shown, _ := filepath.Rel(w.Dir, file)
			if err := w.sheet(diag.Position{File: filepath.ToSlash(shown), Line: 1}, string(imported), filepath.Dir(file)); err != nil {
				return err
			}
		}
	}
	return nil
}

// candidates returns the files that an import in dir could mean.
func (w importWalk) candidates(name, dir string) (files []string) {
	for _, base := range append([]string{dir, w.Dir}, w.LoadPaths...) {
		for _, from := range follow(w.Dir, base) {
			for _, target := range follow(from, name) {
				files = slices.Concat(files, w.filesNamed(target), w.filesNamed(filepath.Join(target, "index")))
			}
		}
	}
	return files
}

// follow returns where a path can lead from dir. After a symbolic link, ".." is
// the link's folder to a compiler, but the one above its target to the system.
func follow(dir, name string) []string {
	name = filepath.FromSlash(name)
	if filepath.IsAbs(name) {
		volume := filepath.VolumeName(name)
		dir, name = volume+string(filepath.Separator), name[len(volume):]
	}
	places := []string{dir}
	for step := range strings.SplitSeq(name, string(filepath.Separator)) {
		var next []string
		for _, place := range places {
			next = append(next, filepath.Join(place, step))
			if step != ".." {
				continue
			}
			if physical, err := filepath.EvalSymlinks(place); err == nil {
				next = append(next, filepath.Dir(physical))
			}
		}
		slices.Sort(next)
		places = slices.Compact(next)
	}
	return places
}

// filesNamed returns the files that have a name, but for a partial's underscore
// and a style sheet's extension.
func (w importWalk) filesNamed(name string) (files []string) {
	dir, base := filepath.Split(name)
	entries, known := w.listings[dir]
	if !known {
		entries, _ = os.ReadDir(dir) // most places that an import could mean do not exist
		w.listings[dir] = entries
	}
	for _, entry := range entries {
		for _, have := range [...]string{entry.Name(), strings.TrimPrefix(entry.Name(), "_")} {
			if len(have) >= len(base) && strings.EqualFold(have[:len(base)], base) && !entry.IsDir() &&
				slices.Contains([]string{"", ".scss", ".sass", ".css", ".import.scss", ".import.sass"}, have[len(base):]) {
				files = append(files, dir+entry.Name())
			}
		}
	}
	return files
}

// importsOf yields the offset and the path of each import, even in a comment.
func importsOf(text string) func(yield func(int, string) bool) {
	return func(yield func(int, string) bool) {
		for _, keyword := range [...]string{"@import", "@use", "@forward", "load-css("} {
			for at := 0; ; {
				next := strings.Index(text[at:], keyword)
				if next < 0 {
					break
				}
				start := at + next
				at = start + len(keyword)
				for from := start; from == start || !strings.HasPrefix(text[from:], "@"); {
					m := importRule().FindStringSubmatch(text[from:])
					if m == nil {
						break
					}
					if !yield(start, pathOf(m[1]+m[2])) {
						return
					}
					from += len(m[0])
				}
			}
		}
	}
}

// pathOf undoes the quotes and escapes of an import's name.
func pathOf(written string) string {
	name := strings.Trim(written, `"'`)
	name = escape().ReplaceAllStringFunc(name, func(e string) string {
		if code, err := strconv.ParseInt(strings.TrimSpace(e[1:]), 16, 32); err == nil {
			return string(rune(code))
		}
		return e[1:]
	})
	if address, err := url.Parse(name); err == nil && (address.Scheme == "file" || address.Scheme == "" && strings.Contains(name, "%")) {
		return address.Path
	}
	return name
}
