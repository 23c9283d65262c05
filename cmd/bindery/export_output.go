package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"bindery/export"
	"bindery/internal/atomicfile"
	"bindery/internal/exportdir"
	"bindery/internal/site"
	"bindery/internal/stale"
	"bindery/loader"
	"bindery/nav"
	"bindery/transform"
)

// bytesPerToken estimates tokens without the cost of loading a tokenizer.
const bytesPerToken = 4

// outputName returns the file or folder to write, or "-".
func (f *exportFlags) outputName(dir string, s *loader.Site, tree *nav.Tree) (string, error) {
	if f.output != "" {
		if info, err := os.Stat(f.output); err == nil && info.IsDir() && f.output != "-" && !f.isFolder() {
			return "", fmt.Errorf("%s is a folder; name a file in it, or pass --split", f.output)
		}
		return f.output, nil
	}
	name := s.Name + "_all"
	if len(tree.Selected) > 0 {
		name = s.Name + "_" + strings.Join(tree.Selected, "_")
	}
	name = strings.NewReplacer("/", "-", `\`, "-").Replace(name)
	if format := f.export.Format; format == export.Obsidian || format == export.Notion {
		name += "." + string(format)
	}
	switch {
	case f.export.Split != "":
		name += "." + string(f.export.Split) + "s"
	case f.export.MaxTokens > 0:
		name += ".parts"
	case f.export.Format == export.LLMsTxt:
		name += ".llms.txt"
	case f.export.Format == export.JSONL:
		name += ".jsonl"
	default:
		name += ".md"
	}
	name = filepath.Join(dir, "exports", name)
	return name, site.Of(s).CheckDefaultOutput(name)
}

// written is what an export came to.
type written struct {
	name        string
	files, size int // files is 0 unless name is a folder
	tokens      int // 0 unless they were counted
}

func (w written) String() string {
	text := w.name + ": "
	if w.files > 0 {
		text += count(w.files, "file") + ", "
	}
	if w.tokens > 0 {
		return text + byteSize(w.size) + ", " + count(w.tokens, "token")
	}
	return text + byteSize(w.size) + ", about " + count(w.size/bytesPerToken, "token")
}

func (f *exportFlags) write(name string, stdout io.Writer, s *loader.Site, book *transform.Book) (result written, err error) {
	if name != "-" { // which may be the same terminal
		defer site.Of(s).Progress.Begin("Writing the export", 0).End()
	}
	result.name = name
	fill := func(w io.Writer) error { return f.writeOne(countingWriter{w, &result.size}, book) }
	if f.isFolder() || f.tokens {
		files, err := f.files(book)
		if err != nil {
			return result, err
		}
		for _, file := range files {
			result.size += len(file.Text)
		}
		if f.tokens {
			result.tokens = countTokens(files)
		}
		if f.isFolder() {
			result.files = len(files)
			return result, exportdir.Write(name, files)
		}
		fill = func(w io.Writer) error {
			_, err := io.WriteString(w, files[0].Text)
			return err
		}
	}
	if name == "-" {
		result.name, err = "standard output", fill(stdout)
	} else if err = checkNotSource(name, s, book); err == nil {
		err = atomicfile.Write(name, fill)
	}
	return result, err
}

// writeOne writes an export of one file.
func (f *exportFlags) writeOne(w io.Writer, book *transform.Book) error {
	err := export.Write(w, book, f.export)
	if err == nil && f.export.Format == export.LLMsTxt && isMarkdownName(f.output) {
		_, err = io.WriteString(w, site.ExportTrailer) // or the next run would take it for a page
	}
	return err
}

func (f *exportFlags) files(book *transform.Book) ([]export.File, error) {
	if f.isFolder() {
		return export.Files(book, f.export)
	}
	var text strings.Builder
	err := f.writeOne(&text, book)
	return []export.File{{Text: text.String()}}, err
}

// compare fails, naming the pages, if the export at name is not the book's.
func (f *exportFlags) compare(report *reporter, name string, s *loader.Site, book *transform.Book) error {
	current, err := f.files(book)
	if err != nil {
		return err
	}
	earlier, err := f.readExport(name, current)
	if err != nil {
		return err
	}
	differences := stale.Compare(earlier, current, site.Of(s), book, f.export.Format)
	if len(differences) == 0 {
		report.printf("%s is up to date", name)
		return nil
	}
	state := "out of date"
	if len(earlier) == 0 {
		state = "missing"
	}
	return fmt.Errorf("%s is %s; run the same command without --check\n  %s", name, state, strings.Join(differences, "\n  "))
}

func (f *exportFlags) readExport(name string, current []export.File) ([]export.File, error) {
	if f.isFolder() {
		return exportdir.Read(name, current)
	}
	text, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return []export.File{{Text: string(text)}}, err
}

type countingWriter struct {
	io.Writer
	total *int
}

func (w countingWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	*w.total += n
	return n, err
}
