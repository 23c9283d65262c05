package main

import (
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"bindery/internal/atomicfile"
	"bindery/internal/convert"
	"bindery/internal/diag"
	"bindery/internal/parallel"
	"bindery/internal/textenc"
)

type convertFlags struct {
	convert.Options
	output, template string
	standalone       bool
	metadata         []string
}

func convertCommand() *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert [FILE...]",
		Short: "Convert Markdown to HTML, or HTML to Markdown",
		Long: `Convert reads standard input, files or folders, and writes to standard output or
to -o. Folders are mirrored into -o DIR, and links between their files follow.`,
		Example: `  bindery convert README.md --standalone --toc -o readme.html
  bindery convert docs -o public
  bindery convert --from html --to markdown < page.html`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("from") && len(args) > 0 && !slices.ContainsFunc(args, func(name string) bool { return !convert.IsIn(name, convert.HTML) }) {
				f.From = convert.HTML
			}
			if err := f.settle(); err != nil {
				return err
			}
			return f.run(cmd, args)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP((*string)(&f.From), "from", "f", "gfm", "the input's `format`: gfm, commonmark, kramdown or html")
	flags.StringVarP((*string)(&f.To), "to", "t", "html", "the output's `format`: html, markdown or text")
	flags.StringVarP(&f.output, "output", "o", "", "write to this `path`: a file, or a folder for several inputs")
	flags.BoolVarP(&f.standalone, "standalone", "s", false, "write a whole page, with its styles")
	flags.StringVar(&f.template, "template", "", "write a whole page from this Go template `file`")
	flags.BoolVar(&f.TOC, "toc", false, "add a table of contents")
	flags.StringArrayVarP(&f.metadata, "metadata", "M", nil, "set `key=value` for the page, over the front matter (repeatable)")
	flags.BoolVar(&f.Breaks, "breaks", false, "make each newline in a paragraph a line break")
	flags.BoolVar(&f.Sanitize, "sanitize", false, "remove scripts and other unsafe HTML, for untrusted input")
	return cmd
}

// settle checks the flags and completes the options from them.
func (f *convertFlags) settle() (err error) {
	switch {
	case !slices.Contains([]convert.Format{convert.GFM, convert.CommonMark, convert.Kramdown, convert.HTML}, f.From):
		return usagef("--from takes gfm, commonmark, kramdown or html, not %q", f.From)
	case !slices.Contains([]convert.Format{convert.HTML, convert.Markdown, convert.Text}, f.To):
		return usagef("--to takes html, markdown or text, not %q", f.To)
	case f.To != convert.HTML && (f.standalone || f.template != "" || f.TOC):
		return usagef("--standalone, --template and --toc need --to html")
	}
	if f.output == "-" {
		f.output = ""
	}
	f.Metadata = map[string]string{}
	for _, pair := range f.metadata {
		key, value, ok := strings.Cut(pair, "=")
		if !ok || key == "" {
			return usagef("--metadata takes key=value, not %q", pair)
		}
		f.Metadata[key] = value
	}
	if f.template != "" {
		var raw []byte
		if raw, err = os.ReadFile(f.template); err == nil {
			f.Template, err = convert.ParseTemplate(f.template, textenc.Decode(raw))
		}
	} else if f.standalone {
		f.Template, err = convert.ParseTemplate("standalone", convert.Standalone)
	}
	return err
}

func (f *convertFlags) plan(args []string) ([]convert.File, error) {
	if len(args) == 0 {
		args = []string{"-"}
	}
	hasFolder := slices.ContainsFunc(args, convert.IsFolder)
	intoFolder := f.output != "" && (hasFolder || len(args) > 1 || convert.IsFolder(f.output) || os.IsPathSeparator(f.output[len(f.output)-1]))
	switch {
	case f.output == "" && (hasFolder || len(args) > 1 && f.Template != nil):
		return nil, usagef("a folder, or several whole pages, need -o DIR")
	case slices.Contains(args, "-") && (intoFolder || len(args) > 1):
		return nil, usagef("standard input is converted alone, to standard output or to -o FILE")
	case intoFolder:
		return convert.Mirror(args, f.output, f.Options)
	}
	var files []convert.File
	for _, name := range args {
		if name == "-" {
			name = convert.StandardInput
		}
		files = append(files, convert.File{Input: name, Output: f.output})
	}
	return files, nil
}

// run writes nothing unless every file converts.
func (f *convertFlags) run(cmd *cobra.Command, args []string) error {
	files, err := f.plan(args)
	if err != nil {
		return err
	}
	if err := convert.CheckOutputs(files, f.inputs(files, cmd.InOrStdin())); err != nil {
		return usageError{err}
	}
	var log diag.Log
	links, results := convert.NewLinks(files), make([]string, len(files))
	parallel.For(len(files), func(i int) {
		file, opts := files[i], f.Options
		if file.Output != "" {
			opts.Link = links.From(file)
		}
		text, err := readChecked(file.Input, cmd.InOrStdin(), &log)
		if err == nil {
			log.Guard(file.Input, func() { results[i], err = convert.Document(file.Input, text, opts, &log) })
		}
		if err != nil {
			log.Fail(diag.Position{File: file.Input}, err)
		}
	})
	report := &reporter{out: cmd.ErrOrStderr()}
	if report.diagnostics(log.All()); log.Err() != nil {
		return errReported
	}
	if f.output == "" {
		_, err := io.WriteString(cmd.OutOrStdout(), strings.Join(results, "\n"))
		return err
	}
	for i, file := range files {
		if err := atomicfile.WriteString(file.Output, results[i]); err != nil {
			return err
		}
	}
	report.printf("Converted %s to %s", count(len(files), "file"), f.output)
	return nil
}

// inputs returns every file that the run reads.
func (f *convertFlags) inputs(files []convert.File, stdin io.Reader) (found []fs.FileInfo) {
	add := func(info fs.FileInfo, err error) {
		if err == nil {
			found = append(found, info)
		}
	}
	add(os.Stat(f.template))
	for _, file := range files {
		if redirected, ok := stdin.(*os.File); ok && file.Input == convert.StandardInput {
			add(redirected.Stat())
		} else {
			add(os.Stat(file.Input))
		}
	}
	return found
}

func readDocument(name string, stdin io.Reader) (string, error) { return readChecked(name, stdin, nil) }

// readChecked tells log, unless that is nil, if the text seems to be misread.
func readChecked(name string, stdin io.Reader, log *diag.Log) (string, error) {
	raw, err := readRaw(name, stdin)
	if err != nil {
		return "", err
	}
	textenc.Check(name, raw, log)
	return textenc.Decode(raw), nil
}

func readRaw(name string, stdin io.Reader) ([]byte, error) {
	if name == convert.StandardInput {
		return textenc.ReadAll(stdin)
	}
	return textenc.ReadPath(name)
}
