package chunk

// Chunk is a piece of one page.
type Chunk struct {
	Text string
	Path []Heading // of its first text
}

// smallShare is the share of the bound under which a section is too small to
// be found by itself.
const smallShare = 8

// Page cuts a page at its headings into chunks of at most bound tokens. Whether
// a section joins the one before depends on those two, so that an edit seldom
// moves the chunks of other sections.
func Page(text string, bound int) (chunks []Chunk, err error) {
	var blocks []Block
	all := Blocks(text, nil)
	for i := range all {
		room := bound
		if i > 0 && all[i-1].Heading && !all[i].Heading && all[i].count() > bound {
			room = max(bound-all[i-1].count(), bound/2, MinRoom) // its heading goes with the first piece
		}
		fitted, err := Fit(all[i:i+1], func([]Heading) int { return room })
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, fitted...)
	}
	for _, run := range merge(sections(blocks), bound) {
		starts := map[string]int{}
		texts, err := Pack(run, bound, func(start, end int) string {
			text := Join(run[start:end])
			for start < end-1 && run[start].Heading && (!run[start+1].Heading || run[start+1].level() > run[start].level()) {
				start++
			}
			starts[text] = start
			return text
		})
		if err != nil {
			return nil, err
		}
		for _, text := range texts {
			chunks = append(chunks, Chunk{Text: text, Path: run[starts[text]].Path})
		}
	}
	return chunks, nil
}

func sections(blocks []Block) (list [][]Block) {
	for i, b := range blocks {
		if i == 0 || b.Heading {
			list = append(list, nil)
		}
		list[len(list)-1] = append(list[len(list)-1], b)
	}
	return list
}

// merge joins a heading without text to the section below it, and a small
// section to its parent or to a small sibling.
func merge(sections [][]Block, bound int) (runs [][]Block) {
	isSmall := func(blocks []Block) bool { return size(blocks) <= bound/smallShare }
	for i, s := range sections {
		if i > 0 {
			run, before := runs[len(runs)-1], sections[i-1]
			deeper := s[0].level() - run[0].level()
			isBare := len(before) == 1 && before[0].Heading && s[0].level() > before[0].level()
			isKin := deeper > 0 || deeper == 0 && isSmall(before)
			if isBare && onlyHeadings(run) || isKin && isSmall(s) && size(run)+size(s) <= bound && !headsMore(sections, i, isSmall) {
				runs[len(runs)-1] = append(run, s...)
				continue
			}
		}
		runs = append(runs, s)
	}
	return runs
}

// headsMore reports whether section i is only the heading of a large section.
func headsMore(sections [][]Block, i int, isSmall func([]Block) bool) bool {
	if len(sections[i]) > 1 || i+1 == len(sections) || sections[i+1][0].level() <= sections[i][0].level() {
		return false
	}
	return !isSmall(sections[i+1]) || headsMore(sections, i+1, isSmall)
}

func onlyHeadings(blocks []Block) bool {
	for _, b := range blocks {
		if !b.Heading {
			return false
		}
	}
	return true
}

func size(blocks []Block) (total int) {
	for _, b := range blocks {
		total += b.tokens
	}
	return total
}
