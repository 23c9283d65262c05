package mkdocs

import (
	"html"
	"strings"
	"unicode/utf8"

	"bindery/internal/diag"
	"bindery/internal/emoji"
	"bindery/internal/htmlmd"
	"bindery/internal/outline"
	"bindery/internal/source"
)

// reach bounds the search for the end of a span, to keep a scan linear.
const reach = 2048

func (t *translator) inline(text string, at diag.Position) string {
	return t.spans(text, at, t.abbreviations)
}

// spans translates the text of a paragraph, and leaves code and addresses alone.
func (t *translator) spans(text string, at diag.Position, known abbreviations) string {
	var out strings.Builder
	for i := 0; i < len(text); {
		before, _ := utf8.DecodeLastRuneInString(text[:i])
		rest := text[i:min(i+reach, len(text))]
		with, size := t.span(text[:i], rest, at)
		if size == 0 && len(known.titles) > 0 && !isWordRune(before) && !strings.ContainsRune("[^/.", before) {
			with, size = known.mark(rest)
		}
		if size == 0 {
			with, size = rest[:1], 1
		}
		out.WriteString(with)
		at.Line += strings.Count(rest[:size], "\n")
		i += size
	}
	return out.String()
}

// span returns what to write for the construct that starts text, and its length or 0.
func (t *translator) span(lead, text string, at diag.Position) (string, int) {
	before, _ := utf8.DecodeLastRuneInString(lead)
	switch text[0] {
	case '\\':
		return t.escape(text)
	case '`':
		return codeSpan(text)
	case '<':
		if len(text) > 1 && text[1] != ' ' {
			return through(text, 1, ">")
		}
	case '(':
		if before == ']' {
			return through(text, 1, ")")
		}
	case '[':
		if before == ']' {
			return through(text, 1, "]")
		}
		if t.references != nil && !isWordRune(before) && before != '!' {
			return t.references.link(text)
		}
	case '$':
		if marks, _ := cutRun(text, '$'); len(marks) > 1 || t.config.hasExtension("pymdownx.arithmatex") {
			return through(text, len(marks), marks)
		}
	case '{':
		return t.braces(before, text, at)
	case ':':
		if strings.HasPrefix(text, "://") {
			size := strings.IndexAny(text+" ", " \n)]")
			return text[:size], size
		}
		if !isWordRune(before) {
			return t.shortcode(lead, text)
		}
	case '=', '^', '~', '+':
		return t.marked(text)
	}
	return "", 0
}

// through keeps text up to the end of the first closer from an offset on.
func through(text string, from int, closer string) (string, int) {
	i := strings.Index(text[from:], closer)
	if i < 0 {
		return "", 0
	}
	return text[:from+i+len(closer)], from + i + len(closer)
}

// escape keeps a backslash with its character, or makes "$x$" of "\(x\)".
func (t *translator) escape(text string) (string, int) {
	if t.config.hasExtension("pymdownx.arithmatex") {
		for _, marks := range [][3]string{{`\(`, `\)`, "$"}, {`\[`, `\]`, "$$"}} {
			if formula, _, isClosed := strings.Cut(text, marks[1]); isClosed && strings.HasPrefix(formula, marks[0]) {
				tex := formula[2:]
				if marks[2] == "$" {
					tex = strings.TrimSpace(tex)
				}
				return marks[2] + tex + marks[2], len(formula) + 2
			}
		}
	}
	size := min(2, len(text))
	return text[:size], size
}

// codeSpan keeps code, but for the "#!python " that names its language.
func codeSpan(text string) (string, int) {
	ticks, rest := cutRun(text, '`')
	for {
		i := strings.IndexByte(rest, '`')
		if i < 0 {
			return ticks, len(ticks)
		}
		var run string
		if run, rest = cutRun(rest[i:], '`'); run == ticks {
			break
		}
	}
	span := text[:len(text)-len(rest)]
	if marked, ok := strings.CutPrefix(span[len(ticks):], "#!"); ok {
		if language, code, ok := strings.Cut(marked, " "); ok && language != "" && !strings.ContainsAny(language, "/[`") {
			return ticks + code, len(span)
		}
	}
	return span, len(span)
}

// braces drops the attributes of the span before, and warns of templates.
func (t *translator) braces(before rune, text string, at diag.Position) (string, int) {
	if strings.HasPrefix(text, "{{") || strings.HasPrefix(text, "{%") {
		for _, plugin := range []string{"macros", "include-markdown", "markdownextradata"} {
			if t.config.hasPlugin(plugin) {
				t.log.AddOnce(diag.NeedsPlugin.Warningf(at, "templates need the Python plugin %s, which bindery cannot run, so they are kept as text; write out what they stand for", plugin))
				break
			}
		}
		return text[:2], 2
	}
	if lead, in, _, found := cutInclusion(text); found && lead == "" && t.config.includeExtension() == "" {
		t.log.Warnf(at, "%s is not included, as MkDocs does not include it; add markdown_include.include to markdown_extensions", in.file)
	}
	list, size := readAttributes(text)
	if strings.ContainsRune(")]*`", before) || list.isMarked && (strings.ContainsRune("_:>=+", before) || strings.HasPrefix(text, "{:")) {
		return source.Anchor(list.id), size
	}
	return "", 0
}

// shortcode translates an emoji. Of the icons, which adorn, it keeps those
// that say yes or no, and the names of those that stand for a word.
func (t *translator) shortcode(lead, text string) (string, int) {
	name, after, isClosed := strings.Cut(text[1:], ":")
	if !isClosed || name == "" || strings.ContainsFunc(name, func(r rune) bool { return !isWordRune(r) && r != '-' && r != '+' }) {
		return "", 0
	}
	size := len(name) + len("::")
	set, icon, _ := strings.Cut(name, "-")
	switch {
	case set != "material" && set != "fontawesome" && set != "octicons" && set != "simple":
		if character := emoji.Replace(text[:size]); character != text[:size] && t.config.hasExtension("pymdownx.emoji") {
			return character, size
		}
		return "", 0
	case strings.Contains(icon+"-", "check-"):
		return "✓", size
	case strings.HasPrefix(icon, "close") || strings.HasPrefix(icon, "x-") || strings.HasSuffix(icon, "xmark"):
		return "✗", size
	}
	_, listSize := readAttributes(after)
	isLabel := strings.HasSuffix(lead, "[") && strings.HasPrefix(after[listSize:], "](")
	inTable := strings.HasSuffix(strings.TrimRight(lead, " "), "|") || strings.HasPrefix(strings.TrimLeft(after[listSize:], " "), "|")
	if isLabel || htmlmd.StandsForWord(lead, after[listSize:], inTable) {
		return iconName(set, icon), size + listSize
	}
	return "", len(text) - len(strings.TrimPrefix(after[listSize:], " "))
}

// iconName returns the name of an icon without its style or size.
func iconName(set, icon string) string {
	switch set {
	case "fontawesome": // solid-gear
		_, icon, _ = strings.Cut(icon, "-")
	case "octicons": // gear-24
		icon = strings.TrimRight(icon, "-0123456789")
	}
	return icon
}

// marked translates ==marked==, ^^inserted^^, ^super^, ~sub~ and ++keys++.
func (t *translator) marked(text string) (string, int) {
	marks, rest := cutRun(text, text[0])
	var extension, tag string
	switch marks {
	case "==":
		extension, tag = "pymdownx.mark", "mark"
	case "^^":
		extension, tag = "pymdownx.caret", "ins"
	case "^":
		extension, tag = "pymdownx.caret", "sup"
	case "~":
		extension, tag = "pymdownx.tilde", "sub"
	case "++":
		extension, tag = "pymdownx.keys", "kbd"
	}
	inside, _, isClosed := strings.Cut(rest, marks)
	isOneWord := len(marks) == 1 || tag == "kbd"
	if tag == "" || !isClosed || inside == "" || inside != strings.TrimSpace(inside) ||
		isOneWord && strings.ContainsAny(inside, " \n]") || !t.config.hasExtension(extension) {
		return marks, len(marks)
	}
	parts := []string{inside}
	if tag == "kbd" {
		parts = strings.Split(inside, "+")
		for i, key := range parts {
			parts[i] = html.EscapeString(outline.Humanize(unquote(key)))
		}
	}
	return "<" + tag + ">" + strings.Join(parts, "</"+tag+">+<"+tag+">") + "</" + tag + ">", len(inside) + 2*len(marks)
}
