package output

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"bindery/internal/atomicfile"
	"bindery/internal/diag"
	"bindery/internal/parallel"
	"bindery/internal/progress"
)

// Destination is a folder to write a website to.
type Destination struct {
	Dir string

	// Customary is set for the folder that the site's own generator builds to
	// and cleans. If that holds an earlier build, all its HTML files count as a build's.
	Customary bool
}

// Write renders a settled plan into the destination, and removes the files of
// earlier builds that no longer belong. Faults of single files go to log. It
// returns the size of the website.
func (d Destination) Write(plan *Plan, meter *progress.Meter, log *diag.Log) (size int64, err error) {
	stage := meter.Begin("Writing files", len(plan.Files))
	defer stage.End()
	if err := os.MkdirAll(d.Dir, 0o777); err != nil {
		return 0, err
	}
	root, err := os.OpenRoot(d.Dir)
	if err != nil {
		return 0, err
	}
	defer root.Close()
	unlock, err := atomicfile.Lock(d.Dir)
	if err != nil {
		return 0, err
	}
	defer unlock()
	root.RemoveAll(stageName) // which a kill may have left
	defer root.RemoveAll(stageName)

	if err := removeStale(root, d.earlierFiles(root, plan, log), plan); err != nil {
		return 0, err
	}
	// The list goes first, so that a build that is killed is still cleaned up.
	paths := make([]string, len(plan.Files))
	for i, f := range plan.Files {
		paths[i] = f.Path
	}
	if err := writeManifest(root, paths); err != nil {
		return 0, err
	}
	w := &writer{dir: d.Dir, source: plan.FS, log: log}
	parallel.For(len(plan.Files), func(i int) {
		w.write(plan.Files[i])
		stage.Step()
	})
	if failed := w.failed.Load(); failed != nil {
		return 0, *failed
	}
	return w.size.Load(), nil
}

// earlierFiles returns the files that earlier builds wrote.
func (d Destination) earlierFiles(root *os.Root, plan *Plan, log *diag.Log) []string {
	if listed, found := readManifest(root); found {
		return listed
	}
	var replaced, foreign, stale []string
	present := filesIn(root)
	holdsBuild := d.Customary && slices.ContainsFunc(present, plan.has)
	for _, name := range present {
		switch {
		case plan.has(name):
			replaced = append(replaced, name)
		case plan.keeps(name), isBookkeeping(name):
		case holdsBuild && path.Ext(name) == ".html":
			stale = append(stale, name)
		default:
			foreign = append(foreign, name)
		}
	}
	if len(replaced) > 0 && !d.Customary {
		log.Warnf(diag.Position{}, "%s held files that bindery had not written, such as %s, and the site's have replaced them", d.Dir, replaced[0])
	}
	if len(foreign) > 0 {
		log.Add(diag.Diagnostic{Severity: diag.Note, Message: fmt.Sprintf(
			"%s holds files that no build wrote, such as %s; they are left as they are", d.Dir, foreign[0])})
	}
	return stale
}

// writer writes files without ever following a symbolic link of the destination.
type writer struct {
	dir    string
	source fs.FS
	log    *diag.Log

	folders sync.Map // by path, a function that makes the folder once
	size    atomic.Int64
	staged  atomic.Int64          // files so far
	failed  atomic.Pointer[error] // the first fault of the destination, which ends the build
}

func (w *writer) write(f File) {
	if w.failed.Load() != nil {
		return
	}
	content, err := w.open(f)
	if err != nil {
		w.log.Fail(diag.Position{File: f.Source}, err)
		return
	}
	defer content.Close()
	if err = w.makeFolder(path.Dir(f.Path)); err == nil {
		err = w.create(f.Path, content)
	}
	if err != nil {
		w.failed.CompareAndSwap(nil, &err)
	}
}

func (w *writer) open(f File) (io.ReadCloser, error) {
	if f.Render == nil {
		return w.source.Open(f.Source)
	}
	text, err := f.Render()
	return io.NopCloser(strings.NewReader(text)), err
}

func (w *writer) onDisk(name string) (string, error) {
	local, err := filepath.Localize(name)
	if err != nil {
		return "", fmt.Errorf("%q cannot be a file's name on this system", name)
	}
	return filepath.Join(w.dir, local), nil
}

func (w *writer) makeFolder(name string) error {
	if name == "." {
		return nil
	}
	once, known := w.folders.Load(name)
	if !known {
		once, _ = w.folders.LoadOrStore(name, sync.OnceValue(func() error { return w.mkdir(name) }))
	}
	return once.(func() error)()
}

func (w *writer) mkdir(name string) error {
	if err := w.makeFolder(path.Dir(name)); err != nil {
		return err
	}
	dir, err := w.onDisk(name)
	if err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o777); !errors.Is(err, fs.ErrExist) {
		return err
	}
	if info, err := os.Lstat(dir); err != nil || !info.IsDir() {
		return fmt.Errorf("%s is a file or a symbolic link, and the site needs a folder there; remove it", dir)
	}
	return nil
}

// create leaves a file whole or, if there was none, absent when the disk is full.
func (w *writer) create(name string, content io.Reader) error {
	name, err := w.onDisk(name)
	if err != nil {
		return err
	}
	if err := w.createNew(name, content); !errors.Is(err, fs.ErrExist) {
		return err
	}
	if err := w.makeFolder(stageName); err != nil {
		return err
	}
	staged := filepath.Join(w.dir, stageName, strconv.FormatInt(w.staged.Add(1), 10))
	if err := w.createNew(staged, content); err != nil {
		return fmt.Errorf("write %s: %w", name, cmp.Or(errors.Unwrap(err), err))
	}
	// To rename over a file makes some file systems flush the new one first.
	if err := os.Remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return os.Rename(staged, name)
}

func (w *writer) createNew(name string, content io.Reader) error {
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	size, err := io.Copy(file, content)
	w.size.Add(size)
	if err = cmp.Or(err, file.Close()); err != nil {
		os.Remove(name)
	}
	return err
}
