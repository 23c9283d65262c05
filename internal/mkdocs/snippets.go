package mkdocs

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/site"
	"bindery/internal/source"
	"bindery/internal/value"
)

const snippetsExtension = "pymdownx.snippets"

// snippets runs the "--8<--" lines of one page, which count in code too.
type snippets struct {
	source.Includer
	options *value.Map
	bases   []string
	docsDir string
}

func newSnippets(s *site.Site, c *config, log *diag.Log) *snippets {
	options := c.extensions.Map(snippetsExtension)
	return &snippets{Includer: source.Includer{FS: s.FS, Log: log}, options: options, docsDir: s.ContentDir}
}

func (s *snippets) page(lines []source.Line, file string) []source.Line {
	// A bare !relative, which leaves an empty value, means the page's folder.
	placeholders := strings.NewReplacer("$config_dir", ".", "$docs_dir", s.docsDir)
	for _, base := range s.options.Strings("base_path") {
		s.bases = append(s.bases, cmp.Or(placeholders.Replace(base), path.Dir(file)))
	}
	if _, isSet := s.options.Lookup("base_path"); !isSet {
		s.bases = []string{"."}
	} else if len(s.bases) == 0 {
		s.bases = []string{path.Dir(file), "."}
	}
	lines = s.expand(lines)
	for _, name := range s.options.Strings("auto_append") {
		appended, _ := s.include(name, diag.Position{})
		lines = append(append(lines, source.Line{}), appended...)
	}
	return lines
}

// cutScissors returns what stands before and after a line's "--8<--".
func cutScissors(line string) (before, after string, found bool) {
	before, after, found = strings.Cut(line, "-8<-")
	return strings.TrimRight(before, "-"), strings.TrimSpace(strings.TrimLeft(after, "-")), found
}

// sectionMark returns "start" or "end" and the name, if the line marks a section.
func sectionMark(line string) (edge, name string) {
	before, after, _ := cutScissors(line)
	inside, isOpened := strings.CutPrefix(after, "[")
	inside, _, isClosed := strings.Cut(inside, "]")
	edge, name, _ = strings.Cut(inside, ":")
	if edge = strings.TrimSpace(edge); !isOpened || !isClosed || strings.HasSuffix(before, ";") || edge != "start" && edge != "end" {
		return "", ""
	}
	return edge, strings.TrimSpace(name)
}

func (s *snippets) expand(lines []source.Line) []source.Line {
	out := make([]source.Line, 0, len(lines))
	inBlock := false
	for _, line := range lines {
		margin, argument, found := cutScissors(line.Text)
		isDirective := found && strings.Trim(margin, " \t>") == ""
		name := ""
		switch edge, _ := sectionMark(line.Text); {
		case edge != "":
			continue
		case found && strings.HasSuffix(margin, ";"):
			line.Text = margin[:len(margin)-1] + line.Text[len(margin):]
		case isDirective && argument == "":
			inBlock = !inBlock
			continue
		case inBlock:
			name = strings.TrimSpace(line.Text)
			margin = line.Text[:strings.Index(line.Text, name)]
		case isDirective && strings.ContainsAny(argument[:1], `"'`):
			name = strings.Trim(argument, `"' `)
		}
		if strings.HasPrefix(name, ";") {
			continue
		}
		included, ok := s.include(name, line.At)
		if !ok {
			out = append(out, line)
		}
		for _, l := range included {
			out = append(out, source.Line{Text: margin + l.Text, At: l.At})
		}
	}
	return out
}

func (s *snippets) include(argument string, at diag.Position) (lines []source.Line, ok bool) {
	if argument == "" {
		return nil, false
	}
	if s.isRemote(argument, at) {
		return nil, false
	}
	name, part, _ := strings.Cut(argument, ":")
	if !path.IsAbs(name) {
		i := slices.IndexFunc(s.bases, func(base string) bool { return source.Exists(s.FS, path.Join(base, name)) })
		name = path.Join(s.bases[max(i, 0)], name)
	}
	ok = s.Include(at, name, part, func(text string) { lines = s.expand(s.partOf(name, text, part, at)) })
	return lines, ok
}

// isRemote reports whether name is a URL, and then warns that it is not read.
func (s *snippets) isRemote(name string, at diag.Position) bool {
	isURL := strings.Contains(name, "://")
	if isURL {
		s.Log.Add(diag.NeedsNetwork.Warningf(at, "cannot include %s: bindery does not use the network; copy the file into the repository", name))
	}
	return isURL
}

// partOf returns the lines of a file that an include asks for, which are all without a part.
func (s *snippets) partOf(name, text, part string, at diag.Position) []source.Line {
	lines := source.Lines(text, diag.Position{File: name, Line: 1})
	if part != "" {
		if lines = s.choose(lines, part); len(lines) == 0 {
			s.Log.Add(diag.Unresolved.Warningf(at, "%s has no section or lines %q, so nothing is included; correct the snippet", name, part))
		}
	}
	return lines
}

// choose returns a named section, or the lines of ranges such as "4:6,9:".
func (s *snippets) choose(lines []source.Line, part string) (chosen []source.Line) {
	if strings.Trim(part, "0123456789:,-") != "" {
		chosen = section(lines, part)
	} else {
		for span := range strings.SplitSeq(part, ",") {
			from, to, _ := strings.Cut(span, ":")
			last := min(lineNumber(to, len(lines), len(lines)), len(lines))
			chosen = append(chosen, lines[min(max(lineNumber(from, 1, len(lines))-1, 0), last):last]...)
		}
	}
	if s.options.Get("dedent_subsections") != true {
		return chosen
	}
	return dedent(chosen, sharedIndent(chosen))
}

// lineNumber reads a number that counts from the end if it is negative.
func lineNumber(text string, fallback, count int) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		return fallback
	}
	if n < 0 {
		return max(count+n+1, 0)
	}
	return n
}

func section(lines []source.Line, name string) []source.Line {
	find := func(wanted string) int {
		return slices.IndexFunc(lines, func(l source.Line) bool {
			edge, marked := sectionMark(l.Text)
			return edge == wanted && marked == name
		})
	}
	start := find("start")
	if start < 0 {
		return nil
	}
	lines = lines[start+1:]
	if end := find("end"); end >= 0 {
		return lines[:end]
	}
	return lines
}
