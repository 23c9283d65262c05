package convert

import (
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"bindery/internal/output"
)

// StandardInput is the name of the document that is not read from a file.
const StandardInput = "<stdin>"

// File is one input and where its result goes, which is "" for standard output.
type File struct{ Input, Output string }

// IsIn reports whether a file's extension is that of a format.
func IsIn(name string, format Format) bool {
	extensions := []string{".md", ".markdown", ".mdown", ".mkd", ".mkdn"}
	if format == HTML {
		extensions = []string{".html", ".htm", ".xhtml"}
	}
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(name)))
}

func (o Options) outputName(input string) string {
	if o.To == Markdown && IsIn(input, Markdown) {
		return input
	}
	return strings.TrimSuffix(input, filepath.Ext(input)) + map[Format]string{HTML: ".html", Markdown: ".md", Text: ".txt"}[o.To]
}

// Mirror plans to convert files and folders into dir. A folder keeps its shape,
// without what is hidden in it or was built into it.
func Mirror(inputs []string, dir string, opts Options) ([]File, error) {
	var files []File
	add := func(input, inDir string) {
		files = append(files, File{input, filepath.Join(dir, opts.outputName(inDir))})
	}
	destination, _ := os.Stat(dir)
	for _, input := range inputs {
		if !IsFolder(input) {
			add(input, filepath.Base(input))
			continue
		}
		before := len(files)
		err := fs.WalkDir(os.DirFS(input), ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || name == "." {
				return err
			}
			isHidden := strings.HasPrefix(entry.Name(), ".")
			if entry.IsDir() {
				isForeign := entry.Name() == "node_modules" || output.HoldsBuild(filepath.Join(input, name))
				if info, err := entry.Info(); isHidden || isForeign || err == nil && os.SameFile(info, destination) {
					return fs.SkipDir
				}
			} else if !isHidden && IsIn(name, opts.From) {
				add(filepath.Join(input, name), name)
			}
			return nil
		})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", input, err)
		}
		if len(files) == before {
			return nil, fmt.Errorf("%s holds no %s files; name another folder, or another format with --from", input, opts.From)
		}
	}
	claimed := map[string]string{}
	for _, file := range files {
		if other, ok := claimed[file.Output]; ok {
			return nil, fmt.Errorf("%s and %s would both become %s; convert them separately", other, file.Input, file.Output)
		}
		claimed[file.Output] = file.Input
	}
	return files, nil
}

// IsFolder reports whether name is a folder that exists.
func IsFolder(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.IsDir()
}

// CheckOutputs refuses to write over any input, by whatever name or link.
func CheckOutputs(files []File, inputs []fs.FileInfo) error {
	bySize := map[int64][]fs.FileInfo{}
	for _, info := range inputs {
		bySize[info.Size()] = append(bySize[info.Size()], info)
	}
	for _, file := range files {
		output, err := os.Stat(file.Output)
		if err == nil && output.Mode().IsRegular() && slices.ContainsFunc(bySize[output.Size()], func(input fs.FileInfo) bool { return os.SameFile(input, output) }) {
			return fmt.Errorf("%s is an input, and would be overwritten; name another output", file.Output)
		}
	}
	return nil
}

// Links makes the links between files lead to their results.
type Links map[string]string

// NewLinks returns the links of files that each have an output of their own.
func NewLinks(files []File) Links {
	links := Links{}
	for _, file := range files {
		links[filepath.Clean(file.Input)] = file.Output
	}
	return links
}

// From returns the Options.Link of a file.
func (l Links) From(file File) func(string) string {
	return func(destination string) string {
		address, err := url.Parse(destination)
		if err != nil || address.Scheme != "" || address.Path == "" || path.IsAbs(address.Path) {
			return destination
		}
		output, ok := l[filepath.Join(filepath.Dir(file.Input), filepath.FromSlash(address.Path))]
		relative, err := filepath.Rel(filepath.Dir(file.Output), output)
		if !ok || err != nil {
			return destination
		}
		address.Path, address.RawPath = filepath.ToSlash(relative), ""
		return address.String()
	}
}
