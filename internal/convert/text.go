package convert

import (
	"slices"
	"strconv"
	"strings"

	"bindery/internal/textenc"

	"golang.org/x/net/html"
)

// plainText keeps the shape of paragraphs, lists, tables and code, without markup.
func plainText(markup string) (string, error) {
	root, err := html.Parse(strings.NewReader(markup))
	if err != nil {
		return "", err
	}
	return textenc.EndLine(strings.Join(blocksIn(root), "\n\n")), nil
}

// A textFlow gathers the blocks in one element.
type textFlow struct {
	blocks    []string
	paragraph strings.Builder
}

func blocksIn(parent *html.Node) []string {
	var f textFlow
	f.children(parent)
	f.add("")
	return f.blocks
}

// add ends the open paragraph and appends a block, unless that is empty.
func (f *textFlow) add(block string) {
	lines := strings.Split(f.paragraph.String(), "\n")
	f.paragraph.Reset()
	for i, line := range lines {
		lines[i] = strings.Join(strings.Fields(line), " ")
	}
	for _, text := range []string{strings.Join(lines, "\n"), block} {
		if text = strings.Trim(text, "\n"); text != "" {
			f.blocks = append(f.blocks, text)
		}
	}
}

func (f *textFlow) children(parent *html.Node) {
	for n := range parent.ChildNodes() {
		if n.Type == html.TextNode {
			f.paragraph.WriteString(strings.ReplaceAll(n.Data, "\n", " "))
		} else if n.Type == html.ElementNode {
			f.element(n)
		}
	}
}

func (f *textFlow) element(n *html.Node) {
	switch n.Data {
	case "head", "script", "style", "template", "svg":
	case "br":
		f.paragraph.WriteByte('\n')
	case "img":
		alt, _ := attribute(n, "alt")
		f.paragraph.WriteString(alt)
	case "input":
		if _, checked := attribute(n, "checked"); checked {
			f.paragraph.WriteString("[x] ")
		} else if kind, _ := attribute(n, "type"); kind == "checkbox" {
			f.paragraph.WriteString("[ ] ")
		}
	case "a":
		switch class, _ := attribute(n, "class"); {
		case class == "footnote-backref" || class == "reversefootnote":
		case n.Parent.Data == "sup":
			f.paragraph.WriteString("[" + verbatim(n) + "]")
		default:
			f.children(n)
		}
	case "math":
		if display, _ := attribute(n, "display"); display == "block" {
			f.add(formula(n))
		} else {
			f.paragraph.WriteString(formula(n))
		}
	case "pre":
		f.add(verbatim(n))
	case "ul", "ol":
		f.add(listText(n))
	case "table":
		f.add(strings.Join(blocksIn(n), "\n"))
	case "tr":
		var cells []string
		for cell := range n.ChildNodes() {
			if cell.Type == html.ElementNode {
				cells = append(cells, strings.ReplaceAll(strings.Join(blocksIn(cell), " "), "\n", " "))
			}
		}
		f.add(strings.Join(cells, "\t"))
	case "p", "div", "h1", "h2", "h3", "h4", "h5", "h6", "blockquote", "hr", "li", "dt", "dd", "details", "summary",
		"section", "article", "aside", "nav", "main", "header", "footer", "figure", "figcaption", "caption", "address":
		f.add("")
		f.children(n)
		f.add("")
	default:
		f.children(n)
	}
}

func listText(list *html.Node) string {
	start, _ := attribute(list, "start")
	number, err := strconv.Atoi(start)
	if err != nil {
		number = 1
	}
	var items []string
	for item := range list.ChildNodes() {
		var f textFlow
		if item.Type == html.ElementNode {
			f.element(item)
		} else if item.Type == html.TextNode {
			f.paragraph.WriteString(item.Data)
		}
		f.add("")
		marker := "- "
		if item.Data != "li" {
			items = append(items, f.blocks...)
			continue
		} else if list.Data == "ol" {
			marker, number = strconv.Itoa(number)+". ", number+1
		}
		items = append(items, marker+strings.ReplaceAll(strings.Join(f.blocks, "\n"), "\n", "\n"+strings.Repeat(" ", len(marker))))
	}
	return strings.Join(items, "\n")
}

// formula returns the TeX of a math element, or else its characters.
func formula(math *html.Node) string {
	for n := range math.Descendants() {
		if n.Type == html.ElementNode && n.Data == "annotation" {
			return verbatim(n)
		}
	}
	return verbatim(math)
}

func verbatim(parent *html.Node) string {
	var text strings.Builder
	for n := range parent.Descendants() {
		if n.Type == html.TextNode {
			text.WriteString(n.Data)
		} else if n.Data == "br" {
			text.WriteByte('\n')
		}
	}
	return text.String()
}

func attribute(n *html.Node, key string) (string, bool) {
	i := slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key })
	if i < 0 {
		return "", false
	}
	return n.Attr[i].Val, true
}
