package chunk

import (
	"errors"
	"math"
	"slices"

	"bindery/internal/tokens"
)

// MinRoom is the fewest tokens that a piece must have for its own text.
const MinRoom = 16

// ErrNoRoom says that a bound leaves less than MinRoom.
var ErrNoRoom = errors.New("the bound leaves no room for text")

// Fit cuts each block that has more tokens than there is room for under its path.
func Fit(blocks []Block, room func(path []Heading) int) (fitted []Block, err error) {
	limit := 0
	for i, b := range blocks {
		if i == 0 || b.Heading {
			if limit = room(b.Path); limit < MinRoom {
				return nil, ErrNoRoom
			}
		}
		fitted = append(fitted, b.fit(limit)...)
	}
	return fitted, nil
}

func (b Block) fit(room int) (pieces []Block) {
	if b.tokens = b.count(); b.tokens <= room {
		return []Block{b}
	}
	portable := indexNotes(slices.DeleteFunc(slices.Clone(b.notes), func(n note) bool {
		return tokens.Count(n.mark+"\n\n"+n.text)+MinRoom/2 > room
	}))
	piece := func(text string) Block {
		return Block{Text: text, Path: b.Path, notes: portable.referredTo(text)}
	}
	placed := map[note]bool{}
	for i, text := range split(b.Text, func(text string) bool { return len(text) <= room*tokens.MaxBytes && piece(text).count() <= room }) {
		p := piece(text)
		p.Heading, p.tokens = b.Heading && i == 0, p.count()
		pieces = append(pieces, p)
		for _, n := range p.notes {
			placed[n] = true
		}
	}
	for _, n := range b.notes {
		if !placed[n] { // too long to share a piece, so it follows
			pieces = append(pieces, Block{Text: n.text, Path: b.Path}.fit(room)...)
		}
	}
	return pieces
}

// Pack groups fitted blocks so that the text which render makes of each group
// has at most bound tokens. It cuts at the highest heading within reach.
// Render is given the range of a group.
func Pack(blocks []Block, bound int, render func(start, end int) string) (texts []string, err error) {
	for start := 0; start < len(blocks); {
		reach := start + 1
		for used := tokens.Count(render(start, reach)); reach < len(blocks) && used+blocks[reach].tokens <= bound; reach++ {
			used += blocks[reach].tokens
		}
		for {
			end := bestCut(blocks, start, reach)
			if text := render(start, end); tokens.Count(text) <= bound {
				texts, start = append(texts, text), end
				break
			}
			if reach = end - 1; reach == start {
				return nil, ErrNoRoom
			}
		}
	}
	return texts, nil
}

// bestCut returns the last of the highest boundaries after start, up to reach.
func bestCut(blocks []Block, start, reach int) int {
	if reach == len(blocks) {
		return reach
	}
	best := reach
	for i := reach - 1; i > start; i-- {
		if depthOfCut(blocks, i) < depthOfCut(blocks, best) {
			best = i
		}
	}
	return best
}

// depthOfCut ranks the boundary before a block: the lower, the better.
func depthOfCut(blocks []Block, i int) int {
	before, after := blocks[i-1], blocks[i]
	switch {
	case before.Heading && (!after.Heading || after.level() > before.level()):
		return math.MaxInt // it would part a heading from what it heads
	case after.Heading && before.level() > 0: // what precedes all headings is no part by itself
		return after.level()
	}
	return math.MaxInt - 1
}

func (b Block) level() int {
	if len(b.Path) == 0 {
		return 0
	}
	return b.Path[len(b.Path)-1].Level
}
