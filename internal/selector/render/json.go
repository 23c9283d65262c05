package render

import (
	"encoding/json"
	"strings"

	"bindery/internal/mdtree"
	"bindery/internal/selector"
)

// element has one of its kinds set.
type element struct {
	Document      []element       `json:"document,omitzero"`
	BlockQuote    []element       `json:"block_quote,omitzero"`
	Paragraph     *string         `json:"paragraph,omitzero"`
	Section       *section        `json:"section,omitzero"`
	List          []item          `json:"list,omitzero"`
	Link          *link           `json:"link,omitzero"`
	Image         *link           `json:"image,omitzero"`
	CodeBlock     *codeBlock      `json:"code_block,omitzero"`
	Table         *table          `json:"table,omitzero"`
	FrontMatter   *frontMatter    `json:"front_matter,omitzero"`
	HTML          *html           `json:"html,omitzero"`
	ThematicBreak json.RawMessage `json:"thematic_break,omitzero"`

	Page string `json:"page,omitzero"`
	URL  string `json:"url,omitzero"`
}

type section struct {
	Depth int       `json:"depth"`
	Title string    `json:"title"`
	Body  []element `json:"body"`
}

type item struct {
	Item    []element `json:"item"`
	Index   *int      `json:"index,omitzero"`
	Checked *bool     `json:"checked,omitzero"`
}

type link struct {
	Display *string `json:"display,omitzero"`
	Alt     *string `json:"alt,omitzero"`
	destination
	Reference      string `json:"reference,omitzero"`
	ReferenceStyle string `json:"reference_style,omitzero"`
}

type codeBlock struct {
	Code     string `json:"code"`
	Type     string `json:"type"`
	Language string `json:"language,omitzero"`
	Metadata string `json:"metadata,omitzero"`
}

type table struct {
	Alignments []mdtree.Align `json:"alignments"`
	Rows       [][]string     `json:"rows"`
}

type frontMatter struct {
	Body    string `json:"body"`
	Variant string `json:"variant"`
}

type html struct {
	Value string `json:"value"`
}

// JSON writes results as one object, with the definitions that their text refers to.
func JSON(results []Result, opts Options) (string, error) {
	w := newWriter(results, opts)
	all := struct {
		Items     []element              `json:"items"`
		Links     map[string]destination `json:"links,omitempty"`
		Footnotes map[string][]element   `json:"footnotes,omitempty"`
	}{make([]element, len(results)), w.links, map[string][]element{}}
	for i, r := range results {
		w.doc = r.Doc
		all.Items[i] = w.element(r.Node)
		all.Items[i].Page, all.Items[i].URL = r.Page, r.URL
	}
	w.drainNotes(func(label string, blocks []*mdtree.Node) { all.Footnotes[label] = w.elements(blocks) })

	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(all)
	return strings.TrimSuffix(out.String(), "\n"), err
}

func (w *writer) elements(nodes []*mdtree.Node) []element {
	elements := make([]element, len(nodes))
	for i, n := range nodes {
		elements[i] = w.element(n)
	}
	return elements
}

func (w *writer) element(n *mdtree.Node) (e element) {
	switch n.Kind {
	case mdtree.Root:
		e.Document = w.elements(n.Children)
	case mdtree.Quote:
		e.BlockQuote = w.elements(n.Children)
	case mdtree.Paragraph:
		e.Paragraph = new(w.inlines(n.Children))
	case selector.Section:
		e.Section = &section{n.Level, w.title(n.Children[0]), w.elements(n.Children[1:])}
	case mdtree.List:
		e.List = w.items(n)
	case mdtree.Link:
		e.Link = linkOf(n)
		e.Link.Display = new(w.linkText(n))
	case mdtree.Image:
		e.Image = linkOf(n)
		e.Image.Alt = new(w.linkText(n))
	case mdtree.Code:
		language, metadata := selector.SplitInfo(n)
		e.CodeBlock = &codeBlock{selector.CodeBody(n), "code", language, metadata}
	case mdtree.Table:
		e.Table = &table{n.Aligns, w.cells(n)}
	case mdtree.FrontMatter:
		e.FrontMatter = &frontMatter{n.Value, n.Info}
	case mdtree.Rule:
		e.ThematicBreak = json.RawMessage("null")
	default:
		e.HTML = &html{n.Value}
	}
	return e
}

func (w *writer) items(list *mdtree.Node) []item {
	items := make([]item, len(list.Children))
	for i, n := range list.Children {
		if items[i].Item = w.elements(n.Children); list.Ordered {
			items[i].Index = new(list.Number + i)
		}
		if n.Task != mdtree.NoTask {
			items[i].Checked = new(n.Task == mdtree.Done)
		}
	}
	return items
}

func linkOf(n *mdtree.Node) *link {
	l := &link{destination: destinationOf(n)}
	switch n.Target.Style {
	case mdtree.Full:
		l.Reference = n.Target.Label
	case mdtree.Collapsed:
		l.ReferenceStyle = "collapsed"
	case mdtree.Shortcut:
		l.ReferenceStyle = "shortcut"
	}
	return l
}
