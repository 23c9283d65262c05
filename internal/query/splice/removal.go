package splice

import (
	"slices"
	"strings"

	"bindery/internal/mdtree"
)

// closeHoles drops the blanks and line ends that removed inline nodes have left
// at the edges of lines. They would end a paragraph, or undo an emphasis.
func (d *Draft) closeHoles() {
	switch d.Kind {
	case mdtree.Paragraph, mdtree.Emphasis, mdtree.Strong, mdtree.Strikethrough:
	default:
		return
	}
	var kept []*Draft
	for rest := d.parts; len(rest) > 0; {
		end := slices.IndexFunc(rest, isBreak)
		if end < 0 {
			end = len(rest)
		}
		next := min(end+1, len(rest))
		if line := withoutOuterBlanks(rest[:end]); len(line) > 0 {
			kept = append(append(kept, line...), rest[end:next]...)
		}
		rest = rest[next:]
	}
	if last := len(kept) - 1; last >= 0 && isBreak(kept[last]) {
		kept = kept[:last]
	}
	d.parts = kept
}

func isBreak(d *Draft) bool { return d.Kind == mdtree.SoftBreak || d.Kind == mdtree.HardBreak }

func withoutOuterBlanks(line []*Draft) []*Draft {
	isBlank := func(d *Draft) bool { return d.Kind == mdtree.Text && strings.Trim(d.Value, " \t") == "" }
	for len(line) > 0 && isBlank(line[0]) {
		line = line[1:]
	}
	for len(line) > 0 && isBlank(line[len(line)-1]) {
		line = line[:len(line)-1]
	}
	if last := len(line) - 1; last >= 0 {
		line[0] = line[0].trimmed(strings.TrimLeft)
		line[last] = line[last].trimmed(strings.TrimRight)
	}
	return line
}

func (d *Draft) trimmed(trim func(text, cutset string) string) *Draft {
	text := trim(d.Value, " \t")
	if d.Kind != mdtree.Text || text == d.Value {
		return d
	}
	return &Draft{Node: mdtree.Node{Kind: mdtree.Text, Value: text}, Origin: d.Origin}
}

// needsBlankLine reports whether d is a list that has lost its first item or
// the text of it, and so can no longer interrupt a paragraph.
func (d *Draft) needsBlankLine() bool {
	if d.Kind != mdtree.List || d.intact || len(d.parts) == 0 {
		return false
	}
	first := d.parts[0]
	return len(first.Parts()) == 0 && first.Task == mdtree.NoTask ||
		d.Ordered && (d.Number != 1 || first.Origin != nil && !strings.HasPrefix(first.Origin.source(), "1.") && !strings.HasPrefix(first.Origin.source(), "1)"))
}

// keepDefinitions puts back, at the end of a root, the definitions of links and
// footnotes that went with their section or container and are still referred to.
func keepDefinitions(root *Draft) {
	gone := removedBlocks(root)
	if len(gone) == 0 {
		return
	}
	inSection, defined := removedSections(gone), map[string]bool{}
	for d := range root.changed() {
		for _, part := range d.parts {
			if isDefinition(&part.Node) {
				defined[labelKey(&part.Node)] = true
			}
		}
	}
	kept := slices.DeleteFunc(root.missingDefinitions(), func(d *Draft) bool {
		p := d.Origin
		for !gone[p] && p.Parent != nil {
			p = p.Parent
		}
		wentAlong := gone[p] && (p != d.Origin || inSection[p])
		return !wentAlong || defined[labelKey(&d.Node)]
	})
	if len(kept) > 0 {
		root.SetParts(append(root.parts, kept...))
	}
}

// removedBlocks returns the outermost blocks that no longer are in their parents.
func removedBlocks(root *Draft) map[*Place]bool {
	gone := map[*Place]bool{}
	for d := range root.changed() {
		if d.Origin == nil || !HoldsBlocks(d.Kind) && d.Kind != mdtree.List {
			continue
		}
		for i := range d.Origin.Inner {
			gone[&d.Origin.Inner[i]] = true
		}
		for _, part := range d.parts {
			delete(gone, part.Origin)
		}
	}
	return gone
}

// removedSections returns the blocks that are gone with all back to their heading.
func removedSections(gone map[*Place]bool) map[*Place]bool {
	blocks := map[*Place]bool{}
	for heading := range gone {
		if heading.Kind != mdtree.Heading {
			continue
		}
		after := heading.Parent.Inner[heading.Index+1:]
		for i := 0; i < len(after) && gone[&after[i]] && after[i].Kind != mdtree.Heading; i++ {
			blocks[&after[i]] = true
		}
	}
	return blocks
}
