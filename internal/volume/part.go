package volume

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"bindery/internal/chunk"
	"bindery/internal/parallel"
	"bindery/internal/rewrite"
	"bindery/internal/tokens"
)

// Continued ends a heading that a part repeats from an earlier one.
const Continued = " (continued)"

// PartLabel starts the line of a header that numbers a part.
const PartLabel = "Part "

// cut makes a group's files as parts that each keep the bound.
func (l *layout) cut(g *group, texts []string) error {
	// Parts are measured with a header as long as any, so that neither the time
	// nor their number moves a cut.
	header := l.header(g, time.Unix(0, 0), "", PartLabel+"999999 of 999999")
	if g.description != "" {
		texts = append([]string{l.adapt(rewrite.Escape(g.description))}, texts...)
	}
	blocks, err := l.fit(header, texts)
	if err != nil {
		return err
	}
	repeated := map[string]int{}
	parts, err := chunk.Pack(blocks, l.MaxTokens, func(start, end int) string {
		path := blocks[start].Path
		if blocks[start].Heading {
			path = path[:len(path)-1]
		}
		text := join(header, []string{l.opening(path) + chunk.Join(blocks[start:end])})
		repeated[text] = len(path)
		return text
	})
	if err != nil {
		return fmt.Errorf("parts of %d tokens are too small for their header and headings; allow more", l.MaxTokens)
	}
	for i, part := range parts {
		name, remark := g.name, ""
		if len(parts) > 1 {
			remark = fmt.Sprintf(PartLabel+"%d of %d", i+1, len(parts))
		}
		if len(parts) > 1 || name == "" {
			name = strings.TrimPrefix(fmt.Sprintf("%s.part-%0*d", name, max(3, len(strconv.Itoa(len(parts)))), i+1), ".")
		}
		g.files = append(g.files, &file{name: name + ".md", header: l.header(g, l.Time, "", remark), budgeted: header,
			texts: []string{part[len(header)+1 : len(part)-1]}, repeated: repeated[part]})
	}
	return nil
}

// fit returns the blocks of texts, each small enough to open a part.
func (l *layout) fit(header string, texts []string) (all []chunk.Block, err error) {
	lists := make([][]chunk.Block, len(texts))
	parallel.For(len(texts), func(i int) { lists[i] = chunk.Blocks(texts[i], nil) })
	var path []chunk.Heading
	for _, blocks := range lists {
		for i, b := range blocks {
			if b.Heading {
				path = chunk.Under(path, b.Path[len(b.Path)-1])
			}
			blocks[i].Path = path
		}
	}
	errs, needs := make([]error, len(lists)), make([]int, len(lists))
	parallel.For(len(lists), func(i int) {
		room := func(path []chunk.Heading) int {
			used := tokens.Count(join(header, []string{l.opening(path)})) + 1
			needs[i] = max(needs[i], used+chunk.MinRoom)
			return l.MaxTokens - used
		}
		var fitted []chunk.Block
		if fitted, errs[i] = chunk.Fit(lists[i], room); errs[i] != nil {
			for _, b := range lists[i] {
				room(b.Path)
			}
		}
		lists[i] = fitted
	})
	need := 0
	for i := range lists {
		all, need = append(all, lists[i]...), max(need, needs[i])
	}
	if cmp.Or(errs...) != nil {
		return nil, fmt.Errorf("parts of %d tokens are too small for their header and headings; allow at least %d", l.MaxTokens, need)
	}
	return all, nil
}

// opening repeats the headings under which a part starts.
func (l *layout) opening(path []chunk.Heading) (text string) {
	const longest = 100 // characters
	for _, h := range path {
		if characters := []rune(h.Text); len(characters) > longest {
			h.Text = string(characters[:longest]) + "…"
		}
		text += rewrite.HeadingLine(h.Level, h.Text+Continued) + "\n\n"
	}
	if l.Obsidian {
		return l.adapt(text)
	}
	return text
}
