// Package suggest finds what a mistyped name was meant to be.
package suggest

import "strings"

// Nearest returns the candidate that the fewest edits turn name into, letter
// case aside, or "" if none is close enough to be a likely meaning.
func Nearest(name string, candidates []string) string {
	typed := []rune(strings.ToLower(name))
	best, fewest := "", max(2, len(typed)/2)+1
	for _, candidate := range candidates {
		if d := distance(typed, []rune(strings.ToLower(candidate)), fewest); d < fewest {
			best, fewest = candidate, d
		}
	}
	return best
}

// distance is the Levenshtein distance, or limit once it cannot be less.
func distance(a, b []rune, limit int) int {
	if max(len(a)-len(b), len(b)-len(a)) >= limit {
		return limit
	}
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i, x := range a {
		diagonal := row[0]
		row[0] = i + 1
		least := row[0]
		for j, y := range b {
			if x != y {
				diagonal = 1 + min(diagonal, row[j], row[j+1])
			}
			diagonal, row[j+1] = row[j+1], diagonal
			least = min(least, row[j+1])
		}
		if least >= limit {
			return limit
		}
	}
	return row[len(b)]
}
