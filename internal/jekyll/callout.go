package jekyll

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
	"bindery/internal/rewrite"
	"bindery/internal/source"
	"bindery/internal/value"
)

// withCallouts makes quotes of the paragraphs that Just the Docs sets apart by
// a class, and writes out the titles that only its style sheet adds. callouts
// is the theme's setting of that name.
func withCallouts(body string, callouts *value.Map, dialect markdown.Options) string {
	if callouts.Len() == 0 || !strings.Contains(body, "{:") {
		return body
	}
	doc := markdown.Parse([]byte(body), dialect)
	defer doc.Release()
	var out strings.Builder
	copied := 0
	insert := func(offset int, text string) {
		if offset >= copied {
			out.WriteString(body[copied:offset] + text)
			copied = offset
		}
	}
	// The walker returns no error.
	_ = ast.Walk(doc.Root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		list, ok := n.(*markdown.AttributeList)
		if !ok || !entering || list.Target == nil || list.Target.Type() != ast.TypeBlock {
			return ast.WalkContinue, nil
		}
		label, isCallout := calloutLabel(list.Classes, callouts)
		start := list.Target.Pos()
		if !isCallout || start < 0 {
			return ast.WalkContinue, nil
		}
		margin := body[strings.LastIndexByte(body[:start], '\n')+1 : start]
		if strings.Trim(margin, " >") != "" {
			return ast.WalkContinue, nil
		}
		if label != "" {
			label = "> " + label + "\n" + margin + ">\n" + margin
		}
		switch list.Target.(type) {
		case *ast.Blockquote:
			insert(start, label)
		case *ast.Paragraph:
			insert(start, label+"> ")
			lines := list.Target.Lines()
			for i, end := start, lines.At(lines.Len()-1).Stop-1; i < end; i++ {
				if strings.HasPrefix(body[i:end], "\n"+margin) {
					insert(i+1+len(margin), "> ")
				}
			}
		}
		return ast.WalkContinue, nil
	})
	return out.String() + body[copied:]
}

// calloutLabel returns the title, in bold, of the callout that one of classes names.
func calloutLabel(classes []string, callouts *value.Map) (label string, isCallout bool) {
	for _, class := range classes {
		if _, isCallout = callouts.Lookup(class); !isCallout {
			continue
		}
		if title := callouts.Map(class).Text("title"); title != "" {
			label = source.Bold(rewrite.Escape(title))
		}
		break
	}
	return label, isCallout
}
