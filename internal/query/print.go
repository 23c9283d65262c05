package query

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"html"
	"strings"

	"github.com/itchyny/gojq"

	"bindery/internal/markdown"
	"bindery/internal/mathml"
	"bindery/internal/mdtree"
	"bindery/internal/query/node"
	"bindery/internal/query/splice"
	"bindery/internal/textenc"
)

// Format is a way to print results.
type Format string

// The formats. Values that are no nodes are JSON in all but HTML.
const (
	Markdown Format = "md"
	JSON     Format = "json"
	Text     Format = "text"
	HTML     Format = "html"
	Styled   Format = "tty" // Markdown in colour
)

// Style says how results are printed.
type Style struct {
	Format    Format
	Raw       bool // strings have no quotes
	Compact   bool
	WithPath  bool
	WithSpans bool
}

// Print runs the program. After an error that is no ErrRunaway, it still
// returns the results so far.
func (p *Program) Print(input Input, style Style) ([]byte, error) {
	if raw, ok := input.Value.(unparsed); ok {
		return raw, nil
	}
	var out bytes.Buffer
	err := p.guard(input.Size, func(ctx context.Context) error {
		if style.Format == HTML {
			var results []any
			runErr := p.each(ctx, input, func(v any) error { results = append(results, v); return nil })
			text, err := p.html(results)
			out.WriteString(text)
			return errors.Join(runErr, err)
		}
		isOpen := false // a document without a final newline came last
		return p.each(ctx, input, func(v any) error {
			text, err := p.print(v, style)
			if err != nil {
				return err
			}
			// Without a blank line, a section's heading could become part of the block before it.
			isSection := node.As(v).Kind() == "section" && !style.WithPath && (style.Format == Markdown || style.Format == Styled)
			if isOpen || isSection && p.afterSection {
				out.WriteByte('\n')
			}
			p.afterSection = isSection
			out.WriteString(text)
			isOpen = textenc.EndLine(text) != text
			return nil
		})
	})
	if errors.Is(err, ErrRunaway) {
		return nil, err
	}
	return out.Bytes(), err
}

func (p *Program) print(v any, style Style) (string, error) {
	if style.WithPath {
		return p.printWithPath(v, style)
	}
	if text, isText := v.(string); isText && (style.Raw || style.Format == Text) {
		return text + "\n", nil
	}
	n := node.As(v)
	switch {
	case n == nil || style.Format == JSON:
		return printJSON(v, style)
	case style.Format == Text:
		text, err := p.plainText(v)
		return text + "\n", err
	case style.Format == Markdown && isDocument(n):
		raw, err := encodeDocument(n)
		return string(raw), err
	}
	text, err := p.markdown(n)
	if style.Format == Styled {
		text = colour(text)
	}
	return strings.TrimSuffix(text, "\n") + "\n", err
}

// printWithPath wraps JSON in an object, and puts the path before each line of bare text.
func (p *Program) printWithPath(v any, style Style) (string, error) {
	file, tagged := p.fileOf(v), page(p.fileOf(v))
	if style.WithPath = false; style.Format == JSON || !style.Raw && style.Format != Text {
		tagged["value"] = v
		delete(tagged, "title")
		return printJSON(tagged, style)
	}
	text, err := p.print(v, style)
	if file == nil {
		return text, err
	}
	var out strings.Builder
	for line := range strings.Lines(text) {
		out.WriteString(file.Path + ":" + line)
	}
	return out.String(), err
}

func printJSON(v any, style Style) (string, error) {
	v, err := node.Plain(v, style.WithSpans)
	if err != nil {
		return "", err
	}
	text, err := gojq.Marshal(v)
	if style.Compact || err != nil {
		return string(text) + "\n", err
	}
	var indented bytes.Buffer
	err = json.Indent(&indented, text, "", "  ")
	return indented.String() + "\n", err
}

// compactJSON returns v for a message.
func compactJSON(v any) string {
	text, err := printJSON(v, Style{Compact: true})
	if err != nil {
		return err.Error()
	}
	return strings.TrimSuffix(text, "\n")
}

// isDocument reports whether n is the root of a file.
func isDocument(n node.Node) bool {
	origin := n.Origin()
	return origin != nil && origin.Parent == nil && n.Kind() == "root"
}

// encodeDocument returns the bytes that the file of a root would have.
func encodeDocument(root node.Node) ([]byte, error) {
	draft, err := root.Draft()
	if err != nil {
		return nil, err
	}
	return encode(draft)
}

func encode(root *splice.Draft) ([]byte, error) {
	text, err := splice.Document(root)
	if err != nil {
		return nil, err
	}
	return root.Origin.File.Encode(text)
}

func (p *Program) draft(n node.Node) (*splice.Draft, error) {
	if p.byItem {
		n = n.WithoutSublists()
	}
	return n.Draft()
}

// markdown returns a node as it reads on its own.
func (p *Program) markdown(n node.Node) (string, error) {
	draft, err := p.draft(n)
	switch {
	case err != nil:
		return "", err
	case isDocument(n):
		text, err := splice.Document(draft)
		return textenc.UnifyLineEnds(text), err
	case draft.Kind == mdtree.Root:
		draft.AddDefinitions()
	case draft.Kind == mdtree.Item && p.byItem:
		return draft.Nested(), nil
	}
	return draft.Markdown(), nil
}

// html renders results as one text, so that items make a list. A string stays text.
func (p *Program) html(results []any) (string, error) {
	var out, items strings.Builder
	flush := func() {
		out.WriteString(renderHTML(items.String()))
		items.Reset()
	}
	for _, v := range results {
		n := node.As(v)
		if n.Kind() != "item" {
			flush()
		}
		if n == nil {
			text, isText := v.(string)
			if !isText {
				text = compactJSON(v)
			}
			out.WriteString("<p>" + html.EscapeString(text) + "</p>\n")
			continue
		}
		draft, err := p.draft(n)
		if err != nil {
			return "", err
		}
		items.WriteString(draft.Standalone(p.byItem))
	}
	flush()
	return out.String(), nil
}

func renderHTML(text string) string {
	return markdown.HTML(text, markdown.Options{NoAutoIDs: true, Math: func(f markdown.Formula) string {
		if markup, err := mathml.Convert(f.TeX, f.Display); err == nil {
			return markup
		}
		return "<code>" + html.EscapeString(f.TeX) + "</code>"
	}})
}
