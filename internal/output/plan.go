// Package output holds the plan of a website and writes it to a folder.
//
// A plan names every file before any is rendered. A build renders them all in
// parallel; a preview renders the one that is asked for first.
package output

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
	"strings"

	"bindery/internal/diag"
)

// File is one file of a website.
type File struct {
	Path   string // slash-separated, from the website's root: "docs/a/index.html"
	Source string // the file of [Plan.FS] that it is made from; empty if there is no single one

	// Description names a file without a Source in diagnostics. It may be empty.
	Description string

	// Render returns the content. It is safe to call from any goroutine, and
	// more than once. If it is nil, Source is copied.
	Render func() (string, error)
}

// Plan is a whole website.
type Plan struct {
	FS    fs.FS    // the site's source
	Files []File   // of two with one path, the later wins
	Keep  []string // paths of the destination, with all below them, that are never removed
}

// PathOf returns the file that serves a URL whose content has this extension:
// "/a/" is "a/index.html", and "/a" is "a.html".
func PathOf(url, ext string) string {
	if strings.HasSuffix(url, "/") {
		url += "index"
	}
	if !strings.HasSuffix(url, ext) {
		url += ext
	}
	return strings.TrimLeft(url, "/")
}

// Settle sorts the files by path, and leaves out, with a diagnostic, each that
// would lie outside the website or in the place of another. From then on a
// panic in a Render function is an error that names its source.
func (p *Plan) Settle(log *diag.Log) {
	p.Files = slices.DeleteFunc(p.Files, func(f File) bool {
		valid := fs.ValidPath(f.Path) && f.Path != "." && !isBookkeeping(f.Path) && !strings.ContainsAny(f.Path, "\x00\n")
		if !valid {
			log.Errorf(diag.Position{File: f.Source}, "%q is no path inside the site; change the permalink", "/"+f.Path)
		}
		return !valid
	})
	slices.Reverse(p.Files)
	slices.SortStableFunc(p.Files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	settled := p.Files[:0]
	for _, f := range p.Files {
		if last := len(settled) - 1; last >= 0 && settled[last].Path == f.Path {
			log.Warnf(diag.Position{File: f.Source}, "%s and %s both claim /%s, and only the second is written; give one of them another permalink",
				f.origin(), settled[last].origin(), f.Path)
		} else {
			settled = append(settled, f)
		}
	}
	p.Files = settled
	p.dropFilesInTheWay(log)
	for i, f := range p.Files {
		if f.Render != nil {
			p.Files[i].Render = guarded(f.Source, f.Render)
		}
	}
}

func guarded(source string, render func() (string, error)) func() (string, error) {
	return func() (text string, err error) {
		err = diag.Guard(source, func() error {
			text, err = render()
			return err
		})
		return text, err
	}
}

// dropFilesInTheWay leaves out each file whose path another needs as a folder.
func (p *Plan) dropFilesInTheWay(log *diag.Log) {
	needs := map[string]string{}
	for _, f := range p.Files {
		for dir := path.Dir(f.Path); dir != "." && needs[dir] == ""; dir = path.Dir(dir) {
			needs[dir] = f.origin()
		}
	}
	p.Files = slices.DeleteFunc(p.Files, func(f File) bool {
		if needs[f.Path] != "" {
			log.Warnf(diag.Position{File: f.Source}, "%s is not written, because %s needs /%s as a folder; give one of them another permalink",
				f.origin(), needs[f.Path], f.Path)
		}
		return needs[f.Path] != ""
	})
}

func (f File) origin() string { return cmp.Or(f.Source, f.Description, "a generated file") }

// Find returns the file at a path of a settled plan.
func (p *Plan) Find(name string) (File, bool) {
	i, found := slices.BinarySearchFunc(p.Files, name, func(f File, name string) int { return strings.Compare(f.Path, name) })
	if !found {
		return File{}, false
	}
	return p.Files[i], true
}

func (p *Plan) has(name string) bool {
	_, found := p.Find(name)
	return found
}

// IsPage reports whether the file is HTML that is rendered, not copied.
func (f File) IsPage() bool { return f.Render != nil && strings.HasSuffix(f.Path, ".html") }
