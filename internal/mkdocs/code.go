package mkdocs

import (
	"cmp"
	"slices"
	"strings"

	"bindery/internal/rewrite"
	"bindery/internal/source"
)

func (t *translator) indentedCode(_ string, lines []source.Line) ([]string, int) {
	n := indentedRun(lines, step)
	if n == 0 {
		return nil, 0
	}
	if t.depth == 1 && !t.padded {
		return texts(lines[:n]), n
	}
	// Once its container is gone or indents otherwise, only a fence keeps it code.
	return fenced(texts(dedent(lines[:n], step))), n
}

func fenced(code []string) []string {
	fence := "```"
	for slices.ContainsFunc(code, func(line string) bool { return strings.Contains(line, fence) }) {
		fence += "`"
	}
	return slices.Concat([]string{fence}, code, []string{fence})
}

// opensFence returns the backticks or tildes with which a trimmed line opens code.
func opensFence(text string) string {
	if !strings.HasPrefix(text, "```") && !strings.HasPrefix(text, "~~~") {
		return ""
	}
	fence, info := cutRun(text, text[0])
	if strings.Contains(info, "`") && !strings.Contains(info, `="`) {
		return ""
	}
	return fence
}

// fenceLength returns the number of lines of the fenced code that starts lines.
func fenceLength(fence string, lines []source.Line) (n int, isClosed bool) {
	for i, l := range lines[1:] {
		if run, rest := cutRun(strings.TrimSpace(l.Text), fence[0]); len(run) >= len(fence) && rest == "" && indentOf(l) < indentOf(lines[0])+step {
			return i + 2, true
		}
	}
	return len(lines), false
}

// fence keeps the language of fenced code, and puts its title above it.
func (t *translator) fence(text string, lines []source.Line) ([]string, int) {
	fence := opensFence(text)
	if fence == "" {
		return nil, 0
	}
	n, isClosed := fenceLength(fence, lines)
	out := texts(lines[:n])
	if !isClosed {
		out = append(out, fence)
	}
	info := strings.TrimSpace(text[len(fence):])
	if !strings.ContainsAny(info, "{=") && !strings.HasPrefix(info, ".") {
		return out, n
	}
	var language, title string
	for i, word := range splitWords(strings.NewReplacer("{", " ", "}", " ").Replace(info)) {
		switch key, value, isPair := strings.Cut(word, "="); {
		case key == "title":
			title = unquote(value)
		case !isPair && (i == 0 && word[0] != '#' || word[0] == '.'):
			language = cmp.Or(language, strings.TrimPrefix(word, "."))
		}
	}
	out[0] = out[0][:strings.Index(out[0], fence)] + fence + language
	if title != "" {
		out = append(apart(source.Bold(rewrite.Escape(title))), out...)
	}
	return out, n
}
