// Package suggest finds what a mistyped name was meant to be.
package suggest

import (
	"math"
	"path"
	"strings"
)

// Nearest returns the candidate that the fewest edits turn name into, letter
// case aside, or "" if none is close enough to be a likely meaning.
func Nearest(name string, candidates []string) string {
	name = strings.ToLower(name)
	best, fewest := "", math.MaxInt
	for _, candidate := range candidates {
		if n, isLikely := edits(name, strings.ToLower(candidate)); isLikely && n < fewest {
			best, fewest = candidate, n
		}
	}
	return best
}

// edits counts the edits between two names. One is a likely slip for the other
// if at most a third of it is wrong, if it is cut short, or if only its
// extension differs. The folders and the extension that they share do not count
// as likeness, or all the files of a folder would be alike.
func edits(a, b string) (n int, isLikely bool) {
	for {
		folder, rest, isNested := strings.Cut(a, "/")
		if !isNested || !strings.HasPrefix(b, a[:len(folder)+1]) {
			break
		}
		a, b = rest, b[len(folder)+1:]
	}
	extA, extB := path.Ext(a), path.Ext(b)
	if stemA, stemB := strings.TrimSuffix(a, extA), strings.TrimSuffix(b, extB); extA == extB {
		a, b = stemA, stemB
	} else if stemA == stemB && stemA != "" {
		return 1, true
	}
	short, long := []rune(a), []rune(b)
	if len(short) > len(long) {
		a, b, short, long = b, a, long, short
	}
	const leastPrefix, mostEdits = 4, 6
	if missing := len(long) - len(short); len(short) >= max(leastPrefix, missing) && strings.HasPrefix(b, a) {
		return missing, true
	}
	allowed := min(len(long)/3, mostEdits)
	n = distance(short, long, allowed+1)
	return n, n <= allowed
}

// distance counts the letters to add, drop, change or swap with a neighbour to
// make the longer b of a, or returns limit once they cannot be fewer.
func distance(a, b []rune, limit int) int {
	if len(b)-len(a) >= limit {
		return limit
	}
	width := len(b) + 1
	cells := make([]int, 3*width)
	older, above, row := cells[:width], cells[width:2*width], cells[2*width:]
	for j := range row {
		row[j] = j
	}
	for i, x := range a {
		older, above, row = above, row, older
		row[0] = i + 1
		least := row[0]
		for j, y := range b {
			n := above[j]
			if x != y {
				n = 1 + min(n, row[j], above[j+1])
			}
			if i > 0 && j > 0 && x == b[j-1] && y == a[i-1] {
				n = min(n, older[j-1]+1)
			}
			row[j+1], least = n, min(least, n)
		}
		if least >= limit {
			return limit
		}
	}
	return row[len(b)]
}
