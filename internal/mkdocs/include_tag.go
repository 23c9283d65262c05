package mkdocs

import (
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/link"
	"bindery/internal/markdown"
	"bindery/internal/rewrite"
	"bindery/internal/source"
)

// maxTagLines bounds the search for the end of a tag.
const maxTagLines = 16

// includeTag is the "{% include-markdown "file" start="..." %}" or the
// "{% include "file" %}" of the include-markdown plugin.
type includeTag struct {
	file       string
	isMarkdown bool
	options    map[string]string
}

// readIncludeTag reads a tag that has its lines to itself, and returns their
// number or 0. A tag with a glob is left to the plugin.
func readIncludeTag(lines []source.Line) (tag includeTag, used int) {
	if !strings.HasPrefix(strings.TrimSpace(lines[0].Text), "{%") {
		return tag, 0
	}
	used = 1 + slices.IndexFunc(lines[:min(len(lines), maxTagLines)], func(l source.Line) bool { return strings.Contains(l.Text, "%}") })
	markup, isClosed := strings.CutSuffix(strings.TrimSpace(strings.Join(texts(lines[:used]), " ")), "%}")
	words := splitWords(strings.TrimPrefix(markup, "{%"))
	if !isClosed || len(words) < 2 || words[0] != "include" && words[0] != "include-markdown" || strings.Contains(words[1], "*") {
		return tag, 0
	}
	tag = includeTag{file: unquote(words[1]), isMarkdown: words[0] != "include", options: map[string]string{}}
	for _, word := range words[2:] {
		key, value, _ := strings.Cut(word, "=")
		tag.options[strings.ReplaceAll(key, "_", "-")] = strings.NewReplacer(`\n`, "\n", `\t`, "\t").Replace(unquote(value))
	}
	return tag, used
}

// runTags runs the include tags in lines of a file, which count in code too.
func (s *snippets) runTags(lines []source.Line, page string) (out []source.Line) {
	for len(lines) > 0 {
		tag, used := readIncludeTag(lines)
		first := lines[0]
		if used == 0 {
			out, lines = append(out, first), lines[1:]
			continue
		}
		name := s.pathOfTag(tag.file, first.At.File)
		isRun := !s.isRemote(tag.file, first.At) && s.Include(first.At, name, tag.options["start"], func(text string) {
			margin := strings.Repeat(" ", indentOf(first))
			for _, l := range s.runTags(s.linesOfTag(tag, name, text, page, first.At), page) {
				out = append(out, source.Line{Text: margin + l.Text, At: l.At})
			}
		})
		if !isRun {
			out = append(out, lines[:used]...)
		}
		lines = lines[used:]
	}
	return out
}

// pathOfTag finds a file from docs_dir, unless its name starts with a dot or,
// as older versions of the plugin have it, it lies beside the including file.
func (s *snippets) pathOfTag(written, from string) string {
	inDocs := path.Join(s.docsDir, written)
	switch {
	case path.IsAbs(written):
		return written
	case !strings.HasPrefix(written, ".") && source.Exists(s.FS, inDocs):
		return inDocs
	}
	return path.Join(path.Dir(from), written)
}

// linesOfTag returns what a tag takes from the text of a file into a page.
func (s *snippets) linesOfTag(tag includeTag, name, text, page string, at diag.Position) []source.Line {
	start := diag.Position{File: name, Line: 1}
	if tag.isMarkdown {
		if split, err := data.FrontMatter(name, text); err == nil {
			text, start.Line = split.Body, max(split.BodyLine, 1)
		}
		if tag.options["rewrite-relative-urls"] != "false" {
			text = moveLinks(text, path.Dir(name), path.Dir(page))
		}
	}
	if mark := tag.options["start"]; mark != "" {
		before, after, found := strings.Cut(text, mark)
		if !found {
			s.Log.Add(diag.Unresolved.Warningf(at, "%s has no %q, so nothing is included; correct the start", name, mark))
		}
		text, start.Line = after, start.Line+strings.Count(before+mark, "\n")
	}
	if mark := tag.options["end"]; mark != "" {
		text, _, _ = strings.Cut(text, mark)
	}
	lines := source.Lines(text, start)
	if tag.options["dedent"] == "true" {
		lines = dedent(lines, sharedIndent(lines))
	}
	if offset, err := strconv.Atoi(tag.options["heading-offset"]); err == nil {
		shiftHeadings(lines, offset)
	}
	return lines
}

func shiftHeadings(lines []source.Line, offset int) {
	for i := 0; i < len(lines); i++ {
		if fence := opensFence(strings.TrimSpace(lines[i].Text)); fence != "" {
			n, _ := fenceLength(fence, lines[i:])
			i += n - 1
		} else if marks, title := cutRun(lines[i].Text, '#'); isHeading(lines[i].Text) {
			lines[i].Text = strings.Repeat("#", min(max(len(marks)+offset, 1), rewrite.MaxLevel)) + title
		}
	}
}

// moveLinks keeps the aim of the relative links in a text that moves from one folder to another.
func moveLinks(text, from, to string) string {
	way, err := filepath.Rel(to, from)
	if err != nil || way == "." {
		return text
	}
	doc := markdown.Parse([]byte(text), markdown.Options{})
	defer doc.Release()
	starts := map[int]bool{}
	// The walker returns no error.
	_ = ast.Walk(doc.Root, func(n ast.Node, _ bool) (ast.WalkStatus, error) {
		if n.Kind() == ast.KindLink || n.Kind() == ast.KindImage {
			destination, _ := doc.Destination(n)
			if at := doc.Link(n).Destination; !at.IsEmpty() && !link.IsAbsolute(destination) && strings.IndexAny(destination, "#/") != 0 {
				starts[at.Start] = true
			}
		}
		return ast.WalkContinue, nil
	})
	var out strings.Builder
	copied := 0
	for _, start := range slices.Sorted(maps.Keys(starts)) {
		out.WriteString(text[copied:start] + rewrite.EscapeURL(filepath.ToSlash(way)) + "/")
		copied = start
	}
	return out.String() + text[copied:]
}
